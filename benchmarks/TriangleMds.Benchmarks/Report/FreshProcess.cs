using System.Diagnostics;
using System.Globalization;
using TriangleMds.Scenarios;

namespace TriangleMds.Benchmarks;

/// <summary>Measurements that need a process of their own: the first call, and peak memory.</summary>
internal static class FreshProcess
{
    public const string Command = "fresh-process";

    public static (double Seconds, double ExtraBytes, double Score) Matrix(int count)
    {
        double[] figures = Run(nameof(Matrix), count);
        return (figures[0], figures[1], figures[2]);
    }

    public static (double Seconds, double PeakBytes, double Score, double CallsPerPoint) Function(int count)
    {
        double[] figures = Run(nameof(Function), count);
        return (figures[0], figures[1], figures[2], figures[3]);
    }

    public static void Serve(string[] job)
    {
        int count = int.Parse(job[1], CultureInfo.InvariantCulture);
        Console.Write(string.Join(' ', job[0] == nameof(Matrix) ? ServeMatrix(count) : ServeFunction(count)));
    }

    private static double[] Run(string job, int count) => Peers.NumbersFrom(Environment.ProcessPath!, Command, job, $"{count}");

    private static double[] ServeMatrix(int count)
    {
        Table table = Inputs.Spoiled(count);
        long before = Process.GetCurrentProcess().WorkingSet64;
        TmdsResult result = null!;
        double seconds = Clock.Once(() => result = Tmds.Embed(table.Measured, 2));
        return [seconds, Process.GetCurrentProcess().PeakWorkingSet64 - before, ScoreOnRandomPairs(result, table.Points)];
    }

    private static double[] ServeFunction(int count)
    {
        double[][] points = Layouts.Cube(count, 2, new Random(1));
        (Func<int, int, double> distance, long calls) = (Inputs.SpoiledFunction(points), 0);
        double Counted(int i, int j)
        {
            calls++;
            return distance(i, j);
        }

        TmdsResult result = null!;
        double seconds = Clock.Once(() => result = Tmds.Embed(count, Counted, 2));
        return [seconds, Process.GetCurrentProcess().PeakWorkingSet64, ScoreOnRandomPairs(result, points), (double)calls / count];
    }

    /// <summary>Each point with one random partner. A distance function was asked for hardly any of these.</summary>
    private static double ScoreOnRandomPairs(TmdsResult result, double[][] points)
    {
        var random = new Random(2);
        return Enumerable.Range(0, points.Length).Select(i => (I: i, J: (i + 1 + random.Next(points.Length - 1)) % points.Length))
            .Average(pair => Math.Abs(Math.Log(result.Fitted(pair.I, pair.J) / Layouts.Distance(points[pair.I], points[pair.J]))));
    }
}
