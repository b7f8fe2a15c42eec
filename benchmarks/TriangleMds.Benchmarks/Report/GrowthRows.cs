namespace TriangleMds.Benchmarks;

/// <summary>Large problems, each beside itself at a tenth of the size.</summary>
internal static class GrowthRows
{
    public static void Network() => Print("nodes with 30 neighbours", Work.Kind.Network, [1000, 10_000, 100_000]);

    public static void Tags() => Print("tags and 8 anchors", Work.Kind.Tags, [3000, 30_000, 300_000]);

    public static void Function() => Print("points from a distance function", Work.Kind.Function, [100_000, 1_000_000]);

    public static void Vectors() => Print("vectors of 128 floats", Work.Kind.Vectors, [10_000, 100_000, 1_000_000]);

    private static void Print(string things, Work.Kind kind, int[] counts)
    {
        double tenth = FreshProcess.Warm(kind, counts[0]).Seconds;
        foreach (int count in counts[1..])
        {
            (double seconds, double peakBytes, double error) = FreshProcess.Warm(kind, count);
            string quality = kind == Work.Kind.Vectors ? $"stress {error:0.000}" : $"map error {error:0.00%}";
            Row.Print(
                $"{count:N0} {things}",
                seconds,
                $"A tenth as many, {Clock.Format(tenth)}",
                $"peak memory {peakBytes / 1e9:0.00} GB; {quality}"
            );
            tenth = seconds;
        }
    }
}
