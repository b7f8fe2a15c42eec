using System.Numerics;
using System.Runtime.CompilerServices;
using TriangleMds.Numerics;

namespace TriangleMds.Model;

/// <summary>The distribution of a value that has nothing to do with its pair.</summary>
/// <remarks>It is as spread as all the values are, and Cauchy, so that no value is too wild for it.</remarks>
internal readonly record struct OutlierDistribution(double Centre, double Width)
{
    // Keeps it from becoming a spike where most values are equal.
    private const double MinWidth = 0.01;

    public static OutlierDistribution Of(double[] values)
    {
        double[] sample = values.Length == 0 ? [1] : [.. values];
        double median = Statistics.Select(sample, sample.Length / 2);
        double byQuartiles = Statistics.QuartileRange(sample) / 2;

        // Among tight clusters most values are alike, and only the shortest twentieth shows how far they range.
        double byShortValues = (median - Statistics.Select(sample, sample.Length / 20)) / 3;

        // A few values may be alike by chance.
        double minWidth = Math.Max(MinWidth, 1.0 / sample.Length);
        return new OutlierDistribution(median, Math.Max(minWidth, Math.Max(byQuartiles, byShortValues)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double InverseDensity(double value) => Math.PI * (Width + ((value - Centre) * (value - Centre) / Width));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<double> InverseDensities(Vector<double> values)
    {
        Vector<double> gaps = values - new Vector<double>(Centre);
        return new Vector<double>(Math.PI * Width) + (Math.PI / Width * gaps * gaps);
    }
}
