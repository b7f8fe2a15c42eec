using System.Diagnostics;
using TriangleMds.Scenarios;
using static TriangleMds.Benchmarks.Clock;

namespace TriangleMds.Benchmarks;

/// <summary>
/// The first call, a large matrix, data of many dimensions, and cancelling.
/// </summary>
internal static class ExtraRows
{
    public static void Small()
    {
        double[,] distances = Inputs.Noisy(100).Measured;
        double[] times = Medians(() => Tmds.Embed(distances, 2), () => Tmds.Embed(distances, 2, Inputs.Plain));
        long before = ThreadPool.CompletedWorkItemCount;
        Tmds.Embed(distances, 2);
        Row.Print(
            "Default, N = 100",
            times[0],
            $"Plain, {Format(times[1])}",
            $"{times[0] / times[1]:0.0}x the time; {ThreadPool.CompletedWorkItemCount - before} jobs for other threads"
        );
        foreach (int count in new[] { 100, 2000 })
        {
            Row.Print(
                $"Default, N = {count:N0}, first call in a process",
                Enumerable.Range(0, 5).Select(_ => FreshProcess.FirstCall(count).Seconds).Order().ElementAt(2),
                "",
                ""
            );
        }
    }

    public static void Large()
    {
        const int N = 10_000;
        double[,] small = Inputs.Noisy(N / 10).Measured;
        double[,] large = Inputs.Noisy(N).Measured;
        double smallTime = Medians(() => Tmds.Embed(small, 2))[0];
        double largeTime = Medians(() => Tmds.Embed(large, 2))[0];
        (_, double extraBytes, double error) = FreshProcess.FirstCall(N);
        Row.Print(
            "Default, N = 10,000",
            largeTime,
            $"N = 1,000, {Format(smallTime)}",
            $"{largeTime / smallTime:0}x the time; "
                + $"extra memory {extraBytes / (8.0 * N * N):0.00} matrices; map error {error:0.00%}"
        );
    }

    public static void OtherData()
    {
        var random = new Random(1);
        double[,] distances = new Table(Layouts.Gaussian(2000, 20, random), random).WithOutliers(0.1).Measured;
        double[] times = Medians(() => Tmds.Embed(distances, 2), () => Tmds.Embed(distances, 2, Inputs.Plain));
        Row.Print(
            "Default, N = 2,000, 20-D data",
            times[0],
            $"Plain, {Format(times[1])}",
            $"{times[0] / times[1]:0.0}x the time"
        );
    }

    public static void Cancellation()
    {
        const int Moments = 20;
        double[,] distances = Inputs.Noisy(10_000).Measured;
        double whole = Once(() => Tmds.Embed(distances, 2));
        double slowest = Enumerable
            .Range(0, Moments)
            .Max(moment =>
            {
                using var source = new CancellationTokenSource();
                Task<long> call = Task.Factory.StartNew(
                    () => EndOf(() => Tmds.Embed(distances, 2, cancellationToken: source.Token)),
                    TaskCreationOptions.LongRunning
                );
                Thread.Sleep(TimeSpan.FromSeconds(whole * moment / Moments));
                long asked = Stopwatch.GetTimestamp();
                source.Cancel();
                return Stopwatch.GetElapsedTime(asked, call.Result).TotalSeconds;
            });
        Row.Print("Cancelling, N = 10,000", slowest, "", $"the slowest of {Moments} moments");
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
