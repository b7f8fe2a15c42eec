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

    public long BrokenTriangles => ToTriangles(_brokenSides);

    public long Triangles => ToTriangles(_testedSides);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int pair, int broken, int tested)
    {
        if (tested == trianglesPerEdge || broken == 0)
        {
            PerPair[pair] = (ushort)broken;
            return;
        }

        // broken · trianglesPerEdge / tested, rounded to the nearest whole number.
        PerPair[pair] = (ushort)((((long)broken * trianglesPerEdge) + (tested / 2)) / tested);
    }

    public void AddToTotals(long brokenSides, long testedSides)
    {
        Interlocked.Add(ref _brokenSides, brokenSides);
        Interlocked.Add(ref _testedSides, testedSides);
    }

    /// <summary>Each triangle was seen from each of its three sides.</summary>
    private long ToTriangles(long sides) => (long)Math.Round(sides * trianglesPerTest / 3);
}
