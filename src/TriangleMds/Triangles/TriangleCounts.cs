using TriangleMds.Distances;
using TriangleMds.Numerics;
using TriangleMds.Triangles;
using static System.FormattableString;

namespace TriangleMds;

/// <summary>How many broken triangles each pair is a side of: steps 1 and 2 of the paper's Algorithm 1.</summary>
/// <remarks>Immutable and safe to share between threads.</remarks>
public sealed class TriangleCounts
{
    private readonly PairLayout _layout;

    internal TriangleCounts(DistanceMatrix distances, TriangleCollector collector, bool isExact, RunContext run)
    {
        _layout = distances.Layout;
        PerPair = collector.PerPair;
        TrianglesPerEdge = collector.TrianglesPerEdge;
        IsExact = isExact;
        BrokenTriangles = collector.BrokenTriangles;
        Triangles = collector.Triangles;
        Histogram = BuildHistogram(distances, run).AsReadOnly();
    }

    /// <summary>Whether every triangle was tested, not a sample.</summary>
    public bool IsExact { get; }

    /// <summary>
    /// The number that each count is out of: N - 2 for a matrix, or the sample size. A pair that missing distances
    /// leave with fewer triangles has its count scaled up to this. For a sparse list it is the mean number a pair has.
    /// </summary>
    public int TrianglesPerEdge { get; }

    /// <summary>The number of triangles whose three sides are known; an estimate if sampled.</summary>
    public long Triangles { get; }

    /// <summary>The number of those that are broken; an estimate if sampled.</summary>
    public long BrokenTriangles { get; }

    /// <summary>H(b), the number of known pairs with exactly b broken triangles, up to the largest count.</summary>
    public IReadOnlyList<int> Histogram { get; }

    internal ushort[] PerPair { get; }

    /// <summary>The count of a pair: 0 if it is missing, and the largest if it was measured several times.</summary>
    /// <param name="i">One point.</param>
    /// <param name="j">The other point.</param>
    public int this[int i, int j]
    {
        get
        {
            DistanceMatrix.RequirePoints(i, j, _layout.PointCount);
            (int first, int repeats) = i == j ? (0, 0) : _layout.Slots(i, j);
            int largest = 0;
            foreach (ushort count in PerPair.AsSpan(first, repeats))
            {
                largest = Math.Max(largest, count);
            }

            return largest;
        }
    }

    /// <summary>The number of broken triangles, and of all triangles.</summary>
    public override string ToString() =>
        Invariant($"{(IsExact ? "" : "about ")}{BrokenTriangles:N0} of {Triangles:N0} triangles broken");

    private static int[] CountBins(ReadOnlySpan<ushort> counts, ReadOnlySpan<double> values, int bins)
    {
        int[] histogram = new int[bins];
        for (int pair = 0; pair < counts.Length; pair++)
        {
            histogram[counts[pair]] += double.IsNaN(values[pair]) ? 0 : 1;
        }

        return histogram;
    }

    private int[] BuildHistogram(DistanceMatrix distances, RunContext run)
    {
        int[] histogram = new int[TrianglesPerEdge + 1];
        run.Team.Run(_layout.BlockCount, block =>
        {
            int[] part = CountBins(
                _layout.Block(PerPair, block),
                _layout.Block(distances.Values, block),
                histogram.Length
            );
            for (int bin = 0; bin < part.Length; bin++)
            {
                Interlocked.Add(ref histogram[bin], part[bin]);
            }
        });

        int lastBin = Math.Max(0, histogram.AsSpan().LastIndexOfAnyExcept(0));
        return histogram[..(lastBin + 1)];
    }
}
