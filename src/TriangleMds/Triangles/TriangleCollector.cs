using System.Runtime.CompilerServices;

namespace TriangleMds.Triangles;

/// <summary>Collects what a counter finds, and scales each pair's count to one common number of triangles.</summary>
/// <param name="pairs">The number of pair slots.</param>
/// <param name="trianglesPerEdge">The number that every count is scaled to.</param>
/// <param name="trianglesPerTest">How many triangles each tested one stands for: 1 for an exact count.</param>
internal sealed class TriangleCollector(int pairs, int trianglesPerEdge, double trianglesPerTest)
{
    private long _brokenSides;
    private long _testedSides;

    public ushort[] PerPair { get; } = new ushort[pairs];

    public int TrianglesPerEdge => trianglesPerEdge;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int pair, int broken, int tested) =>
        PerPair[pair] = (ushort)(
            tested == trianglesPerEdge || broken == 0
                ? broken
                : (((long)broken * trianglesPerEdge) + (tested / 2)) / tested
        );

    public void AddToTotals(long brokenSides, long testedSides)
    {
        Interlocked.Add(ref _brokenSides, brokenSides);
        Interlocked.Add(ref _testedSides, testedSides);
    }

    /// <summary>Each triangle was seen from each of its three sides.</summary>
    public (long Broken, long All) Totals() =>
        ((long)Math.Round(_brokenSides * trianglesPerTest / 3), (long)Math.Round(_testedSides * trianglesPerTest / 3));
}
