using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Solving;

namespace TriangleMds.Tests;

public class ClassicalScalingTests
{
    [Theory]
    [Trait("Category", "Kernel")]
    [InlineData(2)]
    [InlineData(9)]
    [InlineData(18)]
    [InlineData(330)]
    public void The_centred_squares_multiply_as_the_plain_matrix_does_at_every_width(int count)
    {
        double[,] table = Table.Cube(count, 3, 1).WithOutliers(0.1).Measured;
        double[] vector = Layouts.Cube(1, count, new Random(2))[0];
        Vector<double> expected = DoublyCentred(table) * Vector<double>.Build.Dense(vector);
        var distances = DistanceMatrix.FromSquare(table);

        foreach (int bits in Inputs.VectorWidths)
        {
            var squares = new CentredSquares(
                new StressProblem(distances.Layout, distances.Values),
                new RunContext(0, 3) { VectorBits = bits }
            );

            Maps.WorstGap(squares.Multiply(vector).Select(value => value * squares.Unit * squares.Unit), expected)
                .Should()
                .BeLessThan(1e-12 * count);
        }
    }

    [Theory]
    [InlineData(3, 2, 0)]
    [InlineData(12, 12, 0.3)]
    [InlineData(60, 1, 0.1)]
    [InlineData(60, 4, 0)]
    [InlineData(120, 6, 0.5)]
    public void Eigenvalues_and_coordinates_agree_with_a_full_decomposition(int count, int dimensions, double outliers)
    {
        double[,] table = Table.Cube(count, 5, 3).WithOutliers(outliers).Measured;
        Evd<double> full = DoublyCentred(table).Evd(Symmetricity.Symmetric);
        double[] values = [.. full.EigenValues.Select(value => value.Real).Reverse()];
        Matrix<double> expected = Matrix<double>.Build.Dense(count, dimensions, (i, axis) =>
            full.EigenVectors[i, count - 1 - axis] * Math.Sqrt(Math.Max(0, values[axis]))
        );

        ClassicalScalingResult result = ClassicalScaling.Fit(DistanceMatrix.FromSquare(table), dimensions);

        Maps.WorstGap(
                [.. result.Eigenvalues, result.SmallestEigenvalue, result.EigenvalueSum],
                [.. values[..dimensions], values[^1], values.Sum()]
            )
            .Should()
            .BeLessThan(1e-9);
        result.Coordinates.WorstError(expected.Distances()).Should().BeLessThan(1e-7);
        result.Warnings.Should().HaveCount(outliers > 0 ? 1 : 0);
    }

    [Fact]
    public void Negative_eigenvalues_are_reported_and_their_axes_are_zero()
    {
        // The sides 1, 1 and 3 give the eigenvalues 9/2, 0 and -5/6.
        ClassicalScalingResult result = ClassicalScaling.Fit(DistanceMatrix.FromCondensed([1, 1, 3]), 3);

        Maps.WorstGap(result.Eigenvalues, [4.5, 0, -5.0 / 6]).Should().BeLessThan(1e-12);
        result
            .Coordinates.SubMatrix(0, 3, 1, 2)
            .Enumerate()
            .Should()
            .AllSatisfy(coordinate => coordinate.Should().Be(0));
        result.Warnings.Should().ContainSingle().Which.Should().Contain("negative eigenvalues");
    }

    [Fact]
    public void A_repeated_eigenvalue_is_found_as_often_as_it_occurs() =>
        Maps.WorstGap(
                ClassicalScaling.Fit(DistanceMatrix.FromSquare(Inputs.Symmetric(30, (_, _) => 2)), 5).Eigenvalues,
                [2, 2, 2, 2, 2]
            )
            .Should()
            .BeLessThan(1e-10);

    [Theory]
    [InlineData(1, 2, 1)]
    [InlineData(2, 4, 1)]
    [InlineData(20, 2, 1e-100)]
    [InlineData(20, 25, 1e100)]
    [InlineData(20, 2, 0)]
    public void Flat_distances_are_reproduced_in_any_unit_and_dimension(int count, int dimensions, double unit)
    {
        double[,] table = Table.Cube(count, 2, 4).Truth.Select(value => value * unit);

        ClassicalScalingResult result = ClassicalScaling.Fit(DistanceMatrix.FromSquare(table), dimensions);

        (result.Coordinates.ColumnCount, result.Eigenvalues.Count, result.SmallestEigenvalue, result.Warnings.Count)
            .Should()
            .Be((dimensions, dimensions, 0.0, 0));
        result.Coordinates.WorstError(table).Should().BeLessThanOrEqualTo(1e-9 * unit);
    }

    [Fact]
    public void A_list_with_repeats_is_scaled_by_their_medians()
    {
        double[,] truth = Table.Cube(8, 2, 5).Truth;
        var distances = DistanceMatrix.FromPairs([.. truth.ToPairs(), new(0, 1, 0), new(0, 1, 9)]);

        ClassicalScaling.Fit(distances, 2).Coordinates.WorstError(truth).Should().BeLessThan(1e-9);
    }

    [Fact]
    public void Gaps_unequal_weights_and_eigenvalues_beyond_doubles_are_refused()
    {
        static void Refuses(DistanceMatrix distances, string message) =>
            FluentActions
                .Invoking(() => ClassicalScaling.Fit(distances, 2))
                .Should()
                .Throw<ArgumentException>()
                .WithMessage(message);

        Refuses(DistanceMatrix.FromCondensed([1, double.NaN, 1]), "*[0, 2] is missing*");
        Refuses(DistanceMatrix.FromCondensed([1, 1, 1]).WithWeights((i, j) => i + j), "*cannot weigh*");
        Refuses(DistanceMatrix.FromCondensed([1e200, 1e200, 1e200]), "*too large*");
    }

    private static Matrix<double> DoublyCentred(double[,] table)
    {
        Matrix<double> squares = table.ToMatrix().PointwisePower(2);
        Vector<double> means = squares.RowSums() / squares.RowCount;
        double mean = means.Average();
        return squares.MapIndexed((i, j, square) => -(square - means[i] - means[j] + mean) / 2, Zeros.Include);
    }

    // Squared distances have negative eigenvalues, so the first two exceed the sum of all.
    [Theory]
    [InlineData(40, 1e-6)]
    [InlineData(500, 0.02)]
    public void The_shares_are_those_of_the_positive_eigenvalues(int count, double tolerance)
    {
        var distances = DistanceMatrix.FromSquare(Table.Cube(count, 2, 1).Transformed(value => value * value).Measured);

        ClassicalScalingResult two = ClassicalScaling.Fit(distances, 2);

        // The fourth powers of distances in a plane have a rank below ten.
        double positive = ClassicalScaling.Fit(distances, 10).Eigenvalues.Where(value => value > 0).Sum();
        two.Eigenvalues.Sum().Should().BeGreaterThan(two.EigenvalueSum);
        two.Shares.Sum().Should().BeApproximately(two.Eigenvalues.Sum() / positive, tolerance);
    }
}
