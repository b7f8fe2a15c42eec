using System.Diagnostics;
using System.Runtime;

namespace TriangleMds.Benchmarks;

internal static class Clock
{
    // The runtime goes on optimizing for seconds. The code is warm once it compiles next to nothing for this long.
    private const double QuietSeconds = 1;
    private const int MaxCompiledIfQuiet = 20;
    private const int MaxWarmUps = 10;

    // Long enough for a steady median.
    private const double MeasuringSeconds = 2;
    private const int MinRuns = 3;

    public static double Once(Action action)
    {
        long start = Stopwatch.GetTimestamp();
        action();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    /// <summary>
    /// The median seconds of each action. They take turns, so that a change in the machine's speed hits all alike.
    /// </summary>
    public static double[] Medians(params Action[] actions)
    {
        WarmUp(actions);
        return WarmMedians(MinRuns, actions);
    }

    public static void WarmUp(params Action[] actions)
    {
        for (int warmUp = 0; warmUp < MaxWarmUps; warmUp++)
        {
            long compiled = JitInfo.GetCompiledMethodCount();
            for (double spent = 0; spent < QuietSeconds; )
            {
                spent += actions.Sum(Once);
            }

            if (JitInfo.GetCompiledMethodCount() - compiled <= MaxCompiledIfQuiet)
            {
                return;
            }
        }
    }

    public static double[] WarmMedians(int fewestRuns, params Action[] actions)
    {
        List<double[]> rounds = [];
        while (rounds.Count < fewestRuns || rounds.Sum(round => round.Sum()) < MeasuringSeconds)
        {
            rounds.Add(Array.ConvertAll(actions, Once));
        }

        return [.. actions.Select((_, k) => rounds.Select(round => round[k]).Order().ElementAt(rounds.Count / 2))];
    }

    public static string Format(double seconds) => seconds < 0.9995 ? $"{1000 * seconds:G3} ms" : $"{seconds:G3} s";
}
