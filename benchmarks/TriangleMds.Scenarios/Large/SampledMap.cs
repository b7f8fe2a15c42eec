using MathNet.Numerics;

namespace TriangleMds.Scenarios;

/// <summary>A map that saw only some pairs, held against the full fit over all pairs that are not wrong.</summary>
/// <param name="Full">The full fit's stress.</param>
/// <param name="True">The map's.</param>
/// <param name="Reported">What the map says that it is.</param>
public sealed record SampledMap(double Full, double True, double Reported)
{
    public double OverFull => True / Full;

    public double ReportedOverTrue => Reported / True;

    public static SampledMap Of(TmdsResult sampled, TmdsResult full, MeasuredPair[] sound) =>
        new(StressOver(sound, full), StressOver(sound, sampled), sampled.Stress);

    /// <summary>By plain loops. For an interval or ordinal fit it is Kruskal's stress-1, with ties left free.</summary>
    public static double StressOver(MeasuredPair[] pairs, TmdsResult result)
    {
        double[][] map = result.Coordinates.ToRowArrays();
        double[] values = Array.ConvertAll(pairs, pair => pair.Distance);
        double[] lengths = Array.ConvertAll(pairs, pair => Layouts.Distance(map[pair.I], map[pair.J]));
        static double Share(double[] x, double[] of) => Math.Sqrt(Distance.SSD(x, of) / of.Sum(y => y * y));

        switch (result.Options.Fit)
        {
            case FitKind.Ratio:
                return Share(lengths, of: values);
            case FitKind.Interval:
                return Share([.. values.Select(Fit.LineFunc(values, lengths))], of: lengths);
            default:
                Array.Sort([.. values.Zip(lengths)], lengths);
                return Share(Rising(lengths), of: lengths);
        }
    }

    /// <summary>The nearest rising list, by pooling adjacent violators.</summary>
    private static double[] Rising(double[] values)
    {
        Stack<(double Sum, int Count)> pools = [];
        foreach (double value in values)
        {
            (double sum, int count) = (value, 1);
            while (pools.TryPeek(out (double Sum, int Count) last) && last.Sum / last.Count > sum / count)
            {
                (sum, count) = (sum + last.Sum, count + pools.Pop().Count);
            }

            pools.Push((sum, count));
        }

        return [.. pools.Reverse().SelectMany(pool => Enumerable.Repeat(pool.Sum / pool.Count, pool.Count))];
    }
}
