using System.Diagnostics;
using System.Globalization;

namespace TriangleMds.Benchmarks;

/// <summary>Measurements that need a process of their own: the first call, and peak memory.</summary>
internal static class FreshProcess
{
    public const string Command = "fresh-process";

    // The work is warmed up on a small copy, since one call at full size may take most of a minute.
    private const int WarmUpShrink = 10;
    private const int LargestWarmUp = 20_000;

    // A quick call is warmed up at full size too. While the heap still grows, fresh pages take a third of its time.
    private const int LargestFullWarmUp = 3000;

    public static (double Seconds, double ExtraBytes, double Error) FirstCall(int count) =>
        Run(nameof(FirstCall), Work.Kind.DefaultFit, count);

    public static (double Seconds, double PeakBytes, double Error) Warm(Work.Kind kind, int count) =>
        Run(nameof(Warm), kind, count);

    public static void Serve(string[] job)
    {
        Work.Kind kind = Enum.Parse<Work.Kind>(job[1]);
        int count = int.Parse(job[2], CultureInfo.InvariantCulture);
        Console.Write(
            string.Join(
                ' ',
                job[0] == nameof(FirstCall) ? ServeFirstCall(Work.Of(kind, count)) : ServeWarm(kind, count)
            )
        );
    }

    private static (double Seconds, double Bytes, double Error) Run(string job, Work.Kind kind, int count)
    {
        double[] figures = Programs.NumbersFrom("dotnet", Builds.Benchmarks, Command, job, $"{kind}", $"{count}");
        return (figures[0], figures[1], figures[2]);
    }

    private static double[] ServeFirstCall(Work work)
    {
        long before = Process.GetCurrentProcess().WorkingSet64;
        TmdsResult? map = null;
        double seconds = Clock.Once(() => map = work.Call());
        return [seconds, Process.GetCurrentProcess().PeakWorkingSet64 - before, work.ErrorOf(map)];
    }

    private static double[] ServeWarm(Work.Kind kind, int count)
    {
        Work small = Work.Of(kind, Math.Min(count / WarmUpShrink, LargestWarmUp));
        Work work = Work.Of(kind, count);
        Clock.WarmUp(() => small.Call());
        GC.Collect();
        if (count <= LargestFullWarmUp)
        {
            Clock.WarmUp(() => work.Call());
        }

        TmdsResult? map = null;
        double seconds = Clock.WarmMedians(fewestRuns: 1, () => map = work.Call())[0];
        return [seconds, Process.GetCurrentProcess().PeakWorkingSet64, work.ErrorOf(map)];
    }
}
