namespace TriangleMds.Trust;

/// <summary>The radius that holds a position 95 times in 100.</summary>
internal static class Radius
{
    // The 95% point of the standard normal law.
    private const double Normal95 = 1.6449;

    /// <summary>
    /// What a covariance must be multiplied by where the noise was learned from so few spare pairs: Fisher's F, exactly
    /// so in the plane.
    /// </summary>
    public static double Widening(int axes, double checks)
    {
        double rate = (ChiSquare95(axes) - axes + 2) / Math.Max(1, checks);
        return (Math.Exp(rate) - 1) / rate;
    }

    /// <summary>
    /// The squared error is taken as a chi-square of the same mean and variance (Satterthwaite), which is right to 2%
    /// for any ellipse.
    /// </summary>
    public static double Of(ReadOnlySpan<double> covariance, int axes)
    {
        double trace = 0;
        double squares = 0;
        for (int a = 0; a < axes; a++)
        {
            trace += covariance[(a * axes) + a];
        }

        foreach (double entry in covariance)
        {
            squares += entry / trace * (entry / trace);
        }

        return trace == 0 ? 0
            : double.IsFinite(trace) && trace > 0 ? Math.Sqrt(trace * squares * ChiSquare95(1 / squares))
            : double.PositiveInfinity;
    }

    /// <summary>Wilson and Hilferty's cube.</summary>
    private static double ChiSquare95(double degrees) =>
        degrees * Math.Pow(1 - (2 / (9 * degrees)) + (Normal95 * Math.Sqrt(2 / (9 * degrees))), 3);
}
