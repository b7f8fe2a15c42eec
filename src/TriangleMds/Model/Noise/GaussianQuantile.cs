using TriangleMds.Numerics;

namespace TriangleMds.Model;

/// <summary>
/// Quantiles of |z| for a standard normal z. A quantile of absolute residuals over one of these is a sigma.
/// </summary>
internal static class GaussianQuantile
{
    public const double Median = 0.6745;

    /// <summary>The lower tercile stays finite with up to two thirds outliers.</summary>
    public const double LowerTercile = 0.43;

    /// <summary>From the lowest decile of z itself to the highest.</summary>
    public const double DecileRange = 2.563;

    /// <summary>The sigma that the median of some absolute residuals shows, or 0 for none. Reorders them.</summary>
    public static double Sigma(Span<double> sizes) => sizes.IsEmpty ? 0 : Statistics.Quantile(sizes, 0.5) / Median;
}
