using System.Runtime.CompilerServices;

namespace TriangleMds.Model;

/// <summary>
/// How values stray from a map: some are outliers, and the rest have an error times a scale of their own.
/// </summary>
/// <remarks>p(value) = (1 - rate) inliers(error / scale) / scale + rate outliers(value).</remarks>
/// <param name="Inliers">The distribution of the errors.</param>
/// <param name="OutlierRate">The share of the values that have nothing to do with their pairs.</param>
/// <param name="Scale">How the size of an error depends on the link.</param>
internal sealed record NoiseModel(IErrorDistribution Inliers, double OutlierRate, ScaleModel Scale)
{
    /// <summary>Less noise than this is rounding: it covers values that went through single precision.</summary>
    public const double MinSigma = 1e-7;

    /// <summary>No value within this many sigmas is an outlier, which keeps false alarms below 0.3%.</summary>
    public const double MinCutoff = 3;

    public OutlierDistribution Outliers { get; init; } = new(1, 1);

    public ExcessTrend ExcessTrend { get; init; }

    public Resolution Resolution { get; init; } = Resolution.Unlimited;

    /// <inheritdoc cref="Links.ReadingVariance"/>
    public double ReadingVariance { get; init; }

    /// <summary>
    /// In sigmas: where a value becomes likelier wrong than right. It sets the <see cref="Tolerance(double, double)"/>.
    /// </summary>
    public double Cutoff { get; init; } = MinCutoff;

    /// <summary>The noise of a typical link.</summary>
    public double Sigma => Inliers.Sigma;

    /// <summary>The noise of one reading of a typical link.</summary>
    public double ReadingSigma => Math.Sqrt((Sigma * Sigma) + ScatterAboutMean(Scale.TypicalCount));

    /// <summary>The share of the values that have noise alone.</summary>
    public double CleanShare => (1 - OutlierRate) * (1 - Inliers.ExcessShare);

    /// <summary>The <see cref="Tolerance(double, double)"/> of a typical link.</summary>
    public double TypicalTolerance => Tolerance(1, 1);

    public static NoiseModel Gaussian(double sigma) => new(new GaussianDistribution(sigma), 0, default);

    /// <summary>
    /// The posterior mean under a Beta(0.3, 9.7) prior, so that a clean table can still have an outlier.
    /// </summary>
    public static double SmoothedRate(double outliers, double links) => (outliers + 0.3) / (links + 10);

    /// <summary>In nats: what a parameter must gain. With few links to spare, a richer model wins by chance.</summary>
    /// <remarks>Twice Akaike's penalty, and a term in 1 / degrees of freedom as in its small-sample form.</remarks>
    public static double ParameterPenalty(double degreesOfFreedom) => 2 + (30 / Math.Max(1, degreesOfFreedom));

    /// <summary>
    /// A step of x across a link lengthens it by about x² / 2. So a direction that no link runs along is still known to
    /// about the root of sigma, which is this precision.
    /// </summary>
    public static double SidewaysPrecision(double sigma) => 0.25 / sigma;

    /// <summary>The same outliers, with Gaussian noise of one size on all links.</summary>
    public NoiseModel WithGaussian(double sigma) =>
        this with
        {
            Inliers = new GaussianDistribution(sigma),
            Scale = default,
            ExcessTrend = default,
            Cutoff = MinCutoff,
        };

    /// <summary>
    /// Splits a typical link's variance into the part that its readings share and the part that averages out.
    /// </summary>
    public NoiseModel WithAveraging()
    {
        if (ReadingVariance == 0 || Scale.TypicalCount == 0)
        {
            return this;
        }

        double shared = Math.Max(0, (Sigma * Sigma) - (ReadingVariance / Scale.TypicalCount));
        return this with { Scale = Scale with { AveragingShare = ReadingVariance / (ReadingVariance + shared) } };
    }

    /// <summary>The variance of one of n readings about their mean.</summary>
    public double ScatterAboutMean(double count) => count > 1 ? ReadingVariance * (1 - (1 / count)) : 0;

    /// <summary>In nats: what the model's parameters must gain.</summary>
    public double Penalty(double degreesOfFreedom)
    {
        int count = Inliers.ShapeParameters + Scale.Parameters + (ExcessTrend.Exists ? 1 : 0);
        double parameters = count * ParameterPenalty(degreesOfFreedom);

        // Measured noise is seldom quite Gaussian, so the others start ahead, unless links are so few that sigma could
        // collapse.
        double priorAgainstFamily = Inliers.IsGaussian ? 0 : (25 / Math.Max(1, degreesOfFreedom)) - 1.5;
        return parameters + priorAgainstFamily;
    }

    /// <summary>About how far a good value may be from its prediction.</summary>
    /// <param name="value">The value.</param>
    /// <param name="linkScale">From <see cref="ScaleModel.OfLink"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Tolerance(double value, double linkScale) =>
        Math.Max(Cutoff * Sigma * Scale.OfLength(value) * linkScale, Resolution.Slack(value));

    /// <summary>The tolerance of a link.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Tolerance(Links links, int link) => Tolerance(links.Values[link], Scale.OfLink(links, link));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LinkResponse Evaluate(in Residual residual) =>
        Mix(residual, Inliers.Evaluate(residual.Error / residual.Scale, residual.Inflation));

    /// <summary>
    /// Mixes what the inliers' distribution makes of a residual with the chance that it is an outlier.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LinkResponse Mix(in Residual residual, in ErrorResponse typical)
    {
        ErrorResponse inlier = ExcessTrend.Exists ? ExcessTrend.Apply(typical, residual, Inliers) : typical;
        double inverseScale = 1 / residual.Scale;
        double rate = double.MaxNative(OutlierRate, residual.OutlierShare);
        double inlierRatio = (1 - rate) * inlier.Density * Outliers.InverseDensity(residual.Value) * inverseScale;
        double ratio = inlierRatio + rate;
        double probability = inlierRatio / ratio;
        if (!(probability > 0))
        {
            return new LinkResponse(ratio, 0, 0, 0, 0);
        }

        return new LinkResponse(
            ratio,
            probability,
            probability * inlier.Influence * inverseScale,
            probability * inlier.Weight * inverseScale * inverseScale,
            probability * inlier.NoiseProbability
        );
    }
}

/// <summary>A value set against a map.</summary>
/// <param name="Value">The value.</param>
/// <param name="Error">The value less its prediction.</param>
/// <param name="Scale">From <see cref="ScaleModel.At"/>.</param>
/// <param name="Inflation">1 + the variance of the prediction over that of the noise.</param>
/// <param name="OutlierShare">The <see cref="OwnShare"/> of its points, if that is known.</param>
internal readonly record struct Residual(
    double Value,
    double Error,
    double Scale,
    double Inflation = 1,
    double OutlierShare = 0
);

/// <summary>What a noise model makes of a residual.</summary>
/// <param name="LikelihoodRatio">The value's density given the map, over its density as an outlier.</param>
/// <param name="InlierProbability">The probability that the value belongs to its pair.</param>
/// <param name="Influence">The slope of the log ratio in the prediction.</param>
/// <param name="Weight">The IRLS weight.</param>
/// <param name="NoiseProbability">The probability that it is an inlier with noise alone.</param>
internal readonly record struct LinkResponse(
    double LikelihoodRatio,
    double InlierProbability,
    double Influence,
    double Weight,
    double NoiseProbability
);
