using System.Diagnostics;
using System.Runtime.InteropServices;
using TriangleMds.Scenarios;
using static TriangleMds.Benchmarks.Clock;

namespace TriangleMds.Benchmarks;

/// <summary>Prints the speed table of the manual. Each ratio is taken side by side in one run.</summary>
internal static class SpeedReport
{
    private static readonly (string Name, Action Print)[] Sections =
    [
        ("kernels", Kernels), ("peers", AgainstPeers), ("small", Small), ("large", Large), ("function", Function), ("other", OtherData), ("cancel", Cancellation),
    ];

    public static int Print(string[] names)
    {
        if (names.Except(Sections.Select(section => section.Name)).Any())
        {
            Console.Error.WriteLine($"The sections are: {string.Join(", ", Sections.Select(section => section.Name))}.");
            return 2;
        }

        Console.WriteLine($"{Environment.ProcessorCount} cores, {Simd.WidestBits}-bit vectors, {RuntimeInformation.FrameworkDescription}\n");
        Console.WriteLine("| Work | Time | Against | Result |\n|---|---|---|---|");
        Array.ForEach(Array.FindAll(Sections, section => names.Length == 0 || names.Contains(section.Name)), section => section.Print());
        return 0;
    }

    private static void Row(string work, double seconds, string against, string result) => Console.WriteLine($"| {work} | {Format(seconds)} | {against} | {result} |");

    private static void Kernels()
    {
        const int N = 2000;
        double[][] rows = Inputs.Jagged(Inputs.Spoiled(N).Measured);
        var distances = DistanceMatrix.FromSquare(rows);
        double[] count = Medians(
            () => TripleLoop.Count(rows), () => BrokenTriangleCounter.CountExact(distances, maxThreads: 1), () => BrokenTriangleCounter.CountExact(distances, maxThreads: 2));
        double countLimit = N * (N - 1.0) * (N - 2) / 6 / ProcessorLimit.TrianglesPerSecond();
        Row("Exact count, N = 2,000, one thread", count[1], $"Plain triple loop, {Format(count[0])}", $"{count[0] / count[1]:0.0}x; {countLimit / count[1]:0%} of the processor's limit");
        Row("Exact count, two threads", count[2], "One thread", $"{count[1] / count[2]:0.00}x");

        var run = new RunContext(maxThreads: 1);
        var sweep = new StressSweep(FitProblem.From(distances, run), 2, run);
        double[] positions = Configuration.Random(new Configuration(N, 2), null, new SeededRandom(1)).Values;
        double pass = Medians(() => sweep.Evaluate(positions, double.PositiveInfinity))[0];
        Row("SMACOF pass, N = 2,000, one thread", pass, "", $"{N * (N - 1.0) / 2 / ProcessorLimit.PairsPerSecond() / pass:0%} of the processor's limit");
    }

    private static void AgainstPeers()
    {
        foreach (int count in new[] { 900, 2000 })
        {
            double[,] distances = Inputs.Spoiled(count).Measured;
            double[] ours = Medians(() => Tmds.Embed(distances, 2, Inputs.Plain), () => Tmds.Embed(distances, 2));
            double stress = Tmds.Embed(distances, 2, Inputs.Plain).Stress;
            (double Seconds, double Stress) scikit = Peers.ScikitLearn(distances), msagl = Peers.Msagl(distances, stress);
            Row($"Plain, N = {count:N0}, stress {stress:0.00000}", ours[0], $"scikit-learn, {Format(scikit.Seconds)}, stress {scikit.Stress:0.00000}", $"{scikit.Seconds / ours[0]:0}x");
            Row("", ours[0], $"Msagl, {Format(msagl.Seconds)}, stress {msagl.Stress:0.00000}", $"{msagl.Seconds / ours[0]:0}x");
            Row($"Default, N = {count:N0}", ours[1], "scikit-learn's plain fit", $"{scikit.Seconds / ours[1]:0}x");
        }
    }

