namespace TriangleMds.Model;

/// <summary>
/// Quantiles of |z| for a standard normal z. A quantile of absolute residuals over one of these is a sigma.
/// </summary>
internal static class GaussianQuantile
{
    public const double Median = 0.6745;

    /// <summary>The lower tercile stays finite with up to two thirds outliers.</summary>
    public const double LowerTercile = 0.43;
}
