using System.Text.Json.Nodes;
using static System.FormattableString;

namespace TriangleMds.Plots;

/// <summary>The paper's histogram of broken-triangle counts.</summary>
internal static class HistogramChart
{
    // With fewer bins than this, plotly would put ticks between whole numbers and draw a lone bar across the chart.
    private const int MinBinsShown = 10;

    // A log axis has no zero. Starting at a half leaves a bar of one pair visible, and the top gets as much room.
    private const double Floor = 0.5;

    public static bool HasBrokenTriangles(TmdsResult result) => result.Histogram.Count > 1;

    public static TmdsChart Of(TmdsResult result)
    {
        IReadOnlyList<int> histogram = result.Histogram;
        int? phi = result.Threshold;
        int[] bins = [.. Enumerable.Range(0, histogram.Count).Where(bin => histogram[bin] > 0)];
        int[] suspects = [.. bins.Where(bin => bin > phi)];

        JsonObject Bars(int[] some, string name, string colour) =>
            Figure.Trace(
                "bar",
                new
                {
                    name,
                    x = some,
                    y = some.Select(bin => histogram[bin]).ToArray(),
                    width = 1,
                    hoverinfo = "text",
                    hovertext = some.Select(bin =>
                            $"{Wording.Count(histogram[bin], "pair")} with {Wording.Count(bin, "broken triangle")}"
                        )
                        .ToArray(),

                    // The outline keeps a bar visible when it is narrower than a pixel.
                    marker = new { color = colour, line = new { color = colour, width = 0.5 } },
                }
            );
        double[] decades = [Math.Log10(Floor), Math.Log10(Math.Max(1, histogram.Max()) / Floor)];
        string Draw() =>
            Theme.Chart(
                [Bars([.. bins.Except(suspects)], "Up to φ", Theme.Kept), Bars(suspects, "Above φ", Theme.Rejected)],
                new
                {
                    barmode = "overlay",
                    xaxis = Theme
                        .Axis("Broken triangles of a pair")
                        .With(new { range = (double[])[-1, Math.Max(MinBinsShown, histogram.Count)] }),
                    yaxis = Theme
                        .Axis("Pairs")
                        .With(
                            new
                            {
                                type = "log",
                                dtick = 1,
                                tickformat = ",d",
                                range = decades,
                            }
                        ),
                    shapes = phi is null ? null : (JsonObject[])[ThresholdLine(phi.Value)],
                    annotations = phi is null ? null : (JsonObject[])[ThresholdLabel(phi.Value)],
                }
            );

        string ThresholdNote()
        {
            if (histogram.Count == 1)
            {
                return "No triangle was found broken.";
            }

            string above = Wording.Count(suspects.Sum(bin => (long)histogram[bin]), "pair");
            return phi is null
                ? "The histogram gives no threshold φ."
                : Invariant($"The threshold φ is {phi}, with {above} above it.");
        }

        string?[] caption =
        [
            "A wrong distance breaks the triangle inequality with many other points.",
            ThresholdNote(),
            phi is not null && result.Options.Method == TmdsMethod.Robust
                ? "The robust method takes those only as first suspects."
                : null,
        ];
        return new TmdsChart("Broken triangles", caption, Draw());
    }

    private static JsonObject ThresholdLine(int phi) =>
        Figure.Part(
            new
            {
                type = "line",
                x0 = phi + 0.5,
                x1 = phi + 0.5,
                yref = "paper",
                y0 = 0,
                y1 = 1,
                line = new
                {
                    color = Theme.Ink,
                    width = 1,
                    dash = "dash",
                },
            }
        );

    private static JsonObject ThresholdLabel(int phi) =>
        Figure.Part(
            new
            {
                text = Invariant($"φ = {phi}"),
                x = phi + 0.5,
                xanchor = "left",
                xshift = 4,
                yref = "paper",
                y = 1,
                yanchor = "top",
                showarrow = false,
            }
        );
}
