using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Robust;
using TriangleMds.Solving;

namespace TriangleMds.Trust;

/// <summary>How far a finished map can be trusted, and why not.</summary>
internal sealed record Diagnosis(Reliability Reliability, DoubtfulPoints Doubtful, Concern[] Concerns)
{
    // Kruskal calls a stress of up to 0.05 good. Road distances have 0.03 on a flat map.
    private const double GoodStress = 0.05;

    // An exact minority cannot agree by chance, but it may be only one of several. A noisy one is weaker still.
    private const double MostJunkIfExact = 2.0 / 3;
    private const double MostJunkInNoise = 0.55;
    private const double MostUnsupportedPoints = 1.0 / 3;

    // With fewer pairs to spare, the noise is known to no better than a quarter.
    private const int FewestChecksOfNoise = 10;

    // Anchors this much thinner than long leave the ranges little to tell a point from its mirror image by, or nothing.
    private const double ThinAnchors = 0.25;
    private const double FlatAnchors = 0.05;

    // Pairs that an ordinal map has shrunk to this share of the long ones, and ten times more than their values, have
    // collapsed.
    private const double CollapsedLength = 0.02;
    private const double CollapsedShrinkage = 0.1;
    private const double LeastCollapsedShare = 0.05;

    /// <param name="fit">The map.</param>
    /// <param name="support">Each point's pairs.</param>
    /// <param name="stress">The stress of the kept pairs.</param>
    /// <param name="anchors">The anchors, if any.</param>
    /// <param name="ordinalValues">The values as given, if only their order was fitted.</param>
    /// <param name="run">The call's threads and cancellation.</param>
    public static Diagnosis Of(
        FinishedFit fit,
        PointSupport support,
        double stress,
        AnchorFrame? anchors,
        DistanceMatrix? ordinalValues,
        RunContext run
    )
    {
        bool isFrameFixed = anchors is null || anchors.Rank == anchors.FreeAxes;
        bool collapsed =
            ordinalValues is not null
            && HasCollapsed(new FitProblem(ordinalValues.Layout, ordinalValues.Values), fit.Points);
        var doubtful = DoubtfulPoints.Of(fit, support, isFrameFixed, run);
        Reliability reliability = collapsed ? Reliability.Unchecked : Assess(fit, support, doubtful, stress);
        int[] folded =
            reliability == Reliability.Consistent && fit.Learned is not null
                ? FirmPointsInFolds(fit, doubtful, run)
                : [];
        double thinness =
            anchors is { FreeAxes: > 1 }
            && anchors.Rank >= anchors.FreeAxes - 1
            && anchors.Points.Length > anchors.FreeAxes - 1
            && anchors.Points.Length < fit.Points.Count
                ? anchors.Spreads[0] / anchors.Spreads[^1]
                : 1;
        bool areFlat =
            fit.Points.Dimensions == 3
            && fit.FreeAxes == 3
            && thinness < (doubtful.Loose.Length > 0 ? ThinAnchors : FlatAnchors);
        (bool Holds, Concern Concern)[] concerns =
        [
            (reliability == Reliability.NoConsistentMajority, new(ConcernKind.NoMajority)),
            (!isFrameFixed && !areFlat, new(ConcernKind.FrameNotFixed)),
            (areFlat, new(ConcernKind.FlatAnchors)),
            (collapsed, new(ConcernKind.Collapse)),
            (doubtful.Unsupported.Length > 0, new(ConcernKind.Unsupported, doubtful.Unsupported)),
            (doubtful.Loose.Length > 0 && isFrameFixed, new(ConcernKind.Loose, doubtful.Loose)),
            (folded.Length > 0, new(ConcernKind.Fold, folded)),
            (doubtful.MisplacedAnchors.Length > 0, new(ConcernKind.MisplacedAnchor, doubtful.MisplacedAnchors)),
            (fit.Verdict.MissingBias == BiasKind.Common, new(ConcernKind.MissingCommonBias)),
            (fit.Verdict.MissingBias == BiasKind.PerPoint, new(ConcernKind.MissingPointBias)),
            (fit.Verdict.AreValuesSquared, new(ConcernKind.SquaredValues)),
        ];
        return new Diagnosis(
            folded.Length > 0 ? Reliability.Unchecked : reliability,
            doubtful,
            [.. concerns.Where(item => item.Holds).Select(item => item.Concern)]
        );
    }

    private static Reliability Assess(FinishedFit fit, PointSupport support, DoubtfulPoints doubtful, double stress)
    {
        // A blocked value is rejected and still speaks for the map. Only junk does not.
        Consensus? model = fit.Verdict.Model;
        double junk =
            model is null || model.Errors.Law is NormalLaw ? support.OverallRejectedShare : model.Errors.JunkShare;
        return fit.Verdict.Finding switch
        {
            Finding.None => Reliability.Unchecked,
            Finding.NoConsensus => Reliability.NoConsistentMajority,
            _ when junk > (model is { IsExact: true } ? MostJunkIfExact : MostJunkInNoise) =>
                Reliability.NoConsistentMajority,
            _ when doubtful.Unsupported.Length > MostUnsupportedPoints * fit.Points.Count =>
                Reliability.NoConsistentMajority,
            Finding.Structure when stress > GoodStress => Reliability.DoesNotFitDimension,
            _ when HasRivalAmongFewPairs(fit, support) => Reliability.Unchecked,
            _ => Reliability.Consistent,
        };
    }

    /// <summary>
    /// Along a long fold, enough links agree by chance to pass for a firm joint. How much of the map lies beyond it is
    /// then unknown.
    /// </summary>
    private static int[] FirmPointsInFolds(FinishedFit fit, DoubtfulPoints doubtful, RunContext run) =>
        [
            .. Folds
                .Overlaps(fit.Problem, fit.Points, run.Cancellation)
                .Where(pair =>
                    Array.BinarySearch(doubtful.All, pair.Point) < 0
                    && Array.BinarySearch(doubtful.All, pair.Beneath) < 0
                )
                .Select(pair => pair.Point),
        ];

    /// <summary>
    /// Among so few pairs a wrong value can pass for noise on all of them. Another map that is nearly as likely is the
    /// only sign.
    /// </summary>
    private static bool HasRivalAmongFewPairs(FinishedFit fit, PointSupport support) =>
        fit.Learned is { } map
        && (support.Known.Sum() / 2) - fit.Problem.FreeUnknowns(map.Dimensions) < FewestChecksOfNoise
        && Alternatives
            .Gaps(fit, [.. Enumerable.Range(0, fit.Points.Count)])
            .Any(gaps => gaps.RowNorms(2).Maximum() > map.Errors.Tolerance());

    /// <summary>
    /// Groups that lie well apart meet every demand of an ordinal fit once each has shrunk to a spot.
    /// </summary>
    private static bool HasCollapsed(FitProblem values, Configuration points)
    {
        var sample = new PairSample(values);
        double[] lengths = Array.ConvertAll(sample.Pairs, pair => points.Distance(pair.I, pair.J));
        if (lengths.Length == 0)
        {
            return false;
        }

        double longLength = Statistics.Quantile([.. lengths], 0.9);
        double longValue = Statistics.Quantile([.. sample.Targets], 0.9);
        return lengths
                .Where(
                    (length, k) =>
                        length / longLength
                        < Math.Min(CollapsedLength, CollapsedShrinkage * sample.Targets[k] / longValue)
                )
                .Count()
            > LeastCollapsedShare * lengths.Length;
    }
}
