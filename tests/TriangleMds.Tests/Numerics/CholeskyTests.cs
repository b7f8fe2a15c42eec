using MathNet.Numerics.LinearAlgebra;
using TriangleMds.Numerics;

namespace TriangleMds.Tests;

public class CholeskyTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(9)]
    [InlineData(40)]
    public void Factor_solves_and_inverse_equal_those_of_MathNet(int size)
    {
        double[][] rows = Layouts.Gaussian(size + 5, size, new Random(size));
        Matrix<double> matrix = 0.7 * rows.ToMatrix().TransposeThisAndMultiply(rows.ToMatrix());
        Matrix<double> lower = matrix.Cholesky().Factor;
        Vector<double> right = rows.ToMatrix().Row(0);
        Vector<double> gap = right - rows.ToMatrix().Row(1);
        double[] factor = new double[size * size];
        double[] inverse = new double[size * size];
        double[] solved = [.. right];
        double[] upper = [.. right];
        double[] large = [.. right];

        Array.ForEach(rows, row => Cholesky.AddOuter(factor, row, 0.7));
        Cholesky.Factor(factor, size);
        Cholesky.Invert(factor, size, inverse);
        Cholesky.SolveUpper(factor, upper);
        Cholesky.SolveLarge(factor, large);
        double squares = Cholesky.Solve(factor, solved);

        Maps.WorstGap(factor, lower.ToRowMajorArray()).Should().BeLessThan(1e-10);
        Maps.WorstGap(inverse, matrix.Inverse().ToRowMajorArray()).Should().BeLessThan(1e-10);
        Maps.WorstGap(upper, lower.Transpose().Solve(right)).Should().BeLessThan(1e-10);
        Maps.WorstGap(solved, matrix.Solve(right)).Should().BeLessThan(1e-10);
        Maps.WorstGap(large, matrix.Solve(right)).Should().BeLessThan(1e-10);
        squares.Should().BeApproximately(right * matrix.Solve(right), 1e-10);
        (Math.Exp(Cholesky.LogRootDeterminant(factor, size)) / Math.Sqrt(matrix.Determinant()))
            .Should()
            .BeApproximately(1, 1e-10);
        Cholesky.SquaredDistance(factor, rows[0], rows[1]).Should().BeApproximately(gap * matrix * gap, 1e-9);
    }

    [Fact]
    public void A_direction_that_nothing_holds_is_very_soft_and_finite()
    {
        double[] factor = [4, 0, 0, 0];
        double[] inverse = new double[4];

        Cholesky.Factor(factor, 2);
        Cholesky.Invert(factor, 2, inverse);

        inverse[0].Should().BeApproximately(0.25, 1e-12);
        inverse[3].Should().BeInRange(1e9, double.MaxValue);
    }
}
