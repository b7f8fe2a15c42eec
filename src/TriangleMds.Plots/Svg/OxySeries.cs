using System.Diagnostics;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Series;

namespace TriangleMds.Plots;

/// <summary>The layers of a panel as OxyPlot's series.</summary>
internal static class OxySeries
{
    // In pixels. OxyPlot's default of 2 would turn a small ellipse into a triangle.
    private const double MinSegment = 0.1;

    // A printed figure is smaller than one in a browser, and so are its marks.
    private const double MarkScale = 0.75;
    private const double MinRadiusInLegend = 4;

    // Of the opacity of its outline.
    private const double TintOfArea = 0.2;

    private static readonly ScreenPoint[] PointingRight = [new(1, 0), new(-0.8, 1), new(-0.8, -1)];
    private static readonly ScreenPoint[] PointingLeft = [new(-1, 0), new(0.8, 1), new(0.8, -1)];
    private static readonly ScreenPoint[] PointingUp = [new(0, -1.4), new(1.25, 0.8), new(-1.25, 0.8)];
    private static readonly ScreenPoint[] PointingDown = [new(0, 1.4), new(1.25, -0.8), new(-1.25, -0.8)];
    private static readonly ScreenPoint[] Hourglass = [new(-1, -1), new(1, -1), new(-1, 1), new(1, 1)];
    private static readonly ScreenPoint[] Star = [.. Enumerable.Range(0, 10).Select(CornerOfStar)];

    // In widths of the line.
    private static readonly double[] Dashes = [4, 3];

    /// <param name="panel">The panel.</param>
    /// <param name="floor">Where its bars start.</param>
    public static IEnumerable<XYAxisSeries> Of(Panel panel, double floor)
    {
        Dictionary<double, double> stacked = [];
        foreach (Layer layer in panel.Layers.Where(layer => !layer.IsHidden && layer.Positions.Any()))
        {
            XYAxisSeries[] series = layer switch
            {
                MarkLayer marks => [.. Marks(marks)],
                LineLayer lines => [Lines(lines)],
                BarLayer bars => [Bars(bars, floor, panel.StacksBars ? stacked : [])],
                _ => throw new UnreachableException(),
            };
            series[0].Title = layer.IsInLegend ? SvgCanvas.Escape(layer.Name) : null;
            foreach (XYAxisSeries one in series)
            {
                yield return one;
            }
        }
    }

    /// <summary>Of each mark, in pixels.</summary>
    public static double RadiusOf(MarkLayer layer) => MarkScale * layer.Size / 2;

    /// <summary>The tint inside one outline of a layer.</summary>
    public static PolygonAnnotation Area(LineLayer layer, Position[] outline)
    {
        var area = new PolygonAnnotation
        {
            Fill = Colour(layer, TintOfArea),
            StrokeThickness = 0,
            MinimumSegmentLength = MinSegment,
            Layer = AnnotationLayer.BelowSeries,
        };
        area.Points.AddRange(outline.Select(ToPoint));
        return area;
    }

    /// <summary>An empty series for the legend, whose symbol must be legible, and then one for each symbol.</summary>
    private static IEnumerable<ScatterSeries> Marks(MarkLayer layer)
    {
        yield return Scatter(layer, layer.Marks[0].Symbol, Math.Max(MinRadiusInLegend, RadiusOf(layer)));
        foreach (IGrouping<Symbol, Mark> marks in layer.Marks.GroupBy(mark => mark.Symbol))
        {
            ScatterSeries series = Scatter(layer, marks.Key, RadiusOf(layer));
            series.Points.AddRange(marks.Select(mark => new ScatterPoint(mark.At.X, mark.At.Y)));
            yield return series;
        }
    }

    private static ScatterSeries Scatter(MarkLayer layer, Symbol symbol, double radius)
    {
        (MarkerType type, ScreenPoint[]? outline, bool isFilled) = Look(symbol);
        return new ScatterSeries
        {
            MarkerType = type,
            MarkerOutline = outline,
            MarkerSize = radius,
            MarkerFill = isFilled ? Colour(layer) : OxyColors.Undefined,
            MarkerStroke = isFilled ? OxyColors.Undefined : Colour(layer),
            MarkerStrokeThickness = 1.1,
        };
    }

    private static LineSeries Lines(LineLayer layer)
    {
        var series = new LineSeries
        {
            Color = Colour(layer),
            StrokeThickness = layer.Width,
            Dashes = layer.IsDashed ? Dashes : null,
            MinimumSegmentLength = MinSegment,
        };

        // An undefined point ends each line.
        series.Points.AddRange(layer.Lines.SelectMany(line => line.Select(ToPoint).Append(DataPoint.Undefined)));
        return series;
    }

    /// <summary>Stands each bar on the height that is stacked at its place, and adds its own.</summary>
    private static RectangleBarSeries Bars(BarLayer layer, double floor, Dictionary<double, double> stacked)
    {
        var series = new RectangleBarSeries
        {
            FillColor = Colour(layer),
            StrokeColor = Colour(layer),
            StrokeThickness = 0.5,
        };
        foreach (Bar bar in layer.Bars)
        {
            double below = stacked.GetValueOrDefault(bar.X);
            double top = below + bar.Height;
            stacked[bar.X] = top;
            series.Items.Add(
                new RectangleBarItem(bar.X - (layer.Width / 2), Math.Max(floor, below), bar.X + (layer.Width / 2), top)
            );
        }

        return series;
    }

    private static (MarkerType Type, ScreenPoint[]? Outline, bool IsFilled) Look(Symbol symbol) =>
        symbol switch
        {
            Symbol.Circle => (MarkerType.Circle, null, true),
            Symbol.Square => (MarkerType.Square, null, true),
            Symbol.Diamond => (MarkerType.Diamond, null, true),
            Symbol.Plus => (MarkerType.Plus, null, false),
            Symbol.Cross => (MarkerType.Cross, null, false),
            Symbol.Star => (MarkerType.Custom, Star, true),
            Symbol.Hourglass => (MarkerType.Custom, Hourglass, true),
            Symbol.UpTriangle => (MarkerType.Custom, PointingUp, true),
            Symbol.DownTriangle => (MarkerType.Custom, PointingDown, true),
            Symbol.LeftTriangle => (MarkerType.Custom, PointingLeft, true),
            Symbol.RightTriangle => (MarkerType.Custom, PointingRight, true),
            Symbol.OpenCircle => (MarkerType.Circle, null, false),
            Symbol.OpenSquare => (MarkerType.Square, null, false),
            Symbol.OpenDiamond => (MarkerType.Diamond, null, false),
            Symbol.OpenLeftTriangle => (MarkerType.Custom, PointingLeft, false),
            Symbol.OpenRightTriangle => (MarkerType.Custom, PointingRight, false),
            _ => throw new UnreachableException(),
        };

    private static ScreenPoint CornerOfStar(int corner)
    {
        double radius = corner % 2 == 0 ? 1.6 : 0.65;
        return new ScreenPoint(radius * double.SinPi(corner / 5.0), -radius * double.CosPi(corner / 5.0));
    }

    private static OxyColor Colour(Layer layer, double strength = 1) =>
        OxyColor.FromAColor((byte)Math.Round(byte.MaxValue * layer.Opacity * strength), OxyColor.Parse(layer.Colour));

    private static DataPoint ToPoint(Position position) => new(position.X, position.Y);
}
