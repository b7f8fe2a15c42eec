using System.Text.Json.Nodes;

namespace TriangleMds.Plots;

/// <summary>Fitted against measured values, for the kept pairs and the rejected ones.</summary>
internal static class ShepardChart
{
    // Enough to show the shape of each cloud, and quick to draw.
    private const int MaxSampled = 5_000;
    private const int MaxRejected = 1_000;

    // A measured value beyond this multiple of the longest fitted one would squeeze all others against the axis.
    private const double MaxReach = 3;

    // Marks are small and pale in a crowd, so that its density shows.
    private const int Crowd = 300;

    public static TmdsChart Of(JudgedPairs pairs)
    {
        TmdsResult result = pairs.Result;
        ShownPair[] kept = [.. pairs.Sample(MaxSampled, withLimits: true).Where(pair => !pair.IsRejected)];

        // The worst pairs are in the report's table, so a reader will look for them.
        ShownPair[] rejected =
        [
            .. Enumerable
                .Range(0, Math.Min(ReportTables.MaxRows, result.Outliers.Count))
                .Union(Thinning.Pick(result.Outliers.Count, MaxRejected))
                .Select(index => JudgedPairs.Show(result.Outliers[index])),
        ];
        ShownPair[] all = [.. kept, .. rejected];
        double longestFitted = all.Select(dot => dot.Fitted).DefaultIfEmpty().Max();
        double reach = longestFitted > 0 ? MaxReach * longestFitted : double.PositiveInfinity;
        int beyond = all.Count(dot => dot.Measured > reach);

        // The legend shows the symbol of a trace's first mark, which should be the usual one.
        rejected = [.. rejected.OrderBy(dot => dot.Measured > reach)];

        // Values off the scale stand a little apart from the last one on it.
        double edge = 1.1 * all.Select(dot => dot.Measured).Where(value => value <= reach).Append(longestFitted).Max();
        var unit = AxisUnit.For(edge);

        JsonObject Dots(ShownPair[] dots, string name, string colour, string symbol) =>
            Figure.Trace(
                "scatter",
                new
                {
                    name,
                    mode = "markers",
                    x = dots.Select(dot => unit.Scale(Math.Min(dot.Measured, edge))).ToArray(),
                    y = dots.Select(dot => unit.Scale(dot.Fitted)).ToArray(),
                    hoverinfo = "text",
                    hovertext = dots.Select(dot => Wording.PairHover(result, dot)).ToArray(),
                    marker = new
                    {
                        color = colour,
                        symbol = dots.Select(dot =>
                                dot.Bound switch
                                {
                                    Bound.AtLeast => "triangle-right-open",
                                    Bound.AtMost => "triangle-left-open",
                                    _ => dot.Measured > reach ? "triangle-right" : symbol,
                                }
                            )
                            .ToArray(),
                        size = dots.Length > Crowd ? 4.5 : 7,
                        opacity = dots.Length > Crowd ? 0.5 : 0.8,
                    },
                }
            );
        JsonObject[] DistancesAndLimits(ShownPair[] dots, string name, string colour, string symbol) =>
            [
                Dots([.. dots.Where(dot => !dot.IsLimit)], name, colour, symbol),
                .. dots.Any(dot => dot.IsLimit)
                    ? [Dots([.. dots.Where(dot => dot.IsLimit)], $"{name} limits", colour, symbol)]
                    : Array.Empty<JsonObject>(),
            ];
        JsonObject Diagonal() =>
            Figure.Trace(
                "scatter",
                new
                {
                    mode = "lines",
                    x = (double[])[0, unit.Scale(longestFitted)],
                    y = (double[])[0, unit.Scale(longestFitted)],
                    showlegend = false,
                    hoverinfo = "skip",
                    line = new { color = Theme.Faint, width = 1 },
                }
            );

        string?[] caption =
        [
            all.Length == 0 ? "There are no pairs to draw." : "A pair that the map reproduces lies on the diagonal.",
            result.Options.Fit == FitKind.Ratio ? null : "Fitted values are turned back into the measured scale.",
            all.Any(dot => dot.IsLimit)
                ? "Open triangles are limits, and point to the side where the value lies. "
                    + "One that points at the diagonal is met."
                : null,
            beyond == 0
                ? null
                : $"Triangles at the right edge stand for {Wording.Count(beyond, "value")} off the scale.",
            Thinning.Note(
                (kept.Length, pairs.Count - result.Outliers.Count, "kept pairs"),
                (rejected.Length, result.Outliers.Count, "rejected pairs")
            ),
        ];
        return new TmdsChart(
            "Shepard diagram",
            caption,
            Theme.Chart(
                [
                    Diagonal(),
                    .. DistancesAndLimits(kept, "Kept", Theme.Kept, "circle"),
                    .. DistancesAndLimits(rejected, "Rejected", Theme.Rejected, "x"),
                ],
                new { xaxis = Theme.Axis(unit.Title("Measured")), yaxis = Theme.Axis(unit.Title("Fitted")) }
            )
        );
    }
}
