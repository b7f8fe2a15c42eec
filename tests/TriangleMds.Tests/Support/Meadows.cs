using MathNet.Numerics.LinearAlgebra;

namespace TriangleMds.Tests;

/// <summary>An invented table of counts. The tests hold what vegan 2.6-4 gives for it.</summary>
internal static class Meadows
{
    public static string[] Labels => [.. Enumerable.Range(1, 12).Select(site => $"s{site}")];

    public static string?[] Classes =>
        [.. Enumerable.Repeat("dry", 4), .. Enumerable.Repeat("wet", 5), .. Enumerable.Repeat("shade", 3)];

    /// <summary>The last species was never found.</summary>
    public static Matrix<double> Table =>
        Matrix<double>.Build.DenseOfRowArrays(
            [12, 0, 3, 7, 1, 0],
            [9, 2, 0, 11, 0, 0],
            [15, 1, 4, 5, 0, 0],
            [7, 0, 6, 9, 3, 0],
            [2, 8, 0, 1, 14, 0],
            [0, 13, 5, 0, 9, 0],
            [4, 6, 1, 3, 20, 0],
            [1, 1, 0, 12, 6, 0],
            [0, 10, 2, 0, 2, 0],
            [3, 0, 17, 0, 4, 0],
            [0, 4, 9, 2, 0, 0],
            [6, 0, 25, 1, 1, 0]
        );

    public static DistanceMatrix BrayCurtis => DistanceMatrix.FromPoints(Table, DistanceMetric.BrayCurtis, Labels);
}
