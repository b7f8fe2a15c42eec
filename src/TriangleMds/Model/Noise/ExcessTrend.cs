using System.Runtime.CompilerServices;

namespace TriangleMds.Model;

/// <summary>How the chance of an excess depends on the length: a longer path meets more walls.</summary>
/// <remarks>
/// The odds of an excess are those at the typical length, times a power of the length. A distribution knows only the
/// former, and this reweighs its two parts. The default value has no trend.
/// </remarks>
/// <param name="Power">That power.</param>
internal readonly record struct ExcessTrend(int Power)
{
    // In typical lengths: keeps the odds and their slope finite.
    private const double MinLength = 0.01;

    /// <summary>In an office the odds grow with about the cube of the length.</summary>
    public static ExcessTrend Steep => new(3);

    public bool Exists => Power > 0;

    /// <summary>The share of the values of a length that have an excess.</summary>
    public double ShareAt(double length, double typicalShare)
    {
        double odds = OddsFactor(length) * typicalShare;
        return odds / (1 - typicalShare + odds);
    }

    /// <summary>The typical share under which some lengths have the wanted mean share, to first order.</summary>
    public double TypicalShare(double wantedMean, double presentShare, double[] lengths)
    {
        static double Odds(double share) => share / (1 - share);

        ExcessTrend trend = this;
        double presentMean = lengths.Average(length => trend.ShareAt(length, presentShare));
        double odds = Odds(presentShare) * Odds(wantedMean) / Odds(presentMean);
        return double.IsNormal(odds) ? Math.Min(odds / (1 + odds), OneSidedMixture.MaxExcessShare) : presentShare;
    }

    /// <summary>What the density of an error is multiplied by at a length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double DensityFactor(double length, double typicalShare, double noiseProbability)
    {
        double gain = OddsFactor(length) - 1;
        return (1 + (gain * (1 - noiseProbability))) / (1 + (gain * typicalShare));
    }

    /// <summary>A distribution's response to a residual, at the residual's own length.</summary>
    public ErrorResponse Apply(in ErrorResponse typical, in Residual residual, IErrorDistribution inliers)
    {
        // The noise's part of the influence and of the weight is a Gaussian's, and the rest is the excess's.
        double length = residual.Value - residual.Error;
        double odds = OddsFactor(length);
        double noise = typical.NoiseProbability;
        double total = noise + (odds * (1 - noise));
        double noiseWeight = noise / (inliers.Sigma * inliers.Sigma * residual.Inflation);
        double Reweighed(double ofNoise, double ofBoth) => (ofNoise + (odds * (ofBoth - ofNoise))) / total;

        // The likelihood also changes with the length through the share itself.
        double surprise = 1 - (noise / total) - ShareAt(length, inliers.ExcessShare);
        double slopeOfShare = length > MinLength ? Power * surprise * residual.Scale / length : 0;
        return new ErrorResponse(
            typical.Density * DensityFactor(length, inliers.ExcessShare, noise),
            Reweighed(noiseWeight * residual.Error / residual.Scale, typical.Influence) + slopeOfShare,
            Reweighed(Math.Min(noiseWeight, typical.Weight), typical.Weight),
            noise / total
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double OddsFactor(double length)
    {
        double bounded = Math.Clamp(length, MinLength, 1 / MinLength);
        double factor = 1;
        for (int k = 0; k < Power; k++)
        {
            factor *= bounded;
        }

        return factor;
    }
}
