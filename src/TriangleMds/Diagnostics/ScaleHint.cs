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
/// <param name="Gain">In nats a link: how much likelier the ranges are with that factor.</param>
internal sealed record ScaleHint(double Factor, double Gain)
{
    // The factor is sought within this many steps of the first guess, on either side.
    private const double Step = 1.25;
    private const int Steps = 3;

    /// <summary>
    /// The factor, or null unless it makes a sample of the links much likelier and leaves them low noise.
    /// </summary>
    /// <param name="fit">An anchored fit.</param>
    /// <param name="anchorRadius">
    /// The anchors' root mean square distance from their centre, in the model's unit.
    /// </param>
    /// <param name="run">The call's threads and cancellation.</param>
    public static ScaleHint? For(Fit fit, double anchorRadius, RunContext run)
    {
        bool fitsAllExactly = fit.Model is { IsExact: true } && fit.Rejected.Links?.Contains(true) != true;
        if (fitsAllExactly || !(anchorRadius > 0) || !fit.Problem.HasRedundancy())
        {
            return null;
        }

        Subproblem sample = Sampling.OfLinks(fit.Problem, BiasHint.SampleLinks, run);
        var search = new LocalSearch(sample.Problem, run);
        Hypothesis present = search.Refit(sample.Restrict(fit.Points));
        var best = new Scaled(1, present);

        // Joint points fit each other under any factor, and only lose their links to the anchors.
        bool hasJointPoints = sample.Problem.Roles.Any(PointRole.Joint);
        if (hasJointPoints || !present.HasLowNoise || present.InlierShare < MultiStart.MinShareOfOneMap)
        {
            // A guess that leaves the anchors far from the size of the values has come from sentinels.
            best = Guesses(sample.Problem, anchorRadius, run)
                .Where(factor => factor * anchorRadius is > 0.01 and < 100)
                .Select(factor => Afresh(sample.Problem, factor, run))
                .Append(best)
                .MaxBy(scaled => scaled.Hypothesis.Score.LogRatio)!;
        }

        // Once the outliers are told apart under a better factor, the rest give a better one still.
        best = Refine(sample.Problem, Refine(sample.Problem, best, run), run);
        double gain = best.Hypothesis.Score.LeadPerLink(present.Score);
        double minGain = fit.GainOverGaussian + Math.Max(BiasHint.MinGain, Score.DecisiveLead / search.Sample.Count);
        return best.Hypothesis.HasLowNoise && gain > minGain ? new ScaleHint(best.Factor, gain) : null;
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
        var descent = new Descent(inliers, start.Hypothesis.Dimensions, run);
        (Configuration Points, double Loss) Fitted(double change)
        {
            Configuration points = start.Hypothesis.Points.Scaled(change);
            return (points, descent.Run(points, Descent.RoughIterations, Descent.RoughTolerance).Loss);
        }

        double change = Minimum(change => Fitted(change).Loss, 1 / Step, Step);
        var search = new LocalSearch(Stretched(problem, start.Factor * change), run);
        return new Scaled(start.Factor * change, search.Refit(Fitted(change).Points));
    }

    /// <summary>
    /// The loss is nearly a parabola, so three fits of one, each over a tenth of the last range, find it.
    /// </summary>
    private static double Minimum(Func<double, double> loss, double low, double high)
    {
        double centre = 1;
        for (double reach = (high - low) / 4; reach > 0.005; reach /= 10)
        {
            (double below, double at, double above) = (loss(centre - reach), loss(centre), loss(centre + reach));
            double curvature = below - (2 * at) + above;
            double shift = curvature > 0 ? reach * (below - above) / (2 * curvature) : 0;
            centre = Math.Clamp(centre + shift, low, high);
        }

        return centre;
    }

    private sealed record Scaled(double Factor, Hypothesis Hypothesis);
}
