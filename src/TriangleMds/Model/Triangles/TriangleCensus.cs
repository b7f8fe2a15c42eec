using TriangleMds.Numerics;
using TriangleMds.Triangles;

namespace TriangleMds.Model;

/// <summary>
/// How the triangles of a table behave as a whole, which is what those of an outlier must stand out from.
/// </summary>
/// <param name="AreManyBroken">Whether the kept values break many triangles.</param>
/// <param name="AreSquared">Whether they do, and their square roots do not.</param>
/// <param name="AreBreaksWide">
/// Whether they break them by as much as squares do, and not only by a little noise.
/// </param>
internal readonly record struct TriangleCensus(bool AreManyBroken, bool AreSquared, bool AreBreaksWide)
{
    // A table with fewer broken triangles than this is sound on the whole, even if no map fits it.
    private const double MaxBrokenShare = 0.05;

    // High noise breaks the triangles of the roots about a hundredth as often. Squared distances break none.
    private const double MaxShareBrokenInRoots = 1e-3;

    // Of the triangles that squared distances in ten dimensions break, more than this share are broken widely.
    private const double MinWideShareOfSquares = 0.15;

    public bool HasTriangles { get; private init; }

    /// <summary>Whether the values are worth calling squared in a warning.</summary>
    public bool LookSquared => AreSquared && AreBreaksWide;

    /// <summary>Whether many triangles are broken, and no square explains it.</summary>
    public bool IsChaotic => AreManyBroken && !AreSquared;

    public static TriangleCensus Of(Problem problem, bool[]? rejected, TriangleRule rule, RunContext run)
    {
        var walk = new TriangleWalk(problem, rejected, rule, TriangleWalk.ThirdsForShare, run);
        Link[] kept = Array.FindAll(problem.Sample.Lengths, link => rejected?[link.Slot] != true);
        (int tested, int broken, int brokenInRoots, int brokenWidely) = walk.Tally(kept);

        bool areManyBroken = broken > MaxBrokenShare * tested;
        bool areSquared = areManyBroken && brokenInRoots <= MaxShareBrokenInRoots * broken;
        bool areBreaksWide = brokenWidely > MinWideShareOfSquares * broken;
        return new TriangleCensus(areManyBroken, areSquared, areBreaksWide) { HasTriangles = tested > 0 };
    }
}
