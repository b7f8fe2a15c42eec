using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace TriangleMds.Experiments;

/// <summary>
/// The paper's timing table, as ratios to SMACOF, which carry over between machines and languages better than seconds.
/// </summary>
internal static class Timing
{
    private const int TrianglesPerEdge = 100;
    private const double PublishedLambda = 2;

    // In the unit square the paper's λ flags nothing, so FG12 is also timed where it works.
    private const double WorkingLambda = 0.01;

    // Long enough for the runtime to replace its first, unoptimized code.
    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(3);

    /// <summary>The seconds that the paper reports for its Matlab code.</summary>
    private static readonly (int Count, double Smacof, double Tmds, double Fg12)[] Published =
    [
        (150, 2, 4.84, 15.9),
        (300, 3.5, 9.35, 59.4),
        (450, 5.5, 19.6, 105.5),
        (600, 8.9, 32.2, 207.8),
        (750, 13.5, 46.9, 309.4),
        (900, 14.8, 59.9, 491.4),
    ];

    private static readonly Action<double[,]>[] Contenders =
    [
        distances => Tmds.Embed(distances, 2, Trials.Plain),
        distances => Tmds.Embed(distances, 2, Trials.Paper with { TrianglesPerEdge = TrianglesPerEdge }),
        distances => Tmds.Embed(distances, 2, Trials.Robust with { TrianglesPerEdge = TrianglesPerEdge }),
        distances => FitFg12(distances, PublishedLambda),
        distances => FitFg12(distances, WorkingLambda),
    ];

    public static void Run(Effort effort, Report report)
    {
        int repeats = effort.IsQuick ? 1 : 5;
        int vectorBits =
            Vector512.IsHardwareAccelerated ? 512
            : Vector256.IsHardwareAccelerated ? 256
            : Vector128.IsHardwareAccelerated ? 128
            : 64;
        var table = new ResultTable(
            "timing",
            $"10% outliers, {TrianglesPerEdge} triangles a pair, one thread, best of {repeats}; "
                + $"{RuntimeInformation.FrameworkDescription} on {ProcessorName()}, {vectorBits}-bit vectors. "
                + "Ratios are to Plain, and published ones to the paper's SMACOF.",
            "N",
            "Plain, ms",
            "Paper",
            "Robust",
            $"FG12, λ = {PublishedLambda}",
            $"FG12, λ = {WorkingLambda}",
            "Published TMDS",
            "Published FG12"
        );

        double[,] smallest = Spoiled(Published[0].Count);
        for (var watch = Stopwatch.StartNew(); watch.Elapsed < WarmUp; )
        {
            Array.ForEach(Contenders, contender => contender(smallest));
        }

        foreach ((int count, double smacof, double tmds, double fg12) in Published)
        {
            double[,] distances = Spoiled(count);
            double[] times = Array.ConvertAll(Contenders, contender =>
                Enumerable.Range(0, repeats).Min(_ => Milliseconds(contender, distances))
            );
            table.Add([
                count,
                times[0],
                .. times.Skip(1).Select(time => Ratio(time, times[0])),
                Ratio(tmds, smacof),
                Ratio(fg12, smacof),
            ]);
        }

        report.Add(table);
    }

    private static double[,] Spoiled(int count) => Trials.Cubes(1, 10, count)[0].Measured;

    /// <summary>
    /// From the classical start, as Plain is. That call has no thread limit, which can only favour FG12.
    /// </summary>
    private static void FitFg12(double[,] distances, double lambda) =>
        Fg12.Fit(distances, ClassicalScaling.Fit(DistanceMatrix.FromSquare(distances), 2).Coordinates, lambda);

    private static double Milliseconds(Action<double[,]> contender, double[,] distances)
    {
        long start = Stopwatch.GetTimestamp();
        contender(distances);
        return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
    }

    private static string Ratio(double time, double baseline) => $"{time / baseline:0.0}x";

    private static string ProcessorName()
    {
        const string LinuxProcessors = "/proc/cpuinfo";
        string? line = File.Exists(LinuxProcessors)
            ? File.ReadLines(LinuxProcessors)
                .FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal))
            : null;
        return line?.Split(':', 2)[1].Trim() ?? RuntimeInformation.ProcessArchitecture.ToString();
    }
}
