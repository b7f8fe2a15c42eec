using System.Text.Json.Nodes;
using static System.FormattableString;

namespace TriangleMds.Plots;

/// <summary>Stress against dimension.</summary>
internal static class ScreeChart
{
    // Up to here every dimension has room for a tick.
    private const int MaxTicks = 15;

    public static TmdsChart Of(DimensionChoice choice)
    {
        int[] dimensions = [.. Enumerable.Range(1, choice.Stress.Count)];
        JsonObject Curve() =>
            Figure.Trace(
                "scatter",
                new
                {
                    mode = "lines+markers",
                    showlegend = false,
                    x = dimensions,
                    y = choice.Stress.ToArray(),
                    hoverinfo = "text",
                    hovertext = dimensions
                        .Select(count => Invariant($"{count}-D: stress {Wording.Rough(choice.Stress[count - 1])}"))
                        .ToArray(),
                    marker = new { color = Theme.Kept, size = 7 },
                }
            );
        JsonObject Chosen() =>
            Figure.Trace(
                "scatter",
                new
                {
                    name = Invariant($"Chosen: {choice.Dimensions}-D"),
                    mode = "markers",
                    x = (int[])[choice.Dimensions],
                    y = (double[])[choice.Stress[choice.Dimensions - 1]],
                    hoverinfo = "skip",
                    marker = new
                    {
                        color = Theme.Ink,
                        symbol = "circle-open",
                        size = 16,
                        line = new { width = 2 },
                    },
                }
            );

        string?[] caption =
        [
            "The stress of the trusted pairs in each dimension.",
            choice.Dimensions == dimensions.Length
                ? "The chosen dimension is the highest that was tried, so the data may have more."
                : $"Beyond {Wording.Count(choice.Dimensions, "dimension")}, a further axis gains little.",
        ];
        return new TmdsChart(
            "Scree chart",
            caption,
            Theme.Chart(
                [Curve(), Chosen()],
                new
                {
                    showlegend = true,
                    xaxis = Theme.Axis("Dimensions").With(new { dtick = 1 + ((dimensions.Length - 1) / MaxTicks) }),
                    yaxis = Theme.Axis("Stress").With(new { rangemode = "tozero" }),
                }
            )
        );
    }
}
