using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace TriangleMds.Tests;

/// <summary>The transformations of interval and ordinal fits, from their textbook definitions.</summary>
internal static class PlainFits
{
    /// <summary>
    /// Kruskal's stress-1 of a map under the best transformation of the values. At a minimum it equals the library's
    /// stress.
    /// </summary>
    public static double Stress(Matrix<double> map, double[,] table, FitKind fit)
    {
        double[,] fitted = map.Distances();
        MeasuredPair[] pairs =
        [
            .. table.ToPairs().OrderBy(pair => pair.Distance).ThenBy(pair => fitted[pair.I, pair.J]),
        ];
        double[] values = [.. pairs.Select(pair => pair.Distance)];
        double[] distances = [.. pairs.Select(pair => fitted[pair.I, pair.J])];
        double[] targets = fit switch
        {
            FitKind.Ratio => [.. values.Select(Fit.LineThroughOriginFunc(values, distances))],
            FitKind.Interval => [.. values.Select(Fit.LineFunc(values, distances))],
            _ => Isotonic(distances, [.. values.Select(_ => 1.0)]),
        };
        return Math.Sqrt(Distance.SSD(targets, distances) / distances.Sum(distance => distance * distance));
    }

    /// <summary>
    /// The max-min formula: item k is the largest, over the starts up to k, of the least mean over the ends from k on.
    /// </summary>
    public static double[] Isotonic(double[] values, double[] weights)
    {
        double[] fitted = [.. values.Select(_ => double.NegativeInfinity)];
        double[] means = new double[values.Length];
        for (int start = 0; start < values.Length; start++)
        {
            double sum = 0;
            double weight = 0;
            double least = double.PositiveInfinity;
            for (int end = start; end < values.Length; end++)
            {
                sum = sum + (weights[end] * values[end]);
                weight = weight + weights[end];
                means[end] = sum / weight;
            }

            for (int k = values.Length - 1; k >= start; k--)
            {
                least = Math.Min(least, means[k]);
                fitted[k] = Math.Max(fitted[k], least);
            }
        }

        return fitted;
    }
}
