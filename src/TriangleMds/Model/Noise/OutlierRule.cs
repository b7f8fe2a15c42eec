using System.Runtime.CompilerServices;

namespace TriangleMds.Model;

/// <summary>
/// The one rule that calls a measurement wrong: it is probably more than noise, and more than rounding.
/// </summary>
/// <remarks>The search only trims links for the time being, by a cheaper test, and reports none of them.</remarks>
internal static class OutlierRule
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsOutlier(this NoiseModel noise, in Residual residual)
    {
        double cutoff = NoiseModel.MinCutoff * noise.Sigma * residual.Scale;
        return residual.Error * residual.Error > cutoff * cutoff * residual.Inflation
            && noise.Evaluate(residual).NoiseProbability < 0.5
            && Math.Abs(residual.Error) > noise.Resolution.Slack(residual.Value);
    }

    /// <summary>A reading is rejected with the link that it is part of, or else on its own.</summary>
    /// <param name="noise">The noise model.</param>
    /// <param name="link">The residual of the link.</param>
    /// <param name="count">The number of readings in the link.</param>
    /// <param name="value">The reading, which also scatters about the link's mean.</param>
    /// <param name="isInLink">Whether it had a part in the link's value.</param>
    public static bool IsOutlierReading(this NoiseModel noise, in Residual link, int count, double value, bool isInLink)
    {
        if (isInLink && noise.IsOutlier(link))
        {
            return true;
        }

        double linkSigma = noise.Sigma * noise.Scale.OfCount(count);
        double inflation = link.Inflation + (noise.ScatterAboutMean(count) / (linkSigma * linkSigma));
        return noise.IsOutlier(new Residual(value, link.Error + (value - link.Value), link.Scale, inflation));
    }
}
