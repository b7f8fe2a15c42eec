using TriangleMds.Scenarios;

namespace TriangleMds.Benchmarks;

/// <summary>The data of every measurement: uniform points in a square, with 10% outliers.</summary>
internal static class Inputs
{
    private const double OutlierShare = 0.1;

    public static TmdsOptions Plain { get; } = new() { Method = TmdsMethod.Plain };

    public static Table Spoiled(int count) => Table.Cube(count, 2, seed: 1).WithOutliers(OutlierShare);

    /// <summary>A distance function whose outliers are fixed by a hash of the pair.</summary>
    public static Func<int, int, double> SpoiledFunction(double[][] points) => (i, j) =>
    {
        ulong hash = (((ulong)i << 32) | (uint)j) * 0x9E3779B97F4A7C15;
        hash = (hash ^ (hash >> 29)) * 0xBF58476D1CE4E5B9;
        bool wrong = (hash >> 48) < OutlierShare * (1 << 16);
        return wrong ? Layouts.Distance(points[(hash & 0xFFFFFF) % (ulong)points.Length], points[((hash >> 24) & 0xFFFFFF) % (ulong)points.Length]) : Layouts.Distance(points[i], points[j]);
    };

    public static double[][] Jagged(double[,] square) =>
        [.. Enumerable.Range(0, square.GetLength(0)).Select(i => Enumerable.Range(0, square.GetLength(0)).Select(j => square[i, j]).ToArray())];
}
