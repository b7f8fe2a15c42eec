using System.Runtime.CompilerServices;
using TriangleMds.Numerics;

namespace TriangleMds.Model;

/// <summary>A rising function from measured values to distances, straight between its knots, and its inverse.</summary>
internal sealed class MonotoneCurve
{
    /// <summary>In median distances: a curve that was found from the values is only known about this well.</summary>
    public const double Precision = 0.002;

    // Finer knots would follow only the noise of single pairs.
    private const int MaxKnots = 4096;

    // Beyond its ends the curve goes on with the slope of the last 1 / EndShare of its knots.
    private const int EndShare = 50;

    private readonly RisingList _values;
    private readonly RisingList _distances;

    private MonotoneCurve(List<double> values, List<double> distances)
    {
        int[] knots = ChooseKnots(values.Count);
        _values = new RisingList(Array.ConvertAll(knots, k => values[k]));
        _distances = new RisingList(Array.ConvertAll(knots, k => distances[k]));
    }

    /// <summary>The curve with exactly these knots.</summary>
    public MonotoneCurve(RisingList values, RisingList distances)
    {
        _values = values;
        _distances = distances;
    }

    public (double[] Values, double[] Distances) Knots => (_values.Values, _distances.Values);

    /// <summary>The curve through two rising lists. Equal values go to the mean of their distances.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static MonotoneCurve Through(ReadOnlySpan<double> values, ReadOnlySpan<double> distances)
    {
        List<double> distinct = new(values.Length);
        List<double> means = new(values.Length);
        for (int first = 0, end = 0; first < values.Length; first = end)
        {
            double sum = 0;
            for (; end < values.Length && values[end] == values[first]; end++)
            {
                sum += distances[end];
            }

            distinct.Add(values[first]);
            means.Add(sum / (end - first));
        }

        return new MonotoneCurve(distinct, means);
    }

    /// <summary>The same curve, which goes on from its end in proportion, at least as far as a value.</summary>
    public MonotoneCurve WithProportionalEnd(double largestValue)
    {
        double[] values = _values.Values;
        double[] distances = _distances.Values;
        if (values is not [.., > 0])
        {
            return this;
        }

        double factor = Math.Max(2, largestValue / values[^1]);
        return new MonotoneCurve([.. values, factor * values[^1]], [.. distances, factor * distances[^1]]);
    }

    public double ToDistance(double value) => Interpolate(_values, _distances.Values, value);

    /// <summary>The same for many values, with wild ones cut down.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ToDistances(ReadOnlySpan<double> values, Span<double> distances)
    {
        for (int k = 0; k < values.Length; k++)
        {
            distances[k] = Math.Min(ToDistance(values[k]), Units.MaxValue);
        }
    }

    public double ToValue(double distance) => Interpolate(_distances, _values.Values, distance);

    /// <summary>Chebyshev spacing, which crowds the knots at both ends, where the values are sparse.</summary>
    private static int[] ChooseKnots(int count)
    {
        if (count <= MaxKnots)
        {
            return [.. Enumerable.Range(0, count)];
        }

        int Knot(int k) => (int)Math.Round((count - 1) * (1 - Math.Cos(Math.PI * k / MaxKnots)) / 2);
        return [.. Enumerable.Range(0, MaxKnots + 1).Select(Knot).Distinct()];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Interpolate(RisingList knots, double[] to, double x)
    {
        double[] from = knots.Values;
        if (from.Length == 0 || double.IsNaN(x))
        {
            return x;
        }

        int above = knots.FirstNotBelow(x);
        int last = from.Length - 1;
        if (above <= last && from[above] == x)
        {
            return to[above];
        }

        int near = Math.Min(above, last);
        int far = above - 1;
        bool isBeyondEnds = above == 0 || above > last;
        if (isBeyondEnds)
        {
            int reach = Math.Min(last, 1 + (last / EndShare));
            far = above == 0 ? reach : last - reach;
        }

        double slope = (to[far] - to[near]) / (from[far] - from[near]);
        if (isBeyondEnds && slope is not (> 0 and <= double.MaxValue))
        {
            // A flat end would let any value beyond it pass for the last one.
            slope = 1;
        }

        return Math.Max(0, to[near] + (slope * (x - from[near])));
    }
}
