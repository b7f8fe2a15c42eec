using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using TriangleMds.Numerics;

namespace TriangleMds.Model;

/// <summary>Takes values to the model's unit, in which the median distance is 1, and back.</summary>
/// <param name="Length">The length that 1 stands for.</param>
/// <param name="Offset">The value that 0 stands for: a rough common bias, which is taken off every value.</param>
internal readonly record struct Units(double Length, double Offset)
{
    /// <summary>
    /// Sentinels such as double.MaxValue are cut down to this, so that sums of their squares stay finite.
    /// </summary>
    public const double MaxValue = 1e100;

    /// <summary>The squares of lengths beyond this could overflow.</summary>
    public const double MaxLength = 1e120;

    // Among points spread over a plane, median distance = this × (median - 5% quantile). An offset leaves that
    // difference as it is.
    private const double MedianPerLowerSpread = 1.35;

    public static Units Identity => new(1, 0);

    public static Units Of(double[] values) => new(Statistics.TypicalDistance(values), 0);

    /// <summary>
    /// For values that may hold a bias many times the size of the map, under which no start is found.
    /// </summary>
    /// <param name="values">The measured values.</param>
    /// <param name="minLength">A length that the median distance is known to reach.</param>
    public static Units WithOffset(double[] values, double minLength)
    {
        double[] sample = Statistics.PositiveSample(values);
        if (sample.Length == 0)
        {
            return Identity;
        }

        double median = Statistics.Quantile(sample, 0.5);
        double lowerSpread = median - Statistics.Quantile(sample, 0.05);
        double offset = median - Math.Max(minLength, MedianPerLowerSpread * lowerSpread);
        bool isMostlyOffset = offset > median / 2 && offset < median;
        return isMostlyOffset ? new Units(median - offset, offset) : new Units(median, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ToModel(double value)
    {
        double scaled = (value - Offset) / Length;
        return Math.Abs(scaled) > MaxValue ? Math.CopySign(MaxValue, scaled) : scaled;
    }

    /// <summary>The same for many values in place, none of which is negative.</summary>
    public void ToModel(Span<double> values)
    {
        TensorPrimitives.Subtract(values, Offset, values);
        TensorPrimitives.Divide(values, Length, values);
        TensorPrimitives.Min(values, MaxValue, values);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ToCaller(double value) => (value * Length) + Offset;
}
