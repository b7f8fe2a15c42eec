using System.Runtime.CompilerServices;

namespace TriangleMds;

/// <summary>Small summaries of arrays in which NaN marks a missing value.</summary>
internal static class Statistics
{
    // A median of this many values is within a few percent of the true one, which is all a unit needs.
    private const int TypicalSample = 2048;
    private const int RoughSample = 512;

    /// <summary>The median of the positive values, from a sample, or 1 if there are none. Every tolerance is relative to it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double TypicalDistance(ReadOnlySpan<double> values)
    {
        List<double> sample = new(TypicalSample);
        int stride = Math.Max(1, values.Length / TypicalSample);

        // Where most values are missing or zero, further passes fill the gaps between the first one's samples.
        for (int offset = 0; offset < stride && sample.Count < TypicalSample / 2; offset++)
        {
            for (long at = offset; at < values.Length; at += stride)
            {
                if (values[(int)at] > 0)
                {
                    sample.Add(values[(int)at]);
                }
            }
        }

        return sample.Count == 0 ? 1 : Quantile(sample.ToArray(), 0.5);
    }

    /// <summary>The value below which a share of the values lie. Reorders them.</summary>
    public static double Quantile(Span<double> values, double share)
    {
        values.Sort();
        return values[(int)(share * (values.Length - 1))];
    }

    /// <summary>A few hundred of the values, evenly spaced and then sorted: enough for a rough quantile.</summary>
    public static double[] SortedSample(double[] values)
    {
        int stride = 1 + (values.Length / RoughSample);
        double[] sample = new double[(values.Length + stride - 1) / stride];
        for (int k = 0; k < sample.Length; k++)
        {
            sample[k] = values[k * stride];
        }

        Array.Sort(sample);
        return sample;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool HasMissing(ReadOnlySpan<double> values)
    {
        foreach (double value in values)
        {
            if (double.IsNaN(value))
            {
                return true;
            }
        }

        return false;
    }
}
