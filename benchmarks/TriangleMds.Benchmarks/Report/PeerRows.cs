using TriangleMds.Scenarios;
using static TriangleMds.Benchmarks.Clock;

namespace TriangleMds.Benchmarks;

/// <summary>Matrices, beside other libraries.</summary>
internal static class PeerRows
{
    private const int SmallestPlainRow = 900;

    public static void Metric()
    {
        foreach (int count in new[] { 100, 300, 900, 2000 })
        {
            double[,] distances = Inputs.Noisy(count).Measured;
            double[] times = Medians(() => EmbedAndList(distances), KernelRows.PassOver(distances));
            (double Seconds, double Stress) scikit = Peers.ScikitLearn(distances);
            Row.PrintSpeedUp(
                $"Default, N = {count:N0}",
                times[0],
                "scikit-learn's plain fit",
                scikit.Seconds,
                $"; as long as {times[0] / times[1]:0} passes"
            );
            if (count >= SmallestPlainRow)
            {
                Plain(distances, scikit);
            }
        }
    }

    /// <summary>The tables of dissimilarities that are at hand.</summary>
    public static void Tables() => Tables("tables of dissimilarities", table => table);

    /// <summary>Some objects of each of those tables, drawn at random.</summary>
    public static void SmallTables()
    {
        foreach (int count in new[] { 20, 40, 64 })
        {
            Tables($"tables of {count} objects", table => new RealTable("", table).Draw(count, new Random(1)));
        }
    }

    public static void Ordinal()
    {
        var options = new TmdsOptions { Fit = FitKind.Ordinal };
        foreach (int count in new[] { 300, 1000 })
        {
            double[,] distances = Inputs.Noisy(count).Measured;
            double seconds = Medians(() => Tmds.Embed(distances, 2, options))[0];
            (double start, double fit) = Peers.MonoMds(distances);
            Row.PrintSpeedUp(
                $"Ordinal, N = {count:N0}",
                seconds,
                "vegan's monoMDS with its classical start",
                start + fit,
                $"; {fit / seconds:0.0}x if its start is not timed"
            );
        }
    }

    /// <summary>The table of median speed-up, and the worst.</summary>
    private static void Tables(string name, Func<double[,], double[,]> cut)
    {
        double[][,] tables = [.. from table in ClassTable.All where table.IsAvailable select cut(table.Make().Values)];
        double[] ours = Medians([.. tables.Select(table => (Action)(() => EmbedAndList(table)))]);
        (double Ours, double Scikit)[] times =
        [
            .. ours.Zip(tables, (seconds, table) => (seconds, Peers.ScikitLearn(table).Seconds))
                .OrderBy(time => time.Item2 / time.Item1),
        ];
        string slower = $"; slower on {times.Count(time => time.Ours > time.Scikit)}";
        foreach ((string which, int rank) in new[] { ("median", (times.Length - 1) / 2), ("worst", 0) })
        {
            string work = $"Default, {times.Length} {name}: the {which}";
            Row.PrintSpeedUp(work, times[rank].Ours, "scikit-learn's plain fit", times[rank].Scikit, slower);
        }
    }

    private static void EmbedAndList(double[,] distances) =>
        _ = Tmds.Embed(distances, 2).Outliers.Sum(pair => pair.Measured);

    private static void Plain(double[,] distances, (double Seconds, double Stress) scikit)
    {
        double seconds = Medians(() => Tmds.Embed(distances, 2, Inputs.Plain))[0];
        double stress = Tmds.Embed(distances, 2, Inputs.Plain).Stress;
        (double Seconds, double Stress) msagl = Peers.Msagl(distances, stress);
        Row.Print(
            $"Plain, N = {distances.GetLength(0):N0}, stress {stress:0.00000}",
            seconds,
            $"scikit-learn, {Format(scikit.Seconds)}, stress {scikit.Stress:0.00000}",
            $"{scikit.Seconds / seconds:0}x"
        );
        Row.Print(
            "",
            seconds,
            $"Msagl, {Format(msagl.Seconds)}, stress {msagl.Stress:0.00000}",
            $"{msagl.Seconds / seconds:0}x"
        );
    }
}
