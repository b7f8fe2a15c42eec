using TriangleMds.Distances;
using TriangleMds.Numerics;
using TriangleMds.Triangles;

namespace TriangleMds;

/// <summary>
/// Counts, for each pair, the triangles with that side in which the two shorter sides cannot span the longest.
/// </summary>
/// <remarks>
/// The counts are the same at every vector width and number of threads. Triangles with a side that is missing or only a
/// limit are not counted.
/// </remarks>
public static class BrokenTriangleCounter
{
    /// <summary>
    /// Far above the rounding of doubles, which would break the triangles of collinear points, and far below any real
    /// error.
    /// </summary>
    internal const double DefaultTolerance = 1e-9;

    /// <summary>The sample size of the paper's timing table.</summary>
    internal const int DefaultTrianglesPerEdge = 100;

    // Up to here the exact count takes a few tens of milliseconds, and less than the fit that follows.
    private const int MaxPointsForExactByDefault = 1000;

    // In a sparse layout a test costs a lookup in place of a vector lane, so fewer are affordable.
    private const long MaxSparseTestsByDefault = 200_000_000;
    private const int DefaultSparseTrianglesPerEdge = 16;

    /// <summary>Tests every triangle, in O(N³) time.</summary>
    /// <param name="distances">The distances.</param>
    /// <param name="tolerance">A triangle is broken if d1 + d2 &lt; d3 (1 - <paramref name="tolerance"/>).</param>
    /// <param name="maxThreads">The most threads to use; all cores if null.</param>
    /// <param name="cancellationToken">Stops the count.</param>
    public static TriangleCounts CountExact(
        DistanceMatrix distances,
        double tolerance = DefaultTolerance,
        int? maxThreads = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(distances);
        return Count(
            distances,
            int.MaxValue,
            new TriangleRule(tolerance),
            new RunContext(0, maxThreads, null, cancellationToken)
        );
    }

    /// <summary>Tests a uniform sample of each pair's triangles, without repeats, in O(N²) time.</summary>
    /// <param name="distances">The distances.</param>
    /// <param name="trianglesPerEdge">The sample size for each pair. From N - 2 up, the count is exact.</param>
    /// <param name="seed">Chooses the sample.</param>
    /// <param name="tolerance">A triangle is broken if d1 + d2 &lt; d3 (1 - <paramref name="tolerance"/>).</param>
    /// <param name="maxThreads">The most threads to use; all cores if null.</param>
    /// <param name="cancellationToken">Stops the count.</param>
    public static TriangleCounts CountSampled(
        DistanceMatrix distances,
        int trianglesPerEdge = DefaultTrianglesPerEdge,
        int seed = 0,
        double tolerance = DefaultTolerance,
        int? maxThreads = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(distances);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(trianglesPerEdge);
        return Count(
            distances,
            trianglesPerEdge,
            new TriangleRule(tolerance),
            new RunContext(seed, maxThreads, null, cancellationToken)
        );
    }

    /// <summary>
    /// The sample size to use when the caller leaves the choice open: everything, while that is cheap.
    /// </summary>
    internal static int AffordableSample(PairLayout layout)
    {
        if (layout.IsDense)
        {
            return layout.PointCount <= MaxPointsForExactByDefault ? int.MaxValue : DefaultTrianglesPerEdge;
        }

        double meanDegree = 2.0 * layout.PairCount / layout.PointCount;
        bool isCheap = meanDegree * layout.PairCount <= MaxSparseTestsByDefault;
        return isCheap ? int.MaxValue : DefaultSparseTrianglesPerEdge;
    }

    internal static TriangleCounts Count(DistanceMatrix distances, int sampleSize, TriangleRule rule, RunContext run)
    {
        distances = distances.DistancesOnly();
        bool exact = sampleSize >= distances.Count - 2;
        TriangleCollector collector;
        if (!distances.Layout.IsDense)
        {
            collector = SparseTriangleCount.Run(distances, sampleSize, rule, run, out exact);
        }
        else if (exact)
        {
            collector = ExactTriangleCount.Run(distances, rule, run);
        }
        else
        {
            collector = SampledTriangleCount.Run(distances, sampleSize, rule, run);
        }

        return new TriangleCounts(distances, collector, exact, run);
    }
}
