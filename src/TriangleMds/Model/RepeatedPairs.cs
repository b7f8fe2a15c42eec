using TriangleMds.Distances;

namespace TriangleMds.Model;

/// <summary>
/// The repeats of a pair share most of their error, so a thousand of them are not a thousand witnesses.
/// </summary>
internal static class RepeatedPairs
{
    /// <summary>How many independent measurements each slot is worth, or null if each is one.</summary>
    public static double[]? Worth(FitProblem problem, double correlation)
    {
        if (problem.Repeats is not { } repeats)
        {
            return null;
        }

        double[] worth = new double[repeats.Length];
        foreach ((int _, int _, int first, int end) in Runs(problem.Layout))
        {
            double readings = Enumerable
                .Range(first, end - first)
                .Sum(pair => double.IsNaN(problem.Targets[pair]) ? 0.0 : repeats[pair]);
            for (int pair = first; pair < end; pair++)
            {
                worth[pair] = repeats[pair] / (1 + (Math.Max(0, readings - 1) * correlation));
            }
        }

        return worth;
    }

    /// <summary>The share of the variance of the kept residuals that does not vary within a pair.</summary>
    public static double Correlation(FitProblem problem, Configuration points, bool[] rejected)
    {
        double within = 0;
        double withinCount = 0;
        double between = 0;
        double inverseCounts = 0;
        double pairs = 0;
        foreach ((int i, int j, int first, int end) in Runs(problem.Layout))
        {
            double count = 0;
            double sum = 0;
            double squares = 0;
            foreach (
                int pair in Enumerable
                    .Range(first, end - first)
                    .Where(pair => !rejected[pair] && !problem.IsLimit(pair) && problem.ShowsNoise(i, j, pair))
            )
            {
                double times = problem.Repeats![pair];
                double residual = problem.Residual(pair, points.Predict(i, j));
                count = count + times;
                sum = sum + (times * residual);
                squares = squares + (times * residual * residual);
            }

            if (count > 0)
            {
                within = within + squares - (sum * sum / count);
                withinCount = withinCount + count - 1;
                between = between + (sum * sum / (count * count));
                inverseCounts = inverseCounts + (1 / count);
                pairs = pairs + 1;
            }
        }

        double own = within / withinCount;
        double common = (between / (pairs - problem.FreeUnknowns(points.Dimensions))) - (own * inverseCounts / pairs);
        return pairs > problem.FreeUnknowns(points.Dimensions) && own > 0
            ? Math.Max(0, common) / (Math.Max(0, common) + own)
            : 1;
    }

    /// <summary>
    /// Marks the readings that stray from their own pair's median, for a set so small that no other pair can check
    /// them.
    /// </summary>
    public static bool[] Strays(FitProblem problem)
    {
        // In median deviations, which is about four standard ones, and as a share of the value, since equal readings
        // have no deviation.
        const double MostDeviations = 6;
        const double MostShare = 0.1;
        bool[] strays = new bool[problem.Targets.Length];
        foreach ((int i, int j, int first, int end) in Runs(problem.Layout))
        {
            double median = problem.Between(i, j);
            int[] slots =
            [
                .. Enumerable
                    .Range(first, end - first)
                    .Where(pair => !double.IsNaN(problem.Targets[pair]) && !problem.IsLimit(pair)),
            ];
            double[] gaps =
            [
                .. slots
                    .SelectMany(pair =>
                        Enumerable.Repeat(Math.Abs(problem.Targets[pair] - median), problem.Repeats![pair])
                    )
                    .Order(),
            ];
            Array.ForEach(slots, pair =>
                strays[pair] =
                    Math.Abs(problem.Targets[pair] - median)
                    > Math.Max(MostDeviations * gaps[gaps.Length / 2], MostShare * median)
            );
        }

        return strays;
    }

    private static IEnumerable<(int I, int J, int First, int End)> Runs(PairLayout layout)
    {
        for (int i = 0; i < layout.PointCount; i++)
        {
            for (int first = layout.RowStart(i), end = first; first < layout.RowEnd(i); first = end)
            {
                while (end < layout.RowEnd(i) && layout.Partner(i, end) == layout.Partner(i, first))
                {
                    end++;
                }

                yield return (i, layout.Partner(i, first), first, end);
            }
        }
    }
}