    private static void Small()
    {
        double[,] distances = Inputs.Spoiled(100).Measured;
        double[] times = Medians(() => Tmds.Embed(distances, 2), () => Tmds.Embed(distances, 2, Inputs.Plain));
        long before = ThreadPool.CompletedWorkItemCount;
        Tmds.Embed(distances, 2);
        Row("Default, N = 100", times[0], $"Plain, {Format(times[1])}", $"{times[0] / times[1]:0.0}x the time; {ThreadPool.CompletedWorkItemCount - before} jobs for other threads");
        foreach (int count in new[] { 100, 2000 })
        {
            Row($"Default, N = {count:N0}, first call in a process", Enumerable.Range(0, 5).Select(_ => FreshProcess.Matrix(count).Seconds).Order().ElementAt(2), "", "");
        }
    }

    private static void Large()
    {
        const int N = 10_000;
        (double[,] small, double[,] large) = (Inputs.Spoiled(N / 10).Measured, Inputs.Spoiled(N).Measured);
        (double smallTime, double largeTime) = (Medians(() => Tmds.Embed(small, 2))[0], Medians(() => Tmds.Embed(large, 2))[0]);
        (_, double extraBytes, double score) = FreshProcess.Matrix(N);
        Row("Default, N = 10,000", largeTime, $"N = 1,000, {Format(smallTime)}", $"{largeTime / smallTime:0}x the time; extra memory {extraBytes / (8.0 * N * N):0.00} matrices; score {score:0e0}");
    }

    private static void Function()
    {
        static double Seconds(int count)
        {
            Func<int, int, double> distance = Inputs.SpoiledFunction(Layouts.Cube(count, 2, new Random(1)));
            return Medians(() => Tmds.Embed(count, distance, 2))[0];
        }

        (double small, double large) = (Seconds(20_000), Seconds(200_000));
        (_, double peakBytes, double score, double calls) = FreshProcess.Function(200_000);
        Row("Distance function, N = 200,000", large, $"N = 20,000, {Format(small)}", $"{large / small:0.0}x the time; {calls:0} calls a point; peak {peakBytes / 1e9:0.00} GB; score {score:0e0}");
    }

    private static void OtherData()
    {
        var random = new Random(1);
        MeasuredPair[] network = SensorNetwork.Ranges(Layouts.Cube(1000, 2, random), 30, 0.01, 0.05, random);
        Row("Default, 1,000 nodes with 30 neighbours", Medians(() => Tmds.Embed(network, 2))[0], "", "");
        (string, Table)[] tables =
        [
            ("2% noise", Table.Cube(2000, 2, 1).WithNoise(0.02).WithOutliers(0.1)),
            ("20-D data", new Table(Layouts.Gaussian(2000, 20, random), random).WithOutliers(0.1)),
        ];
        foreach ((string name, Table table) in tables)
        {
            double[] times = Medians(() => Tmds.Embed(table.Measured, 2), () => Tmds.Embed(table.Measured, 2, Inputs.Plain));
            Row($"Default, N = 2,000, {name}", times[0], $"Plain, {Format(times[1])}", $"{times[0] / times[1]:0.0}x the time");
        }
    }

    private static void Cancellation()
    {
        const int Moments = 20;
        double[,] distances = Inputs.Spoiled(10_000).Measured;
        double whole = Once(() => Tmds.Embed(distances, 2));
        double slowest = Enumerable.Range(0, Moments).Max(moment =>
        {
            using var source = new CancellationTokenSource();
            Task<long> call = Task.Factory.StartNew(() => EndOf(() => Tmds.Embed(distances, 2, cancellationToken: source.Token)), TaskCreationOptions.LongRunning);
            Thread.Sleep(TimeSpan.FromSeconds(whole * moment / Moments));
            long asked = Stopwatch.GetTimestamp();
            source.Cancel();
            return Stopwatch.GetElapsedTime(asked, call.Result).TotalSeconds;
        });
        Row("Cancelling, N = 10,000", slowest, "", $"the slowest of {Moments} moments");
    }

    private static long EndOf(Action call)
    {
        try
        {
            call();
        }
        catch (OperationCanceledException)
        {
            // The expected way out.
        }

        return Stopwatch.GetTimestamp();
    }
}
