using TriangleMds.Estimation;
using TriangleMds.Model;
using TriangleMds.NonEuclidean;
using TriangleMds.Numerics;
using TriangleMds.Search;

namespace TriangleMds.Diagnostics;

/// <summary>How far a finished fit can be trusted, and why not.</summary>
/// <param name="Reliability">Of the map as a whole.</param>
/// <param name="Doubtful">The points that are not to be trusted.</param>
/// <param name="OfReadings">How many of each point's readings were rejected.</param>
/// <param name="Findings">What to warn of.</param>
internal sealed record Diagnosis(
    Reliability Reliability,
    DoubtfulPoints Doubtful,
    Support OfReadings,
    IReadOnlyList<Finding> Findings
)
{
    // Kruskal (1964) calls a stress of up to 0.05 good. Road distances have 0.03 on a flat map.
    private const double GoodStress = 0.05;

    // A noisy minority may agree by chance. An exact one cannot, as long as it holds every point.
    private const double MaxOutlierShareInNoise = 0.55;

    // A point that keeps more of its links than this leaves is merely noisy.
    private const double MinLostShareOffMap = 1.0 / 3;

    // With fewer degrees of freedom, sigma is known to no better than a quarter.
    private const int MinDegreesOfFreedom = 10;

    // Anchors that are this much thinner than long leave the ranges nothing to tell a point from its mirror image by.
    private const double MaxThicknessOfFlatAnchors = 0.05;

    /// <summary>Whether something was found that moves many points together, which no radius covers.</summary>
    public bool HasSystematicError =>
        Findings.Any(finding =>
            finding.Kind
                is ConcernKind.SharedErrors
                    or ConcernKind.MisplacedAnchor
                    or ConcernKind.MissingCommonBias
                    or ConcernKind.MissingPointBias
        );

    public static Diagnosis Of(Fit fit, AnchorSet? anchors, TmdsOptions options, RunContext run)
    {
        var support = Support.Of(fit.Problem, fit.Rejected.Links, run);
        bool isFrameFixed = anchors is null || anchors.Rank == anchors.FreeAxes;
        var placeholder = fit.Problem.IsComputed ? null : Placeholder.Find(fit);
        int[] unplaced = [.. fit.Odd.Union(placeholder?.Points ?? [])];
        var doubtful = DoubtfulPoints.Of(fit, support, unplaced, isFrameFixed, options, run);
        bool hasCollapsed = options.Fit == FitKind.Ordinal && OrdinalCollapse.HasHappened(fit);
        Reliability reliability = hasCollapsed ? Reliability.Unchecked : Classify(fit, support, doubtful);
        int[] folded =
            reliability == Reliability.Consistent && fit.Noise is not null
                ? TrustedPointsInFolds(fit, doubtful, run)
                : [];
        bool areFlat = anchors is not null && AreFlat(anchors, fit, doubtful);
        int[] offSpace = [.. fit.OffSpace.Union(OffMap(fit, support)).Except(unplaced).Except(doubtful.Unsupported)];

        (bool Holds, Finding Finding)[] findings =
        [
            (reliability == Reliability.NoConsistentMajority, new(ConcernKind.NoMajority)),
            (!isFrameFixed && !areFlat, new(ConcernKind.FrameNotFixed)),
            (areFlat, new(ConcernKind.FlatAnchors)),
            (hasCollapsed, new(ConcernKind.Collapse)),
            (fit.Odd.Length > 0, new(ConcernKind.FarPoints, fit.Odd)),
            (offSpace.Length > 0, new(ConcernKind.OddPoints, offSpace)),
            (doubtful.Unsupported.Length > 0, new(ConcernKind.Unsupported, doubtful.Unsupported)),
            (
                doubtful.NotLocalizable.Length > 0 && isFrameFixed,
                new(ConcernKind.NotLocalizable, doubtful.NotLocalizable)
            ),
            (folded.Length > 0, new(ConcernKind.Fold, folded)),
            (doubtful.MisplacedAnchors.Length > 0, new(ConcernKind.MisplacedAnchor, doubtful.MisplacedAnchors)),
            (!fit.Converged, new(ConcernKind.NotConverged)),
        ];
        bool countsDiffer = fit.Readings.HasRepeats || fit.Problem.Roles.Any(PointRole.Underdetermined);
        Support ofReadings = countsDiffer ? Support.Of(fit.Readings.All, fit.Rejected.Readings, run) : support;
        IEnumerable<Finding> ofMap = findings.Where(entry => entry.Holds).Select(entry => entry.Finding);
        IEnumerable<Finding> ofValues = ValueConcerns.Of(fit, reliability, anchors, options, run);
        Finding? cause = placeholder is null
            ? UselessMap.Find(fit, options, run)
            : new(ConcernKind.Placeholder, placeholder.Points)
            {
                Figure = fit.Readings.Links.Units.ToCaller(placeholder.Value),
            };
        Finding[] raised = WithoutSymptoms(
            [.. ofMap.Concat(ofValues).Append(cause).OfType<Finding>()],
            support.RejectedShare == 0
        );

        bool isMisread = raised is [{ Kind: ConcernKind.OtherUnit or ConcernKind.Placeholder }, ..];
        bool isRefuted = folded.Length > 0 || (isMisread && reliability == Reliability.Consistent);
        return new Diagnosis(isRefuted ? Reliability.Unchecked : reliability, doubtful, ofReadings, raised);
    }

    /// <summary>The landmarks' diagnosis, as that of the set which was placed by them.</summary>
    public Diagnosis OfWholeSet(Fit whole, RunContext run)
    {
        int[] Lift(int[] landmarks) => Array.ConvertAll(landmarks, landmark => whole.Held!.Points[landmark]);
        IEnumerable<Finding> findings = Findings
            .Where(finding => finding.Kind != ConcernKind.OddPoints)
            .Select(finding => finding with { Points = Lift(finding.Points) })
            .Concat(whole.OffSpace.Length > 0 ? [new(ConcernKind.OddPoints, whole.OffSpace)] : []);
        return new Diagnosis(
            Reliability,
            new DoubtfulPoints(Lift(Doubtful.Unsupported), Lift(Doubtful.NotLocalizable), [], Lift(Doubtful.Unplaced)),
            Support.Of(whole.Readings.All, rejected: null, run),
            WithoutSymptoms([.. findings], rejectsNothing: false)
        );
    }

    /// <summary>In their order, and less those that another one explains.</summary>
    private static Finding[] WithoutSymptoms(Finding[] raised, bool rejectsNothing)
    {
        bool Explains(ConcernKind cause, ConcernKind symptom) =>
            cause switch
            {
                ConcernKind.OtherUnit => symptom is ConcernKind.MisplacedAnchor or ConcernKind.SharedErrors,
                ConcernKind.Placeholder or ConcernKind.Similarities or ConcernKind.OnlyRanks => symptom
                    is ConcernKind.NoMajority
                        or ConcernKind.OddPoints
                        or ConcernKind.SharedErrors
                        or ConcernKind.SquaredValues,
                ConcernKind.MissingCommonBias or ConcernKind.MissingPointBias => symptom is ConcernKind.SharedErrors,
                ConcernKind.ContradictedSigma => symptom is ConcernKind.NoMajority && rejectsNothing,
                ConcernKind.NoMajority => symptom is ConcernKind.UnrelatedMap,
                _ => false,
            };

        return
        [
            .. raised
                .Where(finding => !raised.Any(other => Explains(other.Kind, finding.Kind)))
                .OrderBy(finding => finding.Kind),
        ];
    }

    /// <summary>
    /// A point above a true map can keep the links that some place on it fits, and so seem supported.
    /// </summary>
    private static int[] OffMap(Fit fit, Support support)
    {
        bool HasLostMany(int point) => support.RejectedShareOf(point) > MinLostShareOffMap;
        bool mayHaveAny =
            fit.Misfit == Misfit.Noise
            && !fit.Problem.IsStatedMeasured
            && !fit.Problem.IsNetwork
            && Enumerable.Range(0, fit.Points.Count).Any(HasLostMany);
        return mayHaveAny ? Array.FindAll(Heights.AboveMap(fit.Problem.Links, fit.Points).Clear, HasLostMany) : [];
    }

    private static Reliability Classify(Fit fit, Support support, DoubtfulPoints doubtful)
    {
        if (fit.Misfit == Misfit.Unchecked)
        {
            return Reliability.Unchecked;
        }

        if (fit.Misfit == Misfit.NoConsensus || LacksMajority(fit, support, doubtful))
        {
            return Reliability.NoConsistentMajority;
        }

        if (fit.Misfit == Misfit.Structure && fit.Stress.Stress > GoodStress)
        {
            return Reliability.DoesNotFitDimension;
        }

        return HasAlternativeAmongFewLinks(fit) ? Reliability.Unchecked : Reliability.Consistent;
    }

    /// <summary>Whether most links are outliers, or a third of the points are unsupported.</summary>
    private static bool LacksMajority(Fit fit, Support support, DoubtfulPoints doubtful)
    {
        // Unless the noise is Gaussian, a rejected value may be a blocked one, which still speaks for the map.
        double outlierShare = fit.Model is { Noise.Inliers.IsGaussian: false } model
            ? model.Noise.OutlierRate
            : support.RejectedShare;
        bool isMinority =
            outlierShare > MaxOutlierShareInNoise && fit.Model is not { IsExact: true, HasLowNoise: true };
        int determined = fit.Problem.PointCount - fit.Problem.Roles.Underdetermined.Length;
        return isMinority || 3 * doubtful.Unsupported.Length > determined;
    }

    /// <summary>
    /// Among so few links a wrong value can pass for noise on all of them. Another likely map is the only sign.
    /// </summary>
    private static bool HasAlternativeAmongFewLinks(Fit fit) =>
        fit.Noise is { } noise
        && fit.Problem.LinkCount - fit.FreeParameters < MinDegreesOfFreedom
        && AlternativeMaps
            .Gaps(fit, fit.Problem.Roles.All(PointRole.Joint))
            .Any(gaps => gaps.RowNorms(2).Maximum() > noise.TypicalTolerance);

    /// <summary>Along a long fold, enough links agree by chance to pass for a rigid joint.</summary>
    private static int[] TrustedPointsInFolds(Fit fit, DoubtfulPoints doubtful, RunContext run)
    {
        IEnumerable<Overlap> overlaps = Folds.Overlaps(fit.Problem, fit.Points, run.Cancellation);
        return
        [
            .. overlaps
                .Where(pair => !doubtful.Contains(pair.Point) && !doubtful.Contains(pair.Other))
                .Select(pair => pair.Point),
        ];
    }

    /// <summary>Whether anchors in space lie so nearly in a plane that a known height would help.</summary>
    private static bool AreFlat(AnchorSet anchors, Fit fit, DoubtfulPoints doubtful)
    {
        bool spanPlaneInSpace = fit.Points.Dimensions == 3 && fit.FreeAxes == 3 && anchors.Rank >= 2;
        double maxThickness = doubtful.NotLocalizable.Length > 0 ? ThinMap.MaxThickness : MaxThicknessOfFlatAnchors;
        return spanPlaneInSpace
            && anchors.Points.Length < fit.Points.Count
            && anchors.Spreads[0] < maxThickness * anchors.Spreads[^1];
    }
}
