using TriangleMds.Estimation;
using TriangleMds.Locating;
using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Search;
using SpecialFunctions = MathNet.Numerics.SpecialFunctions;

namespace TriangleMds.Diagnostics;

/// <summary>The points whose positions the measurements do not settle, by cause. Each is in one list at most.</summary>
/// <param name="Unsupported">So many of their links were rejected that the rest may agree by chance.</param>
/// <param name="NotLocalizable">They could lie elsewhere, or be mirrored, and fit about as well.</param>
/// <param name="MisplacedAnchors">Their ranges agree on another position than the one given.</param>
/// <param name="Unplaced">
/// Their values say nothing of their place: they are <see cref="Fit.Odd"/>, or placeholders.
/// </param>
internal sealed record DoubtfulPoints(int[] Unsupported, int[] NotLocalizable, int[] MisplacedAnchors, int[] Unplaced)
{
    // Above this many points, a map in which every point keeps links to most others has no hinge worth looking for.
    private const int MaxPointsToTestAlways = 64;

    // One misplaced point spoils a map, and a network has several that hang on few links.
    private const double MaxOddsOfChance = 0.003;

    /// <summary>In rising order.</summary>
    public int[] All { get; } =
    [.. Unsupported.Concat(NotLocalizable).Concat(MisplacedAnchors).Concat(Unplaced).Order()];

    /// <summary>
    /// The covariances of the joint points that are trusted only because their anchors alone locate them.
    /// </summary>
    public IReadOnlyDictionary<int, double[]> HeldByAnchors { get; private init; } = new Dictionary<int, double[]>();

    /// <param name="fit">The map.</param>
    /// <param name="support">Each point's links.</param>
    /// <param name="unplaced">The points whose values say nothing of their place.</param>
    /// <param name="isFrameFixed">
    /// False if there are anchors, and they leave the whole map free to turn or be mirrored.
    /// </param>
    /// <param name="options">The settings.</param>
    /// <param name="run">The call's threads and cancellation.</param>
    public static DoubtfulPoints Of(
        Fit fit,
        Support support,
        int[] unplaced,
        bool isFrameFixed,
        TmdsOptions options,
        RunContext run
    )
    {
        int[] free = [.. Enumerable.Range(0, fit.Points.Count).Where(point => !fit.Problem.Frame.IsFixed(point))];
        int[] unsupported =
        [
            .. free.Where(point => IsUnsupported(fit, support, point)).Union(fit.Reconnected).Except(unplaced).Order(),
        ];
        int[] misplaced = AnchorCheck.Misplaced(fit, run);

        bool[] isDoubted = new bool[fit.Points.Count];
        foreach (int point in unsupported.Concat(misplaced).Concat(unplaced))
        {
            isDoubted[point] = true;
        }

        if (!isFrameFixed)
        {
            return new DoubtfulPoints(
                unsupported,
                Array.FindAll(free, point => !isDoubted[point]),
                misplaced,
                unplaced
            );
        }

        bool[] isLocalizable = Localizable(fit, support, isDoubted, run);
        int[] flexible = Array.FindAll(free, point => !isDoubted[point] && !isLocalizable[point]);
        Dictionary<int, double[]> held = AnchorsAlone.Covariances(fit, flexible, options);
        return new DoubtfulPoints(
            unsupported,
            Array.FindAll(flexible, point => !held.ContainsKey(point)),
            misplaced,
            unplaced
        )
        {
            HeldByAnchors = held,
        };
    }

    public bool Contains(int point) => Array.BinarySearch(All, point) >= 0;

    private static bool IsUnsupported(Fit fit, Support support, int point)
    {
        if (fit.IsLocatedLeaf(point))
        {
            return fit.Leaves!.Doubts[point] == PointDoubt.Unsupported;
        }

        return fit.Model is { } model
            && Support.IsUnsupported(
                support.Kept(point),
                support.Known[point],
                fit.Problem.Frame.FreeAxes(model.Dimensions),
                model.Noise
            );
    }

    /// <summary>
    /// A leaf is localizable by its own posterior, and a joint point if it is rigidly tied to the rest.
    /// </summary>
    private static bool[] Localizable(Fit fit, Support support, bool[] isDoubted, RunContext run)
    {
        Problem problem = fit.Problem;
        bool[]? isUndecided =
            fit.Learned is { IsInformative: true } learned && !problem.IsNetwork
                ? ThinMap.UndecidedPoints(problem, learned, run)
                : null;
        HashSet<int> ambiguous = [.. OtherModes.AmbiguousPoints(fit, run)];
        bool MayHoldOthers(int point) =>
            !isDoubted[point]
            && problem.Roles.IsDetermined(point)
            && !fit.IsLocatedLeaf(point)
            && !ambiguous.Contains(point)
            && isUndecided?[point] != true
            && !MayAgreeByChance(fit, support, point);

        bool[] isCandidate = [.. Enumerable.Range(0, problem.PointCount).Select(MayHoldOthers)];
        bool[] isLocalizable = IsWellConnected(fit, support, isDoubted)
            ? isCandidate
            : Rigidity.Localizable(fit, isCandidate, support, run);
        foreach (int leaf in Enumerable.Range(0, problem.PointCount).Where(fit.IsLocatedLeaf))
        {
            isLocalizable[leaf] = fit.Leaves!.Doubts[leaf] == PointDoubt.None;
        }

        return isLocalizable;
    }

    /// <summary>Whether every point keeps links to most of the others, or to most of the hubs.</summary>
    private static bool IsWellConnected(Fit fit, Support support, bool[] isDoubted)
    {
        Problem problem = fit.Problem;
        int points = problem.PointCount - problem.Roles.Underdetermined.Length;
        if (
            (points <= MaxPointsToTestAlways && fit.Noise is not null)
            || problem.Links.Sides is not null
            || problem.Frame.HasAnchors
        )
        {
            return false;
        }

        int partners = problem.Layout.Hubs.Length > 0 ? problem.Layout.Hubs.Length : points;
        int enough = Math.Min((partners + fit.FreeAxes) / 2, points - 2);
        return Enumerable
            .Range(0, problem.PointCount)
            .All(point => isDoubted[point] || !problem.Roles.IsDetermined(point) || support.Kept(point) > enough);
    }

    /// <summary>
    /// Each set of as many links as axes gives two places. Where outliers are common, a few more may agree with one.
    /// </summary>
    private static bool MayAgreeByChance(Fit fit, Support support, int point)
    {
        int axes = fit.FreeAxes;
        int surplus = support.Kept(point) - axes;
        if (fit.Noise is not { } noise || fit.Problem.Frame.IsFixed(point) || surplus <= 0 || surplus > axes + 2)
        {
            return false;
        }

        double inlierProbability = noise.Evaluate(new Residual(noise.Outliers.Centre, 0, 1)).InlierProbability;
        double oddsOfChanceAgreement = (1 - inlierProbability) / inlierProbability;
        double places = 2 * SpecialFunctions.Binomial(support.Known[point], axes);
        return places * Math.Pow(oddsOfChanceAgreement, surplus) > MaxOddsOfChance;
    }
}
