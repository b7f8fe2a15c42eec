using System.Collections;
using MathNet.Numerics.LinearAlgebra;

namespace TriangleMds.Tests;

public class TmdsResultTests
{
    private const int Count = 30;

    private readonly Table _table = Table.Cube(Count, 2, 1).WithNoise(0.01).WithOutliers(0.1).WithMissing(0.1);

    public static TheoryData<TmdsMethod> Methods => [.. Enum.GetValues<TmdsMethod>()];

    [Theory]
    [InlineData(TmdsMethod.Robust)]
    [InlineData(TmdsMethod.Paper)]
    public void Outliers_come_worst_first_with_their_measured_and_fitted_values(TmdsMethod method)
    {
        TmdsResult result = Tmds.Embed(_table.Measured, 2, new TmdsOptions { Method = method });

        double[,] fitted = result.Coordinates.Distances();
        result
            .Outliers.Should()
            .NotBeEmpty()
            .And.AllSatisfy(pair =>
            {
                pair.I.Should().BeLessThan(pair.J);
                pair.Measured.Should().Be(_table.Measured[pair.I, pair.J]);
                pair.Fitted.Should()
                    .BeApproximately(fitted[pair.I, pair.J], 1e-12)
                    .And.Be(result.Fitted(pair.J, pair.I));
            });
        result.Outliers.Select(pair => Math.Abs(pair.Measured - pair.Fitted)).Should().BeInDescendingOrder();
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Stress_and_shares_are_those_of_the_kept_and_known_pairs(TmdsMethod method)
    {
        DistanceMatrix distances = DistanceMatrix.FromSquare(_table.Measured).WithWeights((i, j) => 1 + ((i + j) % 3));

        TmdsResult result = Tmds.Embed(distances, 2, new TmdsOptions { Method = method });

        MeasuredPair[] known = [.. distances.Pairs];
        MeasuredPair[] kept = [.. known.ExceptBy(result.RejectedPairs(), pair => (pair.I, pair.J))];
        static MeasuredPair[] Of(int point, MeasuredPair[] pairs) =>
            Array.FindAll(pairs, pair => pair.I == point || pair.J == point);
        result.Stress.Should().BeApproximately(result.Coordinates.Stress(kept), 1e-12);
        result.RejectedShare.Should().BeApproximately(1 - ((double)kept.Length / known.Length), 1e-12);
        Maps.WorstGap(
                result.PointStress,
                Enumerable.Range(0, Count).Select(i => result.Coordinates.Stress(Of(i, kept)))
            )
            .Should()
            .BeLessThan(1e-12);
        Maps.WorstGap(
                result.PointRejectedShare,
                Enumerable.Range(0, Count).Select(i => 1 - ((double)Of(i, kept).Length / Of(i, known).Length))
            )
            .Should()
            .BeLessThan(1e-12);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void The_map_is_centred_and_lies_on_its_principal_axes(TmdsMethod method)
    {
        Matrix<double> map = Tmds.Embed(
            Table.Cube(Count, 3, 2).WithNoise(0.01).Measured,
            3,
            new TmdsOptions { Method = method }
        ).Coordinates;

        Matrix<double> moments = map.TransposeThisAndMultiply(map);
        map.ColumnSums().AbsoluteMaximum().Should().BeLessThan(1e-12);
        moments.StrictlyUpperTriangle().FrobeniusNorm().Should().BeLessThan(1e-12);
        moments.Diagonal().Should().BeInDescendingOrder();
    }

    [Fact]
    public void Repaired_distances_keep_the_good_values_and_fill_in_the_rest()
    {
        Table table = Table.Cube(Count, 2, 3).WithOutliers(0.1).WithMissing(0.1);
        string[] labels = [.. Enumerable.Range(0, Count).Select(i => $"p{i}")];

        DistanceMatrix repaired = Tmds.Embed(DistanceMatrix.FromSquare(table.Measured, labels), 2).RepairedDistances();

        Maps.WorstGap(repaired.ToArray().Cast<double>(), table.Truth.Cast<double>()).Should().BeLessThan(1e-7);
        repaired.Pairs.Should().Contain(DistanceMatrix.FromSquare(table.WithoutPlanted()).Pairs);
        repaired.Labels.Should().Equal(labels);
    }

    [Fact]
    public void No_list_or_matrix_that_is_handed_out_can_be_written_to()
    {
        double[,] table = (double[,])_table.Measured.Clone();
        table[0, 0] = 0.001;
        var distances = DistanceMatrix.FromSquare(table, [.. Enumerable.Repeat("p", Count)]);
        TmdsResult result = Tmds.Embed(distances, 2, new TmdsOptions { Anchors = [new Anchor(0, 0, 0)] });
        object[] results =
        [
            result,
            result.Options,
            result.Options.Anchors[0],
            distances,
            result.Place(new double[Count]),
            BrokenTriangleCounter.CountExact(distances),
            Smacof.Fit(distances, 2),
            ClassicalScaling.Fit(result.RepairedDistances(), 2),
            Procrustes.Align(result.Coordinates, result.Coordinates),
            Tmds.ChooseDimension(distances, 2),
        ];

        var values = results
            .SelectMany(owner =>
                owner
                    .GetType()
                    .GetProperties()
                    .Where(property => property.GetIndexParameters().Length == 0)
                    .Select(property =>
                        (Name: $"{owner.GetType().Name}.{property.Name}", Value: property.GetValue(owner))
                    )
            )
            .ToList();

        values
            .Where(item => item.Value is IList { IsReadOnly: false, Count: > 0 })
            .Select(item => item.Name)
            .Should()
            .BeEmpty();
        values
            .Select(item => item.Value)
            .OfType<Matrix<double>>()
            .Should()
            .HaveCount(6)
            .And.AllSatisfy(matrix =>
            {
                matrix.Invoking(cells => cells[0, 0] = 1).Should().Throw<NotSupportedException>();
                matrix.Invoking(cells => cells.Clear()).Should().Throw<NotSupportedException>();
                matrix.AsColumnMajorArray().Should().BeNull();
            });
    }

    [Fact]
    public void The_coordinates_work_as_any_matrix_does_and_a_clone_can_be_changed()
    {
        Matrix<double> map = Tmds.Embed(_table.Measured, 2).Coordinates;
        Matrix<double> plain = map.ToArray().ToMatrix();
        Matrix<double> clone = map.Clone();

        clone[0, 0] = 99;

        map.Bits().Should().Equal(plain.Bits());
        ((2 * map) + map - 1).WorstGap((3 * plain) - 1).Should().BeLessThan(1e-12);
        (map.Transpose() * map).WorstGap(plain.Transpose() * plain).Should().BeLessThan(1e-12);
        Maps.WorstGap(map.Svd().S, plain.Svd().S).Should().BeLessThan(1e-12);
    }

    [Fact]
    public void The_summary_names_the_worst_pair_by_its_labels()
    {
        var distances = DistanceMatrix.FromSquare(
            Table.Cube(12, 2, 4).Truth.With(1, 2, 50),
            [.. "abcdefghijkl".Select(letter => $"{letter}")]
        );

        Tmds.Embed(distances, 2).ToString().Should().Match("12 points in 2-D*1 pair(s) rejected*b to c: measured 50,*");
    }
}
