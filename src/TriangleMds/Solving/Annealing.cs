namespace TriangleMds.Solving;

/// <summary>
/// Graduated non-convexity: a loss that forgives residuals beyond a scale is lowered again and again while that scale
/// shrinks.
/// </summary>
internal static class Annealing
{
    /// <param name="first">The first scale, at which the loss is nearly least squares.</param>
    /// <param name="last">The scale at or below which it ends.</param>
    /// <param name="cooling">Each scale as a share of the one before.</param>
    /// <param name="round">Fits at one scale, and says whether to go on.</param>
    public static void Run(double first, double last, double cooling, Func<double, bool> round)
    {
        double scale = first;
        while (round(scale) && scale > last)
        {
            scale *= cooling;
        }
    }
}
