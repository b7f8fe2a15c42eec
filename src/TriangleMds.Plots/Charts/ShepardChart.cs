using System.Text.Json.Nodes;

namespace TriangleMds.Plots;

/// <summary>Fitted against measured values, for the kept pairs and the rejected ones.</summary>
internal static class ShepardChart
{
    // Enough to show the shape of each cloud, and quick to draw.
    private const int MostSampled = 5_000;
    private const int MostRejected = 1_000;

    // A measured value beyond this multiple of the longest fitted one would squeeze all others against the axis.
    private const double MostReach = 3;

    // Marks are small and pale in a crowd, so that its density shows.
    private const int Crowd = 300;

    public static TmdsChart Of(TmdsResult result, CancellationToken cancellation)
    {
        (Dot[] kept, int keptCount) = SampleKept(result, cancellation);

        // The worst pairs are in the report's table, so a reader will look for them.
        Dot[] rejected =
        [
            .. Enumerable.Range(0, Math.Min(ReportTables.MostRows, result.Outliers.Count)).Union(Thinning.Pick(result.Outliers.Count, MostRejected))
                .Select(index => result.Outliers[index]).Select(pair => new Dot(pair.I, pair.J, pair.Measured, pair.Fitted)),
        ];
        Dot[] all = [.. kept, .. rejected];
        double longestFitted = all.Select(dot => dot.Fitted).DefaultIfEmpty().Max();
        double reach = longestFitted > 0 ? MostReach * longestFitted : double.PositiveInfinity;
        int beyond = all.Count(dot => dot.Measured > reach);

        // The legend shows the symbol of a trace's first mark, which should be the usual one.
        rejected = [.. rejected.OrderBy(dot => dot.Measured > reach)];

        // Values off the scale stand a little apart from the last one on it.
        double edge = 1.1 * all.Select(dot => dot.Measured).Where(value => value <= reach).Append(longestFitted).Max();
        var unit = AxisUnit.For(edge);

        JsonObject Dots(Dot[] dots, string name, string colour, string symbol) => Figure.Trace("scatter", new
        {
            name,
            mode = "markers",
            x = dots.Select(dot => unit.Scale(Math.Min(dot.Measured, edge))).ToArray(),
            y = dots.Select(dot => unit.Scale(dot.Fitted)).ToArray(),
            hoverinfo = "text",
            hovertext = dots.Select(dot => Wording.PairHover(result, dot.I, dot.J, dot.Measured, dot.Fitted)).ToArray(),
            marker = new
            {
                color = colour,
                symbol = dots.Select(dot => dot.Measured > reach ? "triangle-right" : symbol).ToArray(),
                size = dots.Length > Crowd ? 4.5 : 7,
                opacity = dots.Length > Crowd ? 0.5 : 0.8,
            },
        });
        JsonObject Diagonal() => Figure.Trace("scatter", new
        {
            mode = "lines",
            x = (double[])[0, unit.Scale(longestFitted)],
            y = (double[])[0, unit.Scale(longestFitted)],
            showlegend = false,
            hoverinfo = "skip",
            line = new { color = Theme.Faint, width = 1 },
        });

        string?[] caption =
        [
            all.Length == 0 ? "There are no pairs to draw." : "A pair that the map reproduces lies on the diagonal.",
            result.Options.Fit == FitKind.Ratio ? null : "Fitted values are turned back into the measured scale.",
            beyond == 0 ? null : $"Triangles at the right edge stand for {Wording.Count(beyond, "value")} off the scale.",
            Thinning.Note((kept.Length, keptCount, "kept pairs"), (rejected.Length, result.Outliers.Count, "rejected pairs")),
        ];
        return new TmdsChart("Shepard diagram", caption, Theme.Chart(
            [Diagonal(), Dots(kept, "Kept", Theme.Kept, "circle"), Dots(rejected, "Rejected", Theme.Rejected, "x")],
            new { xaxis = Theme.Axis(unit.Title("Measured")), yaxis = Theme.Axis(unit.Title("Fitted")) }));
    }

    /// <summary>Samples all pairs and strikes out the rejected ones, so that memory does not grow with their number.</summary>
    private static (Dot[] Sample, int KeptCount) SampleKept(TmdsResult result, CancellationToken cancellation)
    {
        int count = 0;
        foreach (MeasuredPair _ in result.Distances.Pairs)
        {
            cancellation.ThrowIfCancellationRequested();
            count++;
        }

        int[] picks = Thinning.Pick(count, MostSampled);
        List<(int I, int J, double Measured)> sample = [];
        int index = 0;
        foreach (MeasuredPair pair in result.Distances.Pairs)
        {
            if (sample.Count < picks.Length && picks[sample.Count] == index++)
            {
                cancellation.ThrowIfCancellationRequested();
                sample.Add((pair.I, pair.J, pair.Distance));
            }
        }

        // A pair may be measured several times and judged each time, so the value is part of the key.
        HashSet<(int I, int J, double Measured)> kept = [.. sample];
        foreach (Outlier pair in result.Outliers)
        {
            cancellation.ThrowIfCancellationRequested();
            kept.Remove((pair.I, pair.J, pair.Measured));
        }

        return ([.. sample.Where(kept.Contains).Select(pair => new Dot(pair.I, pair.J, pair.Measured, result.Fitted(pair.I, pair.J)))], count - result.Outliers.Count);
    }

    private readonly record struct Dot(int I, int J, double Measured, double Fitted);
}
