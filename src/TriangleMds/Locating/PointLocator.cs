using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Locating;

/// <summary>
/// Locates a point against a finished map, and says how sure that is. Leaves and new points both come here.
/// </summary>
/// <remarks>One thread uses it for point after point.</remarks>
internal sealed class PointLocator(PointModel model, int capacity)
{
    // A point may have outliers though the map's links had none.
    private const double MinOutlierRate = 0.01;

    // In median distances: ranges that need more noise than this agree on nothing.
    private const double MaxOwnSigma = 0.2;

    // In median distances: a range that misses by more says nothing of the place, however wide the noise has grown.
    private const double MaxInformativeError = 1;

    // The first residuals come from a fit to a few of the ranges, so the point's own sigma takes some rounds to settle.
    private const int RoundsOfOwnSigma = 3;

    // A share that is nearer to the common one changes the odds of a place too little to be worth a second search.
    private const double MinOwnOverCommonShare = 1.5;

    private readonly PointPosterior _posterior = new(model, capacity);

    /// <summary>The model under which points are located, given the noise that was learned with the map.</summary>
    public static PointModel ModelOf(
        Configuration map,
        Frame frame,
        NoiseModel noise,
        BiasPrior bias,
        TmdsOptions options
    ) => ModelOf(map, frame, noise, bias, StepLimits.Of(options), options.Seed);

    /// <summary>The same with the limits and the seed of a saved model.</summary>
    public static PointModel ModelOf(
        Configuration map,
        Frame frame,
        NoiseModel noise,
        BiasPrior bias,
        StepLimits limits,
        int seed
    )
    {
        NoiseModel withOutliers = noise with
        {
            OutlierRate = Math.Max(noise.OutlierRate, MinOutlierRate),
            Cutoff = NoiseModel.MinCutoff,
        };
        return new PointModel(map, frame, withOutliers, bias, limits, seed);
    }

    public PointEstimate Locate(ReadOnlySpan<Measurement> measurements)
    {
        // Under Gaussian noise a mode is its own mean.
        _posterior.Infer(measurements, samples: !model.Noise.Inliers.IsGaussian);
        PointEstimate estimate = Describe(_posterior);
        return WithOwnSigma(measurements, estimate) ?? WithOwnShare(measurements, estimate) ?? estimate;
    }

    /// <summary>
    /// A fit along d axes can zero d residuals. The sigma is taken from the lower tercile of the rest.
    /// </summary>
    private static double RobustSigma(Residual[] residuals, int axes)
    {
        double[] sizes = Array.ConvertAll(residuals, residual => Math.Abs(residual.Error) / residual.Scale);
        int redundancy = sizes.Length - axes;
        return redundancy > 0 ? Statistics.Select(sizes, axes + (redundancy / 3)) / GaussianQuantile.LowerTercile : 0;
    }

    private static int CountKept(NoiseModel noise, Residual[] residuals)
    {
        int kept = 0;
        foreach (Residual residual in residuals)
        {
            kept += noise.IsOutlier(residual) ? 0 : 1;
        }

        return kept;
    }

    private static PointEstimate Describe(PointPosterior posterior)
    {
        RangeSet ranges = posterior.Ranges;
        double[] position = posterior.Estimate[..ranges.Axes];
        double[] covariance = posterior.SecondMoments(position);
        Residual[] residuals = ranges.Residuals(posterior.Estimate);

        return new PointEstimate(
            position,
            posterior.Bias,
            covariance,
            ranges.Noise,
            residuals,
            DoubtOf(posterior, residuals),
            posterior.HasConverged
        );
    }

    private static PointDoubt DoubtOf(PointPosterior posterior, Residual[] residuals)
    {
        RangeSet ranges = posterior.Ranges;
        int lengths = ranges.Sides.AsSpan(0, ranges.Count).Count(0);
        if (ranges.Count <= ranges.Axes || lengths < ranges.Axes)
        {
            return PointDoubt.TooFewRanges;
        }

        int kept = CountKept(ranges.Noise, residuals);
        if (Support.IsUnsupported(kept, ranges.Count, ranges.Axes, ranges.Noise) || LacksAgreement(ranges, residuals))
        {
            return PointDoubt.Unsupported;
        }

        return posterior.IsAmbiguous ? PointDoubt.Ambiguous : PointDoubt.None;
    }

