using MathNet.Numerics;
using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Triangles;

namespace TriangleMds.NonEuclidean;

/// <summary>
/// Finds the typos of a small table by the paper's count alone. It fits any map so loosely that a residual says little.
/// </summary>
internal static class SmallTableTest
{
    // The chance that some link of a clean table stands out as far.
    private const double FalseAlarmRate = 0.05;

    // The broken triangles of a clean table gather on its shortest and longest links, at up to this many times the mean
    // rate.
    private const double Overdispersion = 1.6;

    // Clean tables have links that break a few triangles, but by less than this factor.
    private const double MinMendingFactor = 1.5;

    /// <summary>
    /// Adds to the marks, one by one, each link that breaks far more of its triangles than the rest of the table.
    /// </summary>
    public static bool[] MarkOutliers(Problem problem, bool[] rejected, TriangleRule rule, RunContext run)
    {
        // In a table with more points than one panel holds, the models are sharp enough.
        if (problem.PointCount - problem.Roles.Underdetermined.Length > TriangleWalk.ThirdsForShare)
        {
            return rejected;
        }

        Link[] links = [.. problem.Links.Lengths()];
        bool[] marks = [.. rejected];
        while (WorstOutlier(problem, links, marks, rule, run) is Link worst)
        {
            marks[worst.Slot] = true;
        }

        return marks;
    }

    private static Link? WorstOutlier(Problem problem, Link[] links, bool[] marks, TriangleRule rule, RunContext run)
    {
        var walk = TriangleWalk.OverKept(problem, marks, rule, TriangleWalk.ThirdsForShare, run);
        (Link Link, TriangleTally Tally)[] kept =
        [
            .. links
                .Where(link => !marks[link.Slot])
                .Select(link => (link, walk.Tally(link.I, link.J, new Side(problem.Links.Values[link.Slot])))),
        ];
        (Link Link, TriangleTally Tally)[] suspects = Array.FindAll(kept, entry =>
            entry.Tally.MendingFactor > MinMendingFactor
        );
        if (suspects.Length == 0)
        {
            return null;
        }

        (Link worst, TriangleTally tally) = suspects.MaxBy(entry => (entry.Tally.Broken, entry.Tally.MendingFactor));

        // Each triangle was counted once for each of its sides.
        double othersBroken = (kept.Sum(entry => entry.Tally.Broken) / 3.0) - tally.Broken;
        double othersTested = (kept.Sum(entry => entry.Tally.Tested) / 3.0) - tally.Tested;
        double rate = Math.Clamp(((Overdispersion * othersBroken) + 0.5) / (othersTested + 1), 0, 1);

        // The binomial tail, with Bonferroni's correction for the number of links.
        double pValue =
            kept.Length * SpecialFunctions.BetaRegularized(tally.Broken, tally.Tested - tally.Broken + 1, rate);
        return othersBroken <= 0 || pValue < FalseAlarmRate ? worst : null;
    }
}
