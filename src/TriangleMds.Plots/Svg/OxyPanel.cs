using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;
using static System.FormattableString;

namespace TriangleMds.Plots;

/// <summary>One panel of a figure as OxyPlot's axes and series.</summary>
internal sealed class OxyPanel
{
    // Digits in groups of three, as few decimals as the tick needs, and a true minus sign.
    private const string TickFormat = "#,0.############;−#,0.############;0";

    private readonly Axis _x;
    private readonly Axis _y;

    public OxyPanel(Figure figure, int index, (Interval X, Interval Y) ranges)
    {
        Panel = figure.Panels[index];
        _x = NewAxis(Panel.X, ranges.X, AxisPosition.Bottom, Invariant($"x{index}"));
        _x.StartPosition = figure.SpanOf(index).Min;
        _x.EndPosition = figure.SpanOf(index).Max;
        _y = NewAxis(Panel.Y, ranges.Y, index == 0 ? AxisPosition.Left : AxisPosition.Right, Invariant($"y{index}"));
        _y.IsAxisVisible = index == 0 || !figure.SharesAxes;
    }

    public Panel Panel { get; }

    /// <summary>The area between the axes, in the last drawing.</summary>
    public OxyRect Frame =>
        new(ToScreen(new Position(_x.Minimum, _y.Maximum)), ToScreen(new Position(_x.Maximum, _y.Minimum)));

    /// <summary>Where a position lay in the last drawing.</summary>
    public ScreenPoint ToScreen(Position position) => _x.Transform(position.X, position.Y, _y);

    public void AddTo(PlotModel model)
    {
        model.Axes.Add(_x);
        model.Axes.Add(_y);
        if (Panel.Heading is { } heading)
        {
            model.Axes.Add(HeadingAxis(heading));
        }

        foreach (XYAxisSeries series in OxySeries.Of(Panel, floor: _y.Minimum))
        {
            series.XAxisKey = _x.Key;
            series.YAxisKey = _y.Key;
            model.Series.Add(series);
        }

        foreach (Annotation annotation in Annotations())
        {
            annotation.XAxisKey = _x.Key;
            annotation.YAxisKey = _y.Key;
            model.Annotations.Add(annotation);
        }
    }

    private static Axis NewAxis(PanelAxis described, Interval range, AxisPosition position, string key)
    {
        Axis axis = described.IsLogarithmic ? new LogarithmicAxis() : new LinearAxis();
        axis.Key = key;
        axis.Position = position;
        axis.Title = described.Title;
        axis.Minimum = range.Min;
        axis.Maximum = range.Max;
        axis.MajorStep = described.TickStep ?? double.NaN;
        axis.StringFormat = TickFormat;
        axis.AxislineStyle = LineStyle.Solid;
        axis.AxislineColor = OxyColor.Parse(Theme.Ink);
        axis.TicklineColor = OxyColor.Parse(Theme.Ink);
        axis.MajorTickSize = 4;
        axis.MinorTickSize = 0;
        axis.AxisTitleDistance = 8;
        return axis;
    }

    /// <summary>OxyPlot has one title for a whole model, so a panel's is that of an axis without ticks.</summary>
    private LinearAxis HeadingAxis(string heading) =>
        new()
        {
            Position = AxisPosition.Top,
            StartPosition = _x.StartPosition,
            EndPosition = _x.EndPosition,
            Title = heading,
            TitleFontWeight = FontWeights.Bold,
            TickStyle = TickStyle.None,
            LabelFormatter = _ => "",
        };

    private IEnumerable<Annotation> Annotations()
    {
        foreach (LineLayer layer in Panel.Layers.OfType<LineLayer>().Where(layer => layer.IsFilled && !layer.IsHidden))
        {
            foreach (Position[] outline in layer.Lines)
            {
                yield return OxySeries.Area(layer, outline);
            }
        }

        if (Panel.Threshold is { } threshold)
        {
            yield return new LineAnnotation
            {
                Type = LineAnnotationType.Vertical,
                X = threshold.X,
                Color = OxyColor.Parse(Theme.Ink),
                LineStyle = LineStyle.Dash,
            };
        }
    }
}
