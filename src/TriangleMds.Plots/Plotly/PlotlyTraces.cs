using System.Diagnostics;
using System.Text.Json.Nodes;
using static TriangleMds.Plots.JsonParts;

namespace TriangleMds.Plots;

/// <summary>The layers of one panel as plotly's traces.</summary>
internal sealed class PlotlyTraces(Panel panel, string axisSuffix)
{
    // Plotly writes all the names of a trace or none, and more than these would bury each other. On a flat chart in
    // our own pages, names.js chooses the names that fit instead.
    private const int MaxNamesWithoutScript = 40;
    private const int NameSize = 11;

    // WebGL draws a mark of the same nominal size larger than SVG does, and a line thinner.
    private const double MarkScaleIn3D = 0.55;
    private const double LineScaleIn3D = 2;

    private bool Is3D => panel.Z is not null;

    public IEnumerable<JsonObject> All() =>
        panel.Layers.SelectMany<Layer, JsonObject>(layer =>
            layer switch
            {
                MarkLayer marks => [Marks(marks)],
                LineLayer { Hovers: [] } lines => [Lines(lines)],
                LineLayer lines => [Lines(lines), Middles(lines)],
                BarLayer bars => [Bars(bars)],
                _ => throw new UnreachableException(),
            }
        );

    private JsonObject Marks(MarkLayer layer)
    {
        string[] symbols = [.. layer.Marks.Select(mark => SymbolName(Is3D ? InSpace(mark.Symbol) : mark.Symbol))];
        bool hasHovers = layer.Marks.Any(mark => mark.Hover is not null);
        bool isOpen = symbols.All(symbol => symbol.EndsWith("-open", StringComparison.Ordinal));
        var attributes = new
        {
            mode = "markers",
            hoverinfo = hasHovers ? "text" : "skip",
            hovertext = hasHovers ? layer.Marks.Select(mark => mark.Hover).ToArray() : null,
            marker = new
            {
                color = layer.Colour,
                symbol = symbols.Distinct().Count() == 1 ? (object)symbols[0] : symbols,
                size = layer.Size * (Is3D ? MarkScaleIn3D : 1),
                opacity = layer.Opacity,
                line = isOpen ? new { width = 1.5 } : null,
            },
        };
        JsonObject trace = Scatter(layer, [.. layer.Positions]).With(attributes);
        return layer.Names.Any() ? trace.With(Names([.. layer.Names])) : trace;
    }

    private JsonObject Names(PointName[] names)
    {
        int pointCount = panel.Names.DistinctBy(name => name.Point).Count();
        NamePriority lowest = pointCount <= MaxNamesWithoutScript ? NamePriority.Normal : NamePriority.Always;
        bool areWritten = names.All(name => name.Priority <= lowest);
        return Part(
            new
            {
                mode = areWritten ? "markers+text" : "markers",
                text = names.Select(name => PlotlyText.Escape(name.Text)).ToArray(),
                textposition = "top center",
                textfont = new { size = NameSize },
                cliponaxis = areWritten && !Is3D ? false : (bool?)null,
                customdata = names.Select(name => (int[])[name.Point, (int)name.Priority]).ToArray(),

                // For names.js.
                meta = names[0].ArrowAngle is null ? null : new { angles = names.Select(name => name.ArrowAngle) },
            }
        );
    }

    private JsonObject Lines(LineLayer layer)
    {
        // A gap ends each line.
        Position?[] corners = [.. layer.Lines.SelectMany(line => line.Cast<Position?>().Append(null))];
        var attributes = new
        {
            mode = "lines",
            hoverinfo = "skip",
            opacity = layer.Opacity,
            fill = layer.IsFilled ? "toself" : null,
            fillcolor = layer.IsFilled ? Theme.Wash(layer.Colour) : null,
            line = new
            {
                color = layer.Colour,
                width = layer.Width * (Is3D ? LineScaleIn3D : 1),
                dash = layer.IsDashed ? "6px,4px" : null,

                // Plotly would otherwise drop the corners that matter once a reader zooms in.
                simplify = Is3D ? (bool?)null : false,
            },
        };
        return Scatter(layer, corners).With(attributes);
    }

    /// <summary>Plotly hovers over marks and not lines, so each line gets a small mark at its middle.</summary>
    private JsonObject Middles(LineLayer layer)
    {
        Mark[] marks =
        [
            .. layer.Lines.Zip(layer.Hovers, (line, hover) =>
                new Mark(Position.MeanOf(line), Symbol.Circle) { Hover = hover }
            ),
        ];
        return Marks(
            new MarkLayer("", layer.Colour, Size: 2, marks)
            {
                Opacity = 0.4,
                IsInLegend = false,
                Group = layer.Group,
            }
        );
    }

    private static JsonObject Bars(BarLayer layer)
    {
        var attributes = new
        {
            type = "bar",
            x = layer.Bars.Select(bar => bar.X).ToArray(),
            y = layer.Bars.Select(bar => bar.Height).ToArray(),
            width = layer.Width,
            hoverinfo = "text",
            hovertext = layer.Bars.Select(bar => bar.Hover).ToArray(),

            // The outline keeps a bar visible when it is narrower than a pixel.
            marker = new
            {
                color = layer.Colour,
                opacity = layer.Opacity,
                line = new { color = layer.Colour, width = 0.5 },
            },
        };
        return LegendEntry(layer).With(attributes);
    }

    private JsonObject Scatter(Layer layer, Position?[] positions)
    {
        var attributes = new
        {
            type = Is3D ? "scatter3d" : "scatter",
            x = positions.Select(position => position?.X).ToArray(),
            y = positions.Select(position => position?.Y).ToArray(),
            z = Is3D ? positions.Select(position => position?.Z).ToArray() : null,
            xaxis = Is3D ? null : "x" + axisSuffix,
            yaxis = Is3D ? null : "y" + axisSuffix,
        };
        return LegendEntry(layer).With(attributes);
    }

    private static JsonObject LegendEntry(Layer layer) =>
        Part(
            new
            {
                name = PlotlyText.Escape(layer.Name),
                showlegend = layer.IsInLegend,
                legendgroup = layer.Group,
                visible = layer.IsHidden ? "legendonly" : null,
            }
        );

    /// <summary>Plotly has few symbols in 3-D.</summary>
    private static Symbol InSpace(Symbol symbol) =>
        symbol switch
        {
            Symbol.UpTriangle or Symbol.RightTriangle => Symbol.Diamond,
            Symbol.DownTriangle or Symbol.LeftTriangle => Symbol.Square,
            Symbol.Star or Symbol.Hourglass => Symbol.Circle,
            _ => symbol,
        };

    private static string SymbolName(Symbol symbol) =>
        symbol switch
        {
            Symbol.Circle => "circle",
            Symbol.Square => "square",
            Symbol.Diamond => "diamond",
            Symbol.Plus => "cross",
            Symbol.Cross => "x",
            Symbol.Star => "star",
            Symbol.Hourglass => "hourglass",
            Symbol.UpTriangle => "triangle-up",
            Symbol.DownTriangle => "triangle-down",
            Symbol.LeftTriangle => "triangle-left",
            Symbol.RightTriangle => "triangle-right",
            Symbol.OpenCircle => "circle-open",
            Symbol.OpenSquare => "square-open",
            Symbol.OpenDiamond => "diamond-open",
            Symbol.OpenLeftTriangle => "triangle-left-open",
            Symbol.OpenRightTriangle => "triangle-right-open",
            _ => throw new UnreachableException(),
        };
}
