using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Triangles;

namespace TriangleMds.NonEuclidean;

/// <summary>
/// Where no map fits closely, a large residual is only a suspicion. The proof is a broken triangle whose other two
/// sides are trusted, so a table with no broken triangle is never touched.
/// </summary>
internal static class TriangleTest
{
    // An outlier breaks the triangles that the model predicts, but for those with another outlier. Where it is the
    // model that is wrong, the odd broken triangle only comes from an outlier that the model took in.
    private const double MinConfirmedShare = 1.0 / 3;

    /// <summary>
    /// Marks each link that stands out from the model's trend, and is to blame for a broken triangle.
    /// </summary>
    public static bool[] MarkOutliers(LinkSample sample, Hypothesis model, TriangleRule rule, RunContext run)
    {
        Links links = sample.Problem.Links;
        var trend = new ResidualTrend(sample, model);
        var walk = new TriangleWalk(sample.Problem, rule, TriangleWalk.ThirdsForProof, trend.ToSide, run);
        bool IsProven(Link link)
        {
            Side side = trend.ToSide(link);
            return side.Suspicion > 0 && ProvesOutlier(walk.Tally(link.I, link.J, side, IsSettled));
        }

        return links.Mark(link => links.IsLength(link.Slot) && IsProven(link), run);
    }

    /// <summary>
    /// Keeps the mark of a link only if its value, or its root, breaks a triangle with two kept links.
    /// </summary>
    /// <param name="problem">The values to ask.</param>
    /// <param name="rejected">The marks.</param>
    /// <param name="inRoots">Whether the triangle must be broken in the square roots too.</param>
    /// <param name="needsNoProof">The links that stay marked in any case.</param>
    /// <param name="rule">When a triangle is broken.</param>
    /// <param name="run">The call's threads and cancellation.</param>
    public static bool[] ClearUnbroken(
        Problem problem,
        bool[] rejected,
        bool inRoots,
        Func<Link, bool> needsNoProof,
        TriangleRule rule,
        RunContext run
    )
    {
        var walk = TriangleWalk.OverKept(problem, rejected, rule, TriangleWalk.ThirdsForProof, run);
        Func<TriangleTally, bool> breaksOne = tally => (inRoots ? tally.BrokenInRoots : tally.Broken) > 0;
        bool StaysMarked(Link link) =>
            needsNoProof(link)
            || breaksOne(walk.Tally(link.I, link.J, new Side(problem.Links.Values[link.Slot]), breaksOne));

        return problem.Links.Mark(link => rejected[link.Slot] && StaysMarked(link), run);
    }

    private static bool ProvesOutlier(TriangleTally tally) =>
        tally.Blamed > 0 && tally.Confirmed >= MinConfirmedShare * tally.Predicted;

    private static bool IsSettled(TriangleTally tally) =>
        tally.Predicted >= TriangleWalk.ThirdsPerCheck && ProvesOutlier(tally);
}
