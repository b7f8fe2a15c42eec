using System.Runtime.CompilerServices;
using MathNet.Numerics.RootFinding;

namespace TriangleMds.Solving;

/// <summary>
/// The penalized stress of Busing, Groenen and Heiser (2005, Psychometrika 70: 71): stress^(2λ) (1 + ω / v²), where v
/// is the targets' coefficient of variation.
/// </summary>
/// <remarks>
/// In a rectangle no value joins two rows or two columns. With all rows on one spot and the columns on a circle round
/// it, equal targets fit any values exactly. The penalty makes equal targets infinitely bad, and leaves an exact fit at
/// 0. For a given map the best targets are max(0, g - c), where g is the usual regression and c is one number.
/// </remarks>
internal static class UnfoldingPenalty
{
    // λ and ω. At a smaller ω the rows of noisy rankings bunch, and at a larger one the curve bends until it loses
    // their order.
    private const double Strength = 0.5;
    private const double Range = 0.25;

    // In typical distances. The loss is stationary in c, so its error is the square of this.
    private const double Accuracy = 1e-10;
    private const int MaxSteps = 100;

    // Keeps the factor finite where rounding is all that varies.
    private const double MinVariance = 1e-12;

    /// <summary>Lowers a regression to the best targets, which are yet to be scaled.</summary>
    /// <param name="regression">The rising function of the values that is nearest to the map's distances.</param>
    /// <param name="weights">A weight for each, or none for equal weights.</param>
    /// <param name="meanSquare">The mean of the squared distances.</param>
    /// <param name="maxShift">The largest c, which must be below the regression's end.</param>
    public static void Lower(double[] regression, double[] weights, double meanSquare, double maxShift)
    {
        // For targets f with a mean square of 1 and a mean of m, the derivative by f vanishes where
        // c = stress² ω m / (λ (1 - m²) (1 - m² + ω m²)).
        double Excess(double shift)
        {
            (double mean, double rms) = Moments(regression, weights, shift);
            double m = mean / rms;
            double variance = Math.Max(1 - (m * m), MinVariance);
            double squaredStress = Math.Max(0, 1 - (2 * (rms + (shift * m))) + meanSquare);
            return (shift * Strength * variance * (variance + (Range * m * m))) - (squaredStress * Range * m);
        }

        double best = maxShift;
        if (maxShift > 0 && Excess(maxShift) > 0)
        {
            _ = Brent.TryFindRoot(Excess, 0, maxShift, Accuracy, MaxSteps, out best);
        }

        for (int k = 0; k < regression.Length; k++)
        {
            regression[k] = Math.Max(0, regression[k] - best);
        }
    }

    /// <summary>(1 + ω / v²)^(1 / λ), which multiplies the squared stress.</summary>
    public static double Factor(double[] targets, double[] weights)
    {
        (double mean, double rms) = Moments(targets, weights, shift: 0);
        double m = rms > 0 ? mean / rms : 1;
        return Math.Pow(1 + (Range * m * m / Math.Max(1 - (m * m), MinVariance)), 1 / Strength);
    }

    /// <summary>The mean and the root mean square of max(0, value - shift).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double Mean, double Rms) Moments(double[] values, double[] weights, double shift)
    {
        double total = 0;
        double sum = 0;
        double squares = 0;
        for (int k = 0; k < values.Length; k++)
        {
            double weight = k < weights.Length ? weights[k] : 1;
            double value = Math.Max(0, values[k] - shift);
            total += weight;
            sum += weight * value;
            squares += weight * value * value;
        }

        return (sum / total, Math.Sqrt(squares / total));
    }
}
