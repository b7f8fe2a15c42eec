using MathNet.Numerics;

namespace TriangleMds.Model;

/// <summary>A point's own share of outliers, drawn towards the common one.</summary>
/// <remarks>
/// Most devices are sound, and have the common share. A few are faulty, and may have any: a spike-and-slab prior. So
/// the chance differences between sound points change next to nothing, and a faulty one is not held back by them.
/// </remarks>
internal static class OwnShare
{
    // The prior odds that a device is faulty. The links of a faulty one soon outweigh them.
    private const double OddsOfFault = 0.05;

    /// <summary>The posterior mean of the share, and never less than the common one.</summary>
    /// <param name="outliers">The expected number of outliers among the point's links.</param>
    /// <param name="links">The number of those links.</param>
    /// <param name="common">The share among all links.</param>
    public static double Of(double outliers, double links, double common)
    {
        // Laplace's rule: the mean under a uniform prior.
        double ifFaulty = (outliers + 1) / (links + 2);
        if (!(ifFaulty > common && outliers > common * links))
        {
            return common;
        }

        // k outliers of n have the likelihood r^k (1 - r)^(n - k), whose mean over all r is B(k + 1, n - k + 1).
        double inliers = Math.Max(0, links - outliers);
        double logIfSound = (outliers * Math.Log(common)) + (inliers * Math.Log(1 - common));
        double logIfFaulty = SpecialFunctions.BetaLn(outliers + 1, inliers + 1);
        double probability = SpecialFunctions.Logistic(Math.Log(OddsOfFault) + logIfFaulty - logIfSound);
        return double.Lerp(common, ifFaulty, probability);
    }

    /// <summary>The share of a point with these residuals.</summary>
    public static double Of(ReadOnlySpan<Residual> residuals, NoiseModel noise)
    {
        double outliers = 0;
        foreach (Residual residual in residuals)
        {
            outliers += 1 - noise.Evaluate(residual).InlierProbability;
        }

        return Of(outliers, residuals.Length, noise.OutlierRate);
    }
}
