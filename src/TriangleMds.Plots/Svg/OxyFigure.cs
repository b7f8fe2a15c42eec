using System.Globalization;
using OxyPlot;
using OxyPlot.Legends;

namespace TriangleMds.Plots;

/// <summary>A flat figure as OxyPlot's model.</summary>
internal sealed class OxyFigure
{
    // Tick labels are centred on their ticks, so those at the ends of an axis reach beyond it.
    private const double TickOverhang = 8;

    private readonly PlotModel _model = new()
    {
        Culture = CultureInfo.InvariantCulture,
        DefaultFont = SvgCanvas.Typeface,
        TextColor = OxyColor.Parse(Theme.Ink),
        PlotAreaBorderThickness = new OxyThickness(0),
        Padding = new OxyThickness(TickOverhang),

        // Print has no pixels to snap lines to.
        EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy,
    };

    public OxyFigure(Figure figure)
    {
        var ranges = new AxisRanges(figure);
        HeightToWidth = ranges.HeightToWidth;
        Panels = [.. figure.Panels.Select((_, index) => new OxyPanel(figure, index, ranges.Of(index)))];
        foreach (OxyPanel panel in Panels)
        {
            panel.AddTo(_model);
        }

        _model.Legends.Add(
            new WideLegend
            {
                LegendPlacement = LegendPlacement.Outside,
                LegendPosition = LegendPosition.TopLeft,
                LegendOrientation = LegendOrientation.Horizontal,
                LegendItemSpacing = 16,
                LegendLineSpacing = 4,
                LegendPadding = 2,
                LegendMargin = 6,
            }
        );
        ((IPlotModel)_model).Update(updateData: true);
    }

    public OxyPanel[] Panels { get; }

    /// <summary>The shape that each panel must have for its scales to be as the figure asks.</summary>
    public double HeightToWidth { get; }

    public void Render(SvgCanvas canvas, OxySize size)
    {
        ((IPlotModel)_model).Render(canvas, new OxyRect(0, 0, size.Width, size.Height));

        // OxyPlot catches a failure and draws its message in place of the figure.
        if (_model.GetLastPlotException() is { } failure)
        {
            throw new InvalidOperationException($"The chart cannot be drawn: {failure.Message}", failure);
        }
    }

    /// <summary>Keeps the margins of the last drawing, so that a change of size goes to the panels alone.</summary>
    public void FixMargins() => _model.PlotMargins = _model.ActualPlotMargins;

    /// <summary>OxyPlot clips a legend to its measured width, which cuts the last entry in a wider font.</summary>
    private sealed class WideLegend : Legend
    {
        public override void RenderLegends(IRenderContext rc)
        {
            double width = Math.Max(LegendArea.Width, PlotModel.PlotArea.Width);
            LegendArea = new OxyRect(LegendArea.Left, LegendArea.Top, width, LegendArea.Height);
            base.RenderLegends(rc);
        }
    }
}
