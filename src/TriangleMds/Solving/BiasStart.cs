using TriangleMds.Numerics;

namespace TriangleMds.Solving;

/// <summary>
/// A first guess at a common bias. It may be many times the size of the map, and no start could be found with it left
/// in.
/// </summary>
internal static class BiasStart
{
    // Among points spread over a plane, the median distance is this many times its lead over the shortest twentieth.
    private const double LowShare = 0.05;
    private const double MedianPerLead = 1.35;

    /// <summary>The offset to take off every value, or 0 if the values may well be mostly distance.</summary>
    /// <param name="values">The measured values.</param>
    /// <param name="leastLength">A length that the typical distance is known to reach.</param>
    public static double Offset(double[] values, double leastLength)
    {
        double[] sample = Statistics.PositiveSample(values);
        if (sample.Length == 0)
        {
            return 0;
        }

        double median = Statistics.Quantile(sample, 0.5);
        double length = Math.Max(leastLength, MedianPerLead * (median - Statistics.Quantile(sample, LowShare)));
        return length < median / 2 && median - length < median ? median - length : 0;
    }
}