    /// <summary>
    /// Whether only the tails of the noise model explain the lengths, as when all are blocked or in another unit.
    /// </summary>
    /// <remarks>A blocked range bounds the place from one side, so it informs only beside clear ones.</remarks>
    private static bool LacksAgreement(RangeSet ranges, Residual[] residuals)
    {
        int lengths = 0;
        int kept = 0;
        int informative = 0;
        int farInliers = 0;
        for (int range = 0; range < residuals.Length; range++)
        {
            if (ranges.Sides[range] != 0)
            {
                continue;
            }

            bool isKept = !ranges.Noise.IsOutlier(residuals[range]);
            bool isInlier = isKept || ranges.Noise.Evaluate(residuals[range]).InlierProbability > 0.5;
            bool isNear = Math.Abs(residuals[range].Error) <= MaxInformativeError;
            lengths++;
            kept += isKept ? 1 : 0;
            informative += isInlier && isNear ? 1 : 0;
            farInliers += isInlier && !isNear ? 1 : 0;
        }

        // As many ranges as axes always agree on some place.
        bool hasNoCheck = informative < lengths && informative <= ranges.Axes;
        return kept == 0 || hasNoCheck || farInliers > informative;
    }

    /// <summary>
    /// The estimate under a sigma of the point's own, or null if the map's noise explains its ranges as well.
    /// </summary>
    private PointEstimate? WithOwnSigma(ReadOnlySpan<Measurement> measurements, PointEstimate shared)
    {
        int axes = shared.Position.Length;
        double minSigma = 2 * model.Noise.Sigma;
        bool keepsAll = CountKept(model.Noise, shared.Residuals) == measurements.Length;
        double explainedSigma = minSigma + Math.Abs(model.Noise.Inliers.MeanExcess);
        if (keepsAll || RobustSigma(shared.Residuals, axes) <= explainedSigma)
        {
            return null;
        }

        PointEstimate own = shared;
        double logMarginal = double.NegativeInfinity;
        for (int round = 0; round < RoundsOfOwnSigma; round++)
        {
            double sigma = Math.Max(minSigma, RobustSigma(own.Residuals, axes));
            var posterior = new PointPosterior(model.WithNoise(model.Noise.WithGaussian(sigma)), measurements.Length);
            posterior.Infer(measurements, samples: false);
            own = Describe(posterior);
            logMarginal = posterior.LogMarginal;
        }

        // An exact map says nothing of how well a further point is measured.
        double leadNeeded = model.Noise.Sigma <= NoiseModel.MinSigma ? 0 : Score.DecisiveLead;
        if (!(logMarginal > _posterior.LogMarginal + GainOfOwnOutlierRate(shared) + leadNeeded))
        {
            return null;
        }

        double varianceFactor = ConfidenceRadius.VarianceFactor(axes, measurements.Length - axes);
        return own with
        {
            Covariance = Array.ConvertAll(own.Covariance, entry => entry * varianceFactor),
            Doubt = own.Noise.Sigma > Math.Max(MaxOwnSigma, minSigma) ? PointDoubt.Unsupported : own.Doubt,
        };
    }

    /// <summary>The estimate under the point's own share of outliers, or null if that is the usual one.</summary>
    private PointEstimate? WithOwnShare(ReadOnlySpan<Measurement> measurements, PointEstimate shared)
    {
        double share = OwnShare.Of(shared.Residuals, model.Noise);
        if (share < MinOwnOverCommonShare * model.Noise.OutlierRate)
        {
            return null;
        }

        _posterior.Infer(measurements, samples: !model.Noise.Inliers.IsGaussian, share);
        return Describe(_posterior);
    }

    /// <summary>
    /// Many large residuals may also be many outliers. This is what the log likelihood gains if the point's own share
    /// of outliers replaces the model's rate.
    /// </summary>
    private double GainOfOwnOutlierRate(PointEstimate estimate)
    {
        static double Term(double count, double total, double rate) =>
            count > 0 ? count * Math.Log(count / total / rate) : 0;

        double total = estimate.Residuals.Length;
        double inliers = estimate.Residuals.Sum(residual => model.Noise.Evaluate(residual).InlierProbability);
        return Term(inliers, total, 1 - model.Noise.OutlierRate)
            + Term(total - inliers, total, model.Noise.OutlierRate);
    }
}
