using System.Runtime.CompilerServices;
using TriangleMds.Numerics;

namespace TriangleMds.Model;

/// <summary>A rising function from measured values to distances, straight between its knots, and its inverse.</summary>
internal sealed class MonotoneCurve
{
    // Finer knots would follow only the noise of single pairs.
    private const int MostKnots = 4096;

    // Beyond its ends the curve goes on with the slope of this share of its knots.
    private const int EndShare = 50;

    private readonly RisingList _values;
    private readonly RisingList _distances;

    private MonotoneCurve(List<double> values, List<double> distances)
    {
        // Values are sparse near both ends, so the knots crowd there as the cosine does.
        int last = values.Count - 1;
        IEnumerable<int> chosen =
            values.Count <= MostKnots
                ? Enumerable.Range(0, values.Count)
                : Enumerable
                    .Range(0, MostKnots + 1)
                    .Select(k => (int)Math.Round(last * (1 - Math.Cos(Math.PI * k / MostKnots)) / 2))
                    .Distinct();
        int[] knots = [.. chosen];
        _values = new RisingList(Array.ConvertAll(knots, k => values[k]));
        _distances = new RisingList(Array.ConvertAll(knots, k => distances[k]));
    }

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

    public double ToDistance(double value) => Interpolate(_values, _distances.Values, value);

    public double ToValue(double distance) => Interpolate(_distances, _values.Values, distance);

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

        int reach = Math.Min(last, 1 + (last / EndShare));
        (int near, int far) =
            above == 0 ? (0, reach)
            : above > last ? (last, last - reach)
            : (above, above - 1);
        double slope = (to[far] - to[near]) / (from[far] - from[near]);

        // A flat end would let any value beyond it pass for the last one.
        slope = (above == 0 || above > last) && slope is not (> 0 and <= double.MaxValue) ? 1 : slope;
        return Math.Max(0, to[near] + (slope * (x - from[near])));
    }
}
