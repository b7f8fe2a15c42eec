using System.Text.Json.Nodes;
using static TriangleMds.Plots.JsonParts;

namespace TriangleMds.Plots;

/// <summary>The axes and the camera of a 3-D view.</summary>
internal static class PlotlyScene
{
    // Ticks seen in perspective run into each other sooner.
    private const int MaxTicks = 6;

    // An axis without extent still needs room for its ticks.
    private const double MinSide = 0.1;

    public static JsonObject Of(Panel panel) =>
        Part(
            new
            {
                xaxis = Axis(panel.X),
                yaxis = Axis(panel.Y),
                zaxis = Axis(panel.Z!),

                // From here x1 runs to the right and x2 away, much as on the flat map, and the whole box is in view.
                camera = new { eye = Vector(0.6, -1.7, 0.9), center = Vector(0, 0, -0.12) },
                aspectmode = "manual",
                aspectratio = Proportions(panel),
            }
        );

    private static JsonObject Axis(PanelAxis axis) =>
        Part(
            new
            {
                title = new { text = axis.Title },
                gridcolor = Theme.Faint,
                zeroline = false,
                nticks = MaxTicks,
            }
        );

    /// <summary>Plotly's own "data" mode keeps the volume, and so pushes a flat map out of the frame.</summary>
    private static JsonObject Proportions(Panel panel)
    {
        Position[] positions = [.. panel.Layers.SelectMany(layer => layer.Positions)];
        double width = Interval.Around(positions.Select(position => position.X)).Length;
        double depth = Interval.Around(positions.Select(position => position.Y)).Length;
        double height = Interval.Around(positions.Select(position => position.Z)).Length;
        double longest = Math.Max(width, Math.Max(depth, height));
        double Side(double length) => longest > 0 ? Math.Max(MinSide, length / longest) : 1;
        return Vector(Side(width), Side(depth), Side(height));
    }

    private static JsonObject Vector(double x, double y, double z) =>
        Part(
            new
            {
                x,
                y,
                z,
            }
        );
}
