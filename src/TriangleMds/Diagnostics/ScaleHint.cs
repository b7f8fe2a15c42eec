using TriangleMds.Estimation;
using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Search;
using TriangleMds.Solving;

namespace TriangleMds.Diagnostics;

/// <summary>
/// Finds out whether the ranges are a multiple of what the anchors allow: another unit, or a wrong speed.
/// </summary>
/// <param name="Factor">The ranges over the distances in the anchors' unit.</param>
/// <param name="Lead">In nats: how much likelier a sample of the ranges is with that factor.</param>
internal sealed record ScaleHint(double Factor, double Lead)
{
    // The factor is sought within this many steps of the first guess, on either side.
    private const double Step = Stretch.MaxFactor;
    private const int Steps = 3;

    // Among blocked paths each refinement goes only a part of the way. The last digits come from all the links.
    private const int MaxRounds = 8;
    private const double MinChange = 1e-3;

    /// <summary>The factor, or null unless it passes the <see cref="ParameterTest"/> and leaves low noise.</summary>
    /// <param name="fit">An anchored fit.</param>
    /// <param name="anchors">Its anchors.</param>
    /// <param name="minGain">In nats a link.</param>
    /// <param name="run">The call's threads and cancellation.</param>
    public static ScaleHint? For(Fit fit, AnchorSet anchors, double minGain, RunContext run)
    {
        double anchorRadius = anchors.Radius / fit.Problem.Links.Units.Length;
        bool fitsAllExactly = fit.Model is { IsExact: true } && fit.Rejected.Links?.Contains(true) != true;
        if (fitsAllExactly || !(anchorRadius > 0) || !fit.Problem.HasRedundancy())
        {
            return null;
        }

        var test = ParameterTest.Of(fit, run);
        Hypothesis present = new LocalSearch(test.Sample, run).Refit(test.Present.Points);
        var best = new Scaled(1, present);

        // Joint points fit each other under any factor, and only lose their links to the anchors.
        bool hasJointPoints = test.Sample.Roles.Any(PointRole.Joint);
        if (hasJointPoints || !present.HasLowNoise || present.InlierShare < MultiStart.MinShareOfOneMap)
        {
            // A guess that leaves the anchors far from the size of the values has come from sentinels.
            best = Guesses(test.Sample, anchorRadius, run)
                .Where(factor => factor * anchorRadius is > 0.01 and < 100)
                .Select(factor => Afresh(test.Sample, factor, run))
                .Append(best)
                .MaxBy(scaled => scaled.Hypothesis.Score.LogRatio)!;
        }

        // Once the outliers are told apart under a better factor, the rest give a better one still.
        double change = double.PositiveInfinity;
        for (int round = 0; round < MaxRounds && Math.Abs(change - 1) > MinChange; round++)
        {
            Scaled refined = Refine(test.Sample, best, run);
            change = refined.Factor / best.Factor;
            best = refined;
        }

        Hypothesis found = best.Hypothesis;
        bool isPromising = found.HasLowNoise && found.Score.LeadOver(present.Score) > Score.StrongLead;
        double lead = isPromising ? test.Lead(test.Fit(Stretched(test.Sample, best.Factor), found.Points)) : 0;
        return lead > test.LeadNeeded(minGain) ? new ScaleHint(best.Factor, lead) : null;
    }

    /// <summary>
    /// Joint points make a map of their own, in which the anchors can be measured. Among leaves alone, a typical range
    /// is about as long as the anchors' radius.
    /// </summary>
    private static IEnumerable<double> Guesses(Problem problem, double anchorRadius, RunContext run)
    {
        int[] anchors = problem.Roles.All(PointRole.Fixed);
        if (!problem.Roles.Any(PointRole.Joint))
        {
            return Enumerable.Range(-Steps, (2 * Steps) + 1).Select(step => Math.Pow(Step, step) / anchorRadius);
        }

        var free = new LocalSearch(Problem.From(problem.Links, Frame.Free, problem.FreeAxes, run), run);
        Configuration map = free.From(ClassicalStarts.Unfiltered(free.Problem, run).First()).Points;
        IEnumerable<double> ratios = anchors.Zip(anchors.Skip(1), (a, b) =>
            map.Distance(a, b) / problem.Frame.Known!.Distance(a, b)
        );
        return ratios.Where(double.IsNormal).ToArray() is [_, ..] known ? [Statistics.Quantile(known, 0.5)] : [];
    }

    /// <summary>The problem with the anchors and the height stretched, so that the ranges keep their unit.</summary>
    private static Problem Stretched(Problem problem, double factor) =>
        problem with
        {
            Frame = problem.Frame with
            {
                Known = problem.Frame.Known!.Scaled(factor),
                Height = factor * problem.Frame.Height,
            },
        };

    private static Scaled Afresh(Problem problem, double factor, RunContext run)
    {
        var search = new LocalSearch(Stretched(problem, factor), run);
        Configuration start = AnchoredStart.LeastSquares(search.Problem, rejected: null, run);
        return new Scaled(factor, search.From(start.WithBias(problem.Frame.HasBias)));
    }

    /// <summary>The factor under which the inliers have the least squared error.</summary>
    private static Scaled Refine(Problem problem, Scaled start, RunContext run)
    {
        StressProblem inliers = Trimming.Inliers(problem, start.Hypothesis, run);
        double change = Stretch.Of(inliers, start.Hypothesis.Points, run).Best;
        var search = new LocalSearch(Stretched(problem, start.Factor * change), run);
        return new Scaled(start.Factor * change, search.Refit(start.Hypothesis.Points.Scaled(change)));
    }

    private sealed record Scaled(double Factor, Hypothesis Hypothesis);
}
