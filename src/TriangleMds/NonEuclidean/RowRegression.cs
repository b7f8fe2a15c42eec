using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using TriangleMds.Numerics;

namespace TriangleMds.NonEuclidean;

/// <summary>
/// A ridge regression of one row on some others, over the columns in which its own values are trusted.
/// </summary>
/// <param name="Weights">One for each of the other rows.</param>
/// <param name="Intercept">It is not shrunk.</param>
/// <param name="Residuals">In every column, trusted or not.</param>
/// <param name="Deviation">The root mean square of the trusted residuals.</param>
internal sealed record RowRegression(double[] Weights, double Intercept, double[] Residuals, double Deviation)
{
    /// <param name="row">The row to explain.</param>
    /// <param name="trusted">1 in the columns that count, and 0 in the others.</param>
    /// <param name="others">The rows that explain it.</param>
    /// <param name="ridge">The variance of the residuals over that of the weights.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static RowRegression Fit(double[] row, double[] trusted, double[][] others, double ridge)
    {
        int count = others.Length;
        double used = Math.Max(1, TensorPrimitives.Sum<double>(trusted));
        double mean = RowVectors.Dot(row, trusted) / used;
        Span<double> means = stackalloc double[count];
        Span<double> gram = stackalloc double[count * count];
        Span<double> masked = stackalloc double[row.Length];
        double[] weights = new double[count];
        for (int a = 0; a < count; a++)
        {
            TensorPrimitives.Multiply(others[a], trusted, masked);
            means[a] = RowVectors.Dot(masked, trusted) / used;
            weights[a] = RowVectors.Dot(masked, row) - (used * means[a] * mean);
            for (int b = 0; b <= a; b++)
            {
                gram[(a * count) + b] = RowVectors.Dot(masked, others[b]) - (used * means[a] * means[b]);
            }

            gram[(a * count) + a] += ridge;
        }

        Cholesky.Factor(gram, count);
        Cholesky.Solve(gram, weights);

        double intercept = mean - ShortVectors.Dot(weights, means);
        double[] residuals = new double[row.Length];
        TensorPrimitives.Subtract(row, intercept, residuals);
        for (int a = 0; a < count; a++)
        {
            RowVectors.AddMultiple(residuals, -weights[a], others[a]);
        }

        TensorPrimitives.Multiply(residuals, trusted, masked);
        double deviation = Math.Sqrt(RowVectors.Dot(masked, masked) / used);
        return new RowRegression(weights, intercept, residuals, deviation);
    }

    /// <summary>A value is trusted where it was neither missing nor replaced.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] Trusted(double[] given, double[] filled)
    {
        double[] trusted = new double[given.Length];
        for (int column = 0; column < given.Length; column++)
        {
            trusted[column] = given[column] == filled[column] ? 1 : 0;
        }

        return trusted;
    }
}
