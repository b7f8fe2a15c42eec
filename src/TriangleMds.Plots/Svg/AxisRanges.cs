namespace TriangleMds.Plots;

/// <summary>The values at the ends of each axis of a printed figure, and the shape of its panels.</summary>
internal sealed class AxisRanges
{
    // As a share of the data's extent. A map needs more, for the names at its edge.
    private const double ChartPadding = 0.04;
    private const double MapPadding = 0.07;

    // Heights over widths. A map takes the shape of its points, within what a page can hold.
    private const double ChartShape = 0.75;
    private const double FlattestMap = 0.3;
    private const double TallestMap = 1;

    private readonly Figure _figure;

    public AxisRanges(Figure figure)
    {
        _figure = figure;
        (Interval x, Interval y) = Padded(figure.Panels.Length - 1);
        HeightToWidth = figure.Panels[0].HasEqualScales
            ? Math.Clamp(y.Length / x.Length, FlattestMap, TallestMap)
            : ChartShape;
    }

    public double HeightToWidth { get; }

    public (Interval X, Interval Y) Of(int panel)
    {
        (Interval x, Interval y) = Padded(panel);
        if (!_figure.Panels[panel].HasEqualScales)
        {
            return (x, y);
        }

        double width = Math.Max(x.Length, y.Length / HeightToWidth);
        return (x.WithLength(width), y.WithLength(width * HeightToWidth));
    }

    private static Interval Range(PanelAxis axis, Interval data, double padding)
    {
        if (axis.Range is { } given)
        {
            return given;
        }

        // Values that are all the same still need an axis with a length.
        if (axis.StartsAtZero)
        {
            return new Interval(0, data.Max > 0 ? data.Max * (1 + ChartPadding) : 1);
        }

        return data.WithLength(padding > 0 ? data.Length + (2 * padding) : 2);
    }

    private static IEnumerable<Position> PositionsIn(Panel panel)
    {
        Layer[] layers = [.. panel.Layers.Where(layer => !layer.IsHidden)];
        IEnumerable<Position> topsOfStacks = layers
            .OfType<BarLayer>()
            .SelectMany(layer => layer.Bars)
            .GroupBy(bar => bar.X, (x, bars) => new Position(x, bars.Sum(bar => bar.Height)));
        return layers.SelectMany(layer => layer.Positions).Concat(panel.StacksBars ? topsOfStacks : []);
    }

    private (Interval X, Interval Y) Padded(int index)
    {
        Panel panel = _figure.Panels[index];
        Position[] positions = [.. (_figure.SharesAxes ? _figure.Panels : [panel]).SelectMany(PositionsIn)];
        var x = Interval.Around(positions.Select(position => position.X));
        var y = Interval.Around(positions.Select(position => position.Y));
        double PaddingOf(Interval data) =>
            panel.HasEqualScales ? MapPadding * Math.Max(x.Length, y.Length) : ChartPadding * data.Length;
        return (Range(panel.X, x, PaddingOf(x)), Range(panel.Y, y, PaddingOf(y)));
    }
}
