using static TriangleMds.Benchmarks.Clock;

namespace TriangleMds.Benchmarks;

/// <summary>
/// The library beside its last release, and beside itself on a tenth of the data and on ten times as much.
/// </summary>
internal static class ReleaseRows
{
    private const double MaxTenfoldGrowth = 15;
    private const double MaxGigabytes = 2.5;

    public static void CountAndPlainFit()
    {
        Compare("Exact count, N = 2,000", Work.Kind.ExactCount, 2000, target: 1, rounds: 5);
        Compare("Plain, N = 2,000", Work.Kind.PlainFit, 2000, target: 1, rounds: 5);
    }

    public static void Network()
    {
        const int Count = 10_000;
        GrowthBothWays(
            "nodes",
            Work.Kind.Network,
            Count,
            Compare($"Network of {Count:N0} nodes with 30 neighbours", Work.Kind.Network, Count, target: 4).Seconds
        );
    }

    public static void Tags()
    {
        const int Count = 30_000;
        GrowthBothWays(
            "tags",
            Work.Kind.Tags,
            Count,
            Compare($"{Count:N0} tags and 8 anchors", Work.Kind.Tags, Count, target: 5).Seconds
        );
    }

    public static void Function()
    {
        const int Count = 1_000_000;
        (double seconds, double peak, double releasePeak) = Compare(
            $"{Count:N0} points from a distance function",
            Work.Kind.Function,
            Count,
            target: 1
        );
        Row.Print(
            "The same, peak memory",
            seconds,
            $"Last release, {releasePeak:0.00} GB",
            $"{peak:0.00} GB",
            ($"under {MaxGigabytes} GB", peak < MaxGigabytes)
        );
        Growth("points", Count, seconds, SecondsOf(Work.Kind.Function, Count / 10));
    }

    private static (double Seconds, double Gigabytes, double ReleaseGigabytes) Compare(
        string name,
        Work.Kind kind,
        int count,
        double target,
        int rounds = 1
    )
    {
        // The two take turns, so that a change in the machine's speed hits both. The round with the median ratio is
        // shown.
        (var release, var ours) = Enumerable
            .Range(0, rounds)
            .Select(_ =>
                (
                    Release: FreshProcess.Warm(Builds.ReleaseBenchmarks.Value, kind, count),
                    Ours: FreshProcess.Warm(Builds.Benchmarks, kind, count)
                )
            )
            .OrderBy(round => round.Release.Seconds / round.Ours.Seconds)
            .ElementAt(rounds / 2);
        Row.PrintSpeedUp(
            name,
            ours.Seconds,
            "Last release",
            release.Seconds,
            target,
            double.IsNaN(ours.Error) ? "" : $"; map error {ours.Error:0.00%} against {release.Error:0.00%}"
        );
        return (ours.Seconds, ours.PeakBytes / 1e9, release.PeakBytes / 1e9);
    }

    private static double SecondsOf(Work.Kind kind, int count) =>
        FreshProcess.Warm(Builds.Benchmarks, kind, count).Seconds;

    private static void GrowthBothWays(string things, Work.Kind kind, int count, double seconds)
    {
        Growth(things, count, seconds, SecondsOf(kind, count / 10));
        Growth(things, 10 * count, SecondsOf(kind, 10 * count), seconds);
    }

    private static void Growth(string things, int count, double seconds, double tenth)
    {
        double growth = seconds / tenth;
        Row.Print(
            $"Ten times the {things}: {count:N0}",
            seconds,
            $"{count / 10:N0} {things}, {Format(tenth)}",
            $"{growth:0.0}x the time",
            ($"at most {MaxTenfoldGrowth}x", growth <= MaxTenfoldGrowth)
        );
    }
}
