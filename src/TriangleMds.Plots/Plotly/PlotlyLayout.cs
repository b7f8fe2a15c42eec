using System.Text.Json.Nodes;
using static TriangleMds.Plots.JsonParts;

namespace TriangleMds.Plots;

/// <summary>The axes, notes, legend and fonts of a figure as plotly's layout.</summary>
internal static class PlotlyLayout
{
    private const string Grid = "#edf0f3";
    private const string Typeface = "system-ui, -apple-system, 'Segoe UI', Roboto, sans-serif";

    // The rest of the height is for the panel's heading.
    private const double TopUnderHeading = 0.93;

    public static JsonObject Of(Figure figure)
    {
        JsonObject layout = Shared();
        Panel first = figure.Panels[0];
        if (figure.Is3D)
        {
            return layout.With(
                new
                {
                    margin = new
                    {
                        l = 0,
                        r = 0,
                        t = 36,
                        b = 0,
                    },
                    scene = PlotlyScene.Of(first),
                }
            );
        }

        List<JsonObject> annotations = [];
        foreach ((int index, Panel panel) in figure.Panels.Index())
        {
            string suffix = PlotlyFigure.AxisSuffix(index);
            layout["xaxis" + suffix] = HorizontalAxis(figure, index);
            layout["yaxis" + suffix] = VerticalAxis(figure, index);
            annotations.AddRange(Annotations(panel, suffix));
        }

        string barMode = first.StacksBars ? "stack" : "overlay";
        return layout.With(
            new
            {
                annotations,
                barmode = first.Layers.OfType<BarLayer>().Any() ? barMode : null,
                shapes = first.Threshold is { } threshold ? (JsonObject[])[DashedLine(threshold.X)] : null,
            }
        );
    }

    private static JsonObject Shared() =>
        Part(
            new
            {
                font = new
                {
                    family = Typeface,
                    size = 12,
                    color = Theme.Ink,
                },
                margin = new
                {
                    l = 56,
                    r = 24,
                    t = 40,
                    b = 44,
                },
                showlegend = true,
                legend = new
                {
                    orientation = "h",
                    x = 0,
                    y = 1,
                    yanchor = "bottom",
                    itemsizing = "constant",
                    traceorder = "normal",
                },
                hoverlabel = new
                {
                    bgcolor = "white",
                    bordercolor = Theme.Faint,
                    align = "left",
                    font = new { family = Typeface, color = Theme.Ink },
                },
                hovermode = "closest",
            }
        );

    private static JsonObject HorizontalAxis(Figure figure, int index)
    {
        Interval span = figure.SpanOf(index);
        var placement = new
        {
            domain = (double[])[span.Min, span.Max],
            anchor = "y" + PlotlyFigure.AxisSuffix(index),
            matches = index > 0 && figure.SharesAxes ? "x" : null,
        };
        return Axis(figure.Panels[index].X).With(placement);
    }

    private static JsonObject VerticalAxis(Figure figure, int index)
    {
        Panel panel = figure.Panels[index];
        string horizontal = "x" + PlotlyFigure.AxisSuffix(index);
        var placement = new
        {
            domain = (double[])[0, panel.Heading is null ? 1 : TopUnderHeading],
            anchor = horizontal,
            side = index == 0 ? "left" : "right",
        };
        JsonObject axis = Axis(panel.Y).With(placement);
        return index > 0 && figure.SharesAxes
            ? axis.With(
                new
                {
                    matches = "y",
                    showticklabels = false,
                    title = new { text = "" },
                }
            )
            : axis.With(new { scaleanchor = panel.HasEqualScales ? horizontal : null });
    }

    private static JsonObject Axis(PanelAxis axis)
    {
        // Plotly takes the ends of a logarithmic axis, and its step, in powers of ten.
        double End(double value) => axis.IsLogarithmic ? Math.Log10(value) : value;
        return Part(
            new
            {
                title = new { text = axis.Title, standoff = 8 },
                type = axis.IsLogarithmic ? "log" : null,
                range = axis.Range is { } range ? (double[])[End(range.Min), End(range.Max)] : null,
                rangemode = axis.StartsAtZero ? "tozero" : null,
                dtick = axis.IsLogarithmic ? 1 : axis.TickStep,
                tickformat = axis.IsLogarithmic ? ",d" : null,
                gridcolor = Grid,

                // Ticks keep the labels of the two axes apart at the corner.
                ticks = "outside",
                tickcolor = Grid,
                zeroline = false,
                automargin = true,
                exponentformat = "none",
                separatethousands = true,
            }
        );
    }

    private static IEnumerable<JsonObject> Annotations(Panel panel, string suffix)
    {
        // The place is given as shares of the panel's width and height.
        JsonObject Note(string text, double x, double y) =>
            Part(
                new
                {
                    text = PlotlyText.Escape(text),
                    x,
                    y,
                    xref = $"x{suffix} domain",
                    yref = $"y{suffix} domain",
                    showarrow = false,
                }
            );

        if (panel.Heading is { } heading)
        {
            yield return Note(heading, 0.5, 1).With(new { yanchor = "bottom", font = new { size = 14 } });
        }

        if (panel.Threshold is { } threshold)
        {
            yield return Note(threshold.Label, threshold.X, 1)
                .With(
                    new
                    {
                        xref = "x" + suffix,
                        xanchor = "left",
                        xshift = 4,
                        yanchor = "top",
                    }
                );
        }

        if (panel.LeftNote is { } left)
        {
            yield return Note(left, 0, 0.5);
        }

        if (panel.RightNote is { } right)
        {
            yield return Note(right, 1, 0.5);
        }
    }

    private static JsonObject DashedLine(double x) =>
        Part(
            new
            {
                type = "line",
                x0 = x,
                x1 = x,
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
}
