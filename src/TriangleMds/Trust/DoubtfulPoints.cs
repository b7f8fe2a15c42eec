using MathNet.Numerics;
using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Robust;

namespace TriangleMds.Trust;

/// <summary>The points whose positions the measurements do not settle, by cause. Each is in one list at most.</summary>
/// <param name="Unsupported">So many of their pairs were rejected that the rest may agree by chance.</param>
/// <param name="Loose">They could lie elsewhere, or be mirrored, and fit about as well.</param>
/// <param name="MisplacedAnchors">Their ranges agree on another position than the one given.</param>
internal sealed record DoubtfulPoints(int[] Unsupported, int[] Loose, int[] MisplacedAnchors)
{
    // Above this many points, a map in which every point keeps pairs with most others has no hinge worth looking for.
    private const int MostPointsToTestAlways = 64;

    // One misplaced point spoils a map, and a network has several that hang on so few pairs.
    private const double MostOddsOfChance = 0.003;

    // A sound point seldom keeps less than this much of the usual share.
    private const double FarFewer = 0.4;

    public int[] All { get; } = [.. Unsupported.Concat(Loose).Concat(MisplacedAnchors).Order()];

    /// <param name="fit">The map.</param>
    /// <param name="support">Each point's pairs.</param>
    /// <param name="isFrameFixed">
    /// False if there are anchors, and they leave the whole map free to turn or be mirrored.
    /// </param>
    /// <param name="run">The call's threads and cancellation.</param>
    public static DoubtfulPoints Of(FinishedFit fit, PointSupport support, bool isFrameFixed, RunContext run)
    {
        int[] free = [.. Enumerable.Range(0, fit.Points.Count).Where(point => !fit.Problem.IsPinned(point))];
        int[] unsupported = fit.Verdict.Model is { } model ? FindUnsupported(fit, support, model, free) : [];
        unsupported = [.. unsupported.Union(fit.Verdict.Reconnected).Order()];
        int[] misplaced = AnchorCheck.Misplaced(fit.Problem, fit.Points, run);
        bool[] excluded = new bool[fit.Points.Count];
        Array.ForEach([.. unsupported, .. misplaced], point => excluded[point] = true);

        bool[] loose =
            !isFrameFixed ? [.. excluded.Select(_ => true)]
            : fit.Verdict.Estimates is { } estimates ? estimates.IsAmbiguous
            : FindLoose(fit, support, excluded, run);
        return new DoubtfulPoints(
            unsupported,
            Array.FindAll(free, point =>
                !excluded[point]
                && (loose[point] || (fit.Verdict.Estimates is not null && HasTooFewPairs(fit, support, point)))
            ),
            misplaced
        );
    }

    /// <summary>
    /// Blocked ranges are rejected and still speak for a position. So under such a law, a point must also keep far
    /// fewer than the others do.
    /// </summary>
    private static int[] FindUnsupported(FinishedFit fit, PointSupport support, Consensus model, int[] points)
    {
        double usualShare = 1 - support.OverallRejectedShare;
        ErrorModel errors = model.Errors with { Cutoff = ErrorModel.LeastCutoff };
        return Array.FindAll(points, point =>
            (errors.Law is NormalLaw || (support.Kept(point) + 1) < FarFewer * usualShare * support.Known[point])
            && PointSupport.IsWeaklyHeld(
                support.Kept(point),
                support.Known[point],
                fit.Problem.FreeAxes(model.Dimensions),
                errors
            )
        );
    }

    private static bool HasTooFewPairs(FinishedFit fit, PointSupport support, int point) =>
        support.Known[point] <= fit.FreeAxes
        || (
            fit.Problem.Sides is not null
            && fit.Problem.Layout.Neighbours(point)
                .Count(next => fit.IsKept(next.Pair) && !fit.Problem.IsLimit(next.Pair)) < fit.FreeAxes
        );

    private static bool[] FindLoose(FinishedFit fit, PointSupport support, bool[] excluded, RunContext run)
    {
        int count = excluded.Length;
        int partners = fit.Problem.Layout.Hubs.Length > 0 ? fit.Problem.Layout.Hubs.Length : count;
        bool isWellConnected =
            (count > MostPointsToTestAlways || fit.Learned is null)
            && fit.Problem.Sides is null
            && fit.Problem.Repeats is null
            && fit.Problem.Pinned is null
            && Enumerable
                .Range(0, count)
                .All(point =>
                    excluded[point] || 2 * support.Kept(point) > Math.Min(partners + fit.FreeAxes, (2 * count) - 3)
                );
        bool[] lucky =
        [
            .. excluded.Select(
                (isExcluded, point) =>
                    isExcluded
                    || (
                        fit.Learned is { } map
                        && !fit.Problem.IsPinned(point)
                        && MayAgreeByChance(support, point, fit.FreeAxes, map.Errors)
                    )
            ),
        ];
        if (
            fit.Learned is { IsTelling: true } learned
            && !fit.Problem.IsNetwork()
            && ThinMap.Of(fit.Problem, learned, run) is { } thin
        )
        {
            lucky = [.. lucky.Zip(thin.IsUndecided, (isLucky, isUndecided) => isLucky || isUndecided)];
        }

        return isWellConnected ? lucky : Rigidity.LoosePoints(fit, lucky, support, run);
    }

    /// <summary>
    /// Any set of as many ranges as axes gives two positions. Where junk is common, one or two more may agree with such
    /// a position by chance.
    /// </summary>
    private static bool MayAgreeByChance(PointSupport support, int point, int axes, ErrorModel errors) =>
        support.Kept(point) > axes
        && support.Kept(point) <= 2 * (axes + 1)
        && 2
            * SpecialFunctions.Binomial(support.Known[point], axes)
            * Math.Pow(errors.OddsOfChanceAgreement, support.Kept(point) - axes)
            > MostOddsOfChance;
}
