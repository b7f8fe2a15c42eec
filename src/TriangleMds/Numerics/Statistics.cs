using System.Numerics;
using System.Runtime.CompilerServices;

namespace TriangleMds.Numerics;

/// <summary>Small summaries of arrays in which NaN marks a missing value.</summary>
internal static class Statistics
{
    /// <summary>Enough of one point's values to find their median roughly.</summary>
    public const int ValuesForMedian = 31;

    // A median of this many values is within a few percent of the true one, which is all a unit needs.
    private const int TypicalSample = 2048;
    private const int RoughSample = 512;

    /// <summary>
    /// The median of the positive values, from a sample, or 1 if there are none. Every tolerance is relative to it.
    /// </summary>
    public static double TypicalDistance(ReadOnlySpan<double> values, ReadOnlySpan<bool> excluded = default)
    {
        double[] sample = PositiveSample(values, excluded);
        return sample.Length > 0 ? Quantile(sample, 0.5) : 1;
    }

    /// <summary>A few thousand of the positive values that are not excluded, evenly spaced.</summary>
    public static double[] PositiveSample(ReadOnlySpan<double> values, ReadOnlySpan<bool> excluded = default)
    {
        List<double> sample = new(TypicalSample);
        int stride = Math.Max(1, values.Length / TypicalSample);

        // Where most values are missing or zero, further passes fill the gaps between the first one's samples.
        for (int offset = 0; offset < stride && sample.Count < TypicalSample / 2; offset++)
        {
            for (long at = offset; at < values.Length; at += stride)
            {
                bool isExcluded = !excluded.IsEmpty && excluded[(int)at];
                if (values[(int)at] > 0 && !isExcluded)
                {
                    sample.Add(values[(int)at]);
                }
            }
        }

        return [.. sample];
    }

    /// <summary>The value below which a share of the values lie. Reorders them.</summary>
    public static double Quantile(Span<double> values, double share) =>
        Select(values, (int)(share * (values.Length - 1)));

    /// <summary>The median of a few dozen evenly spaced values that are not missing, if there is any.</summary>
    public static double RoughMedian(double[] values, double otherwise) =>
        RoughMedian(values.Length, k => values[k], otherwise);

    /// <inheritdoc cref="RoughMedian(double[], double)"/>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double RoughMedian(int length, Func<int, double> valueAt, double otherwise)
    {
        Span<double> some = stackalloc double[ValuesForMedian];
        int step = 1 + (length / some.Length);
        int count = 0;
        for (int offset = 0; offset < step && count < some.Length / 2; offset++)
        {
            for (int k = offset; k < length && count < some.Length; k += step)
            {
                some[count] = valueAt(k);
                count += double.IsNaN(some[count]) ? 0 : 1;
            }
        }

        return count == 0 ? otherwise : Select(some[..count], count / 2);
    }

    /// <summary>The width of the middle half of the values. Reorders them.</summary>
    public static double QuartileRange(Span<double> values) =>
        Select(values, values.Length * 3 / 4) - Select(values, values.Length / 4);

    /// <summary>
    /// The value that sorting would put at a rank, in linear time (Hoare's selection). Reorders them.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Select(Span<double> values, int rank)
    {
        if (CountMissing(values) > 0)
        {
            values.Sort();
            return values[rank];
        }

        var random = new SeededRandom(0);
        while (values.Length > 1)
        {
            double pivot = values[random.Next(values.Length)];
            int below = MoveToFront(values, pivot, withEqual: false);
            if (rank < below)
            {
                values = values[..below];
                continue;
            }

            int notAbove = below + MoveToFront(values[below..], pivot, withEqual: true);
            if (rank < notAbove)
            {
                return pivot;
            }

            values = values[notAbove..];
            rank -= notAbove;
        }

        return values[rank];
    }

    /// <summary>Up to <paramref name="count"/> items, each from the middle of its share of the list.</summary>
    public static int[] EvenlySpaced(int[] items, int count)
    {
        int taken = Math.Min(count, items.Length);
        return [.. Enumerable.Range(0, taken).Select(k => items[(int)((k + 0.5) * items.Length / taken)])];
    }

    /// <summary>A few hundred of the values, evenly spaced: enough for a rough quantile.</summary>
    public static double[] Sample(double[] values) => Every(1 + (values.Length / RoughSample), values);

    /// <summary>The first item, and each that is a whole number of strides after it.</summary>
    public static T[] Every<T>(int stride, T[] items)
    {
        var some = new T[(items.Length + stride - 1) / stride];
        for (int k = 0; k < some.Length; k++)
        {
            some[k] = items[k * stride];
        }

        return some;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int CountMissing(ReadOnlySpan<double> values)
    {
        Vector<long> known = default;
        int k = 0;
        for (; k <= values.Length - Vector<double>.Count; k += Vector<double>.Count)
        {
            // A number equals itself, which gives -1 in its lane.
            var some = new Vector<double>(values[k..]);
            known -= Vector.Equals(some, some);
        }

        int missing = k - (int)Vector.Sum(known);
        for (; k < values.Length; k++)
        {
            missing += double.IsNaN(values[k]) ? 1 : 0;
        }

        return missing;
    }

    /// <summary>
    /// Lomuto's partition, which swaps every value so that it need not branch. Returns how many were moved to the
    /// front.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int MoveToFront(Span<double> values, double pivot, bool withEqual)
    {
        int count = 0;
        foreach (ref double place in values)
        {
            double value = place;
            place = values[count];
            values[count] = value;
            bool belongsInFront = withEqual ? value <= pivot : value < pivot;
            count += belongsInFront ? 1 : 0;
        }

        return count;
    }
}
