using TriangleMds.Numerics;
using TriangleMds.Triangles;

namespace TriangleMds.Model;

/// <summary>
/// How the triangles of a table behave as a whole, which is what those of an outlier must stand out from.
/// </summary>
/// <param name="AreManyBroken">Whether the kept values break many triangles.</param>
/// <param name="AreSquared">Whether they do, and their square roots do not.</param>
internal readonly record struct TriangleCensus(bool AreManyBroken, bool AreSquared)
{
    // A table with fewer broken triangles than this is sound on the whole, even if no map fits it.
    private const double MaxBrokenShare = 0.05;

    // High noise breaks the triangles of the roots about a hundredth as often. Squared distances break none.
    private const double MaxShareBrokenInRoots = 1e-3;

    /// <summary>Whether many triangles are broken, and no square explains it.</summary>
    public bool IsChaotic => AreManyBroken && !AreSquared;

    public static TriangleCensus Of(Problem problem, bool[]? rejected, TriangleRule rule, RunContext run)
    {
        var walk = TriangleWalk.OverKept(problem, rejected, rule, TriangleWalk.ThirdsForShare, run);
        double tested = 0;
        double broken = 0;
        double brokenInRoots = 0;
        foreach (Link link in new LinkSample(problem).Lengths.Where(link => rejected?[link.Slot] != true))
        {
            TriangleTally tally = walk.Tally(link.I, link.J, new Side(problem.Links.Values[link.Slot]));
            tested += tally.Tested;
            broken += tally.Broken;
            brokenInRoots += tally.BrokenInRoots;
        }

        bool areManyBroken = broken > MaxBrokenShare * tested;
        return new TriangleCensus(areManyBroken, areManyBroken && brokenInRoots <= MaxShareBrokenInRoots * broken);
    }
}
