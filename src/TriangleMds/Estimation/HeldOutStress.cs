using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Solving;

namespace TriangleMds.Estimation;

/// <summary>The stress of a map over all pairs, from a random sample of them.</summary>
/// <remarks>The pairs that a map was fitted to flatter it, and say nothing of how the others came out.</remarks>
internal static class HeldOutStress
{
    // Enough that few checks have a larger residual than all of these.
    private const int LinksToCompare = 20_000;

    /// <summary>The same fit, with the stress of the checks in place of its own.</summary>
    /// <param name="fit">The map.</param>
    /// <param name="checks">The sample.</param>
    /// <param name="offsets">As in <see cref="ModelInput.Offsets"/>.</param>
    /// <param name="options">The kind of fit and its weighting.</param>
    /// <param name="run">The call's threads and cancellation.</param>
    public static Fit Apply(Fit fit, DistanceMatrix checks, double[]? offsets, TmdsOptions options, RunContext run)
    {
        DistanceMatrix levelled = offsets is null ? checks : PointOffsets.Subtract(checks, offsets, run);
        Links links = Links.From(levelled, fit.Readings.All.Units, run);
        links = fit.Limit is double limit ? links.WithLowerBoundsFrom(limit) : links;
        bool[]? wrong = fit.Rejected.Links?.Contains(true) == true ? MarkLikeRejected(fit, links, run) : null;
        StressProblem kept = StressProblem.Of(links, fit.Problem.Frame) with { Excluded = wrong };
        return fit with { Stress = fit.Stress with { Stress = Of(kept, fit.Points, options, run).Stress } };
    }

    /// <summary>In an interval or ordinal fit, under the transformation and size that suit these pairs best.</summary>
    public static StressReport Of(StressProblem pairs, Configuration points, TmdsOptions options, RunContext run)
    {
        StressProblem weighted = Solver.Weigh(pairs, points, options.Weighting, run);
        if (options.Fit == FitKind.Ratio)
        {
            return StressReport.Of(weighted, points, run);
        }

        bool isRelative = options.Weighting == Weighting.Relative;
        var transformation = new Transformation(weighted, options.Fit, run) { AllowsNegativeTargets = !isRelative };
        transformation.UpdateTargets(points.Values);
        return StressReport.Of(transformation.Problem, points.Scaled(BestSize(transformation.Problem, points)), run);
    }

    /// <summary>Σ w D d / Σ w d².</summary>
    private static double BestSize(StressProblem problem, Configuration points)
    {
        double products = 0;
        double squares = 0;
        foreach ((int i, int j, int slot) in problem.Layout.AllPairs().Where(pair => problem.IsUsed(pair.Slot)))
        {
            double length = points.Distance(i, j);
            double weight = problem.Weights?[slot] ?? 1;
            products += weight * length * problem.Targets[slot];
            squares += weight * length * length;
        }

        return squares > 0 ? products / squares : 1;
    }

    /// <summary>
    /// Gives each check the verdict on the fitted link with the next larger residual. So at each size of residual the
    /// same share is left out as the method rejected, by whatever rule it did.
    /// </summary>
    private static bool[] MarkLikeRejected(Fit fit, Links checks, RunContext run)
    {
        Links fitted = fit.Problem.Links;
        Link[] judged = new LinkSample(fit.Problem, LinksToCompare).Lengths;
        double[] sizes = Array.ConvertAll(judged, link =>
            Math.Abs(fitted.Values[link.Slot] - fit.Points.Predict(link.I, link.J))
        );
        Array.Sort(sizes, judged);

        bool IsLikeRejected(Link check)
        {
            double distance = fit.Curve?.ToDistance(checks.Values[check.Slot]) ?? checks.Values[check.Slot];
            double predicted = fit.Points.Predict(check.I, check.J);
            int found = Array.BinarySearch(
                sizes,
                checks.Holds(check.Slot, predicted) ? 0 : Math.Abs(distance - predicted)
            );
            int next = found < 0 ? ~found : found;
            return next == judged.Length || !fit.IsKept(judged[next].Slot);
        }

        return checks.Mark(IsLikeRejected, run);
    }
}
