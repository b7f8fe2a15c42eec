using System.Xml.Linq;
using OxyPlot;
using static System.FormattableString;

namespace TriangleMds.Plots;

/// <summary>Writes a flat figure as an SVG document.</summary>
internal static class SvgFigure
{
    // In pixels. At 96 to the inch, a map spans the width of a page. Other charts stay legible in one column.
    private const double MapWidth = 720;
    private const double ChartWidth = 440;

    // Leaves room for the longest legend.
    private const double TrialHeight = 2_000;

    /// <param name="figure">What to draw.</param>
    /// <param name="title">Goes into the file's metadata and is not drawn, since a paper sets its own.</param>
    /// <param name="caption">Likewise.</param>
    public static string Write(Figure figure, string title, string caption)
    {
        var plot = new OxyFigure(figure);
        double width = figure.Panels[0].Names.Any() ? MapWidth : ChartWidth;
        var size = new OxySize(width, FitHeight(plot, width));
        using var stream = new MemoryStream();
        using (var canvas = new SvgCanvas(stream, size))
        {
            plot.Render(canvas, size);
            foreach (OxyPanel panel in plot.Panels)
            {
                SvgTexts.Draw(canvas, panel);
            }

            canvas.Complete();
            canvas.Flush();
        }

        using var written = new MemoryStream(stream.ToArray());
        XElement svg = XElement.Load(written);
        XNamespace names = svg.Name.Namespace;
        svg.SetAttributeValue("viewBox", Invariant($"0 0 {size.Width} {size.Height}"));
        svg.AddFirst(new XElement(names + "title", title), new XElement(names + "desc", caption));
        return $"<?xml version=\"1.0\" encoding=\"utf-8\"?>\n{svg}\n";
    }

    /// <summary>
    /// The height that gives the panels their shape. The room that the ticks and the legend take is known only after a
    /// trial drawing.
    /// </summary>
    private static double FitHeight(OxyFigure plot, double width)
    {
        var size = new OxySize(width, TrialHeight);
        using var canvas = new SvgCanvas(Stream.Null, size);
        plot.Render(canvas, size);
        plot.FixMargins();
        OxyRect frame = plot.Panels[0].Frame;
        double surplus = frame.Height - (plot.HeightToWidth * frame.Width);
        return Math.Round(TrialHeight - surplus, 2);
    }
}
