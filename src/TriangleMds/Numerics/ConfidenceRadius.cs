namespace TriangleMds.Numerics;

/// <summary>The radius that holds a position 95 times in 100.</summary>
internal static class ConfidenceRadius
{
    // The 95% point of the standard normal distribution.
    private const double Normal95 = 1.6449;

    /// <summary>
    /// What a covariance must be multiplied by if its sigma was estimated with so many degrees of freedom: the 95%
    /// point of Fisher's F over that of chi-square. The formula is exact in the plane.
    /// </summary>
    public static double VarianceFactor(int axes, double degreesOfFreedom)
    {
        double rate = (ChiSquare95(axes) - axes + 2) / Math.Max(1, degreesOfFreedom);
        return (Math.Exp(rate) - 1) / rate;
    }

    /// <summary>
    /// The squared error is taken as a chi-square of the same mean and variance (Satterthwaite, 1946), which is right
    /// to 2% for any ellipse.
    /// </summary>
    public static double Of(ReadOnlySpan<double> covariance, int axes)
    {
        double trace = 0;
        for (int axis = 0; axis < axes; axis++)
        {
            trace += covariance[axis * (axes + 1)];
        }

        if (!(trace > 0 && double.IsFinite(trace)))
        {
            return trace == 0 ? 0 : double.PositiveInfinity;
        }

        double inverseDegrees = 0;
        foreach (double entry in covariance)
        {
            inverseDegrees += entry / trace * (entry / trace);
        }

        // No covariance has less than one degree, but rounding can leave a nearly singular one indefinite.
        return Math.Sqrt(trace * inverseDegrees * ChiSquare95(Math.Max(1, 1 / inverseDegrees)));
    }

    /// <summary>Wilson and Hilferty (1931).</summary>
    private static double ChiSquare95(double degrees)
    {
        double variance = 2 / (9 * degrees);
        return degrees * Math.Pow(1 - variance + (Normal95 * Math.Sqrt(variance)), 3);
    }
}
