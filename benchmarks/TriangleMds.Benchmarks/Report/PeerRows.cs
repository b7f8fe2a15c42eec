using static TriangleMds.Benchmarks.Clock;

namespace TriangleMds.Benchmarks;

/// <summary>Noisy matrices, beside other libraries.</summary>
internal static class PeerRows
{
    private const int SmallestPlainRow = 900;

    public static void Metric()
    {
        foreach ((int count, double target) in new[] { (100, 2), (300, 3), (900, 10), (2000, 20) })
        {
            double[,] distances = Inputs.Noisy(count).Measured;
            double[] seconds = Medians(
                () => Tmds.Embed(distances, 2),
                () => _ = Tmds.Embed(distances, 2).Outliers.Max(pair => pair.Measured)
            );
            (double Seconds, double Stress) scikit = Peers.ScikitLearn(distances);
            Row.PrintSpeedUp(
                $"Default, N = {count:N0}",
                seconds[0],
                "scikit-learn's plain fit",
                scikit.Seconds,
                target,
                $"; {scikit.Seconds / seconds[1]:0.00}x with every outlier read"
            );
            if (count >= SmallestPlainRow)
            {
                Plain(distances, scikit);
            }
        }
    }

    public static void Ordinal()
    {
        var options = new TmdsOptions { Fit = FitKind.Ordinal };
        foreach ((int count, double target) in new[] { (300, 1), (1000, 3) })
        {
            double[,] distances = Inputs.Noisy(count).Measured;
            double seconds = Medians(() => Tmds.Embed(distances, 2, options))[0];
            (double start, double fit) = Peers.MonoMds(distances);
            Row.PrintSpeedUp(
                $"Ordinal, N = {count:N0}",
                seconds,
                "vegan's monoMDS with its classical start",
                start + fit,
                target,
                $"; {fit / seconds:0.00}x if its start is not timed"
            );
        }
    }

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
