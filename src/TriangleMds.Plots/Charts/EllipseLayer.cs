using System.Text.Json.Nodes;

namespace TriangleMds.Plots;

/// <summary>The 95% ellipses under the marks of a flat map.</summary>
internal sealed class EllipseLayer
{
    // An outline weighs as much as a dozen marks.
    private const int MaxEllipses = 300;

    // As a share of the map's size, this is hidden by the point's own mark.
    private const double UnseenSize = 0.005;

    // Ellipses whose boxes would cover the map this often bury it.
    private const double MaxCover = 2;

    private readonly MapPanel _panel;
    private readonly (int Point, Ellipse Shape)[] _ellipses;
    private readonly (int Point, Ellipse Shape)[] _circles;
    private readonly bool _startsHidden;

    public EllipseLayer(ShownMap map, ShownUncertainty uncertainty, MapPanel panel, int[] points, int[] newPoints)
    {
        (_ellipses, int ellipseCount) = Pick(points, uncertainty.EllipseOf);
        (_circles, int circleCount) = Pick(newPoints, k => uncertainty.CircleOf(map.NewPoints[k].Placement));
        double extent = map.Extent;
        double[] sizes = [.. _ellipses.Concat(_circles).Select(one => one.Shape.Major / extent).Order()];
        double typical = sizes.Length == 0 ? 0 : sizes[sizes.Length / 2];
        bool crowded = !uncertainty.IsOnLine && sizes.Length * Math.Pow(2 * typical, 2) > MaxCover;
        _panel = panel;
        _startsHidden = crowded || !uncertainty.IsChecked;
        Shapes = uncertainty.IsOnLine ? "intervals" : "ellipses";
        Thinned = [(_ellipses.Length, ellipseCount, Shapes), (_circles.Length, circleCount, "circles of new points")];
        if (sizes.Length == 0)
        {
            Note = null;
        }
        else if (!uncertainty.IsChecked)
        {
            Note = $"The legend turns on 95% {Shapes}, which hold only if the errors are plain noise.";
        }
        else if (crowded)
        {
            Note = $"The 95% {Shapes} would bury the map; the legend turns them on.";
        }
        else
        {
            string hint = typical < UnseenSize ? "; zoom in to see them" : "";
            Note = $"The {Shapes} hold the true positions 95 times in 100{hint}.";
        }
    }

    public string? Note { get; }

    public (int Drawn, int All, string Kind)[] Thinned { get; }

    private string Shapes { get; }

    public IEnumerable<JsonObject> Traces()
    {
        if (_ellipses.Length > 0)
        {
            yield return Outlines(_ellipses, _panel.At, $"95% {Shapes}", Theme.Kept);
        }

        if (_circles.Length > 0)
        {
            yield return Outlines(_circles, _panel.NewAt, "95% radii of new points", Theme.Ink);
        }
    }

    private static ((int, Ellipse)[] Picked, int Count) Pick(int[] points, Func<int, Ellipse?> shapeOf)
    {
        (int, Ellipse)[] all =
        [
            .. points.SelectMany(point =>
                shapeOf(point) is { } shape ? [(point, shape)] : Array.Empty<(int, Ellipse)>()
            ),
        ];
        return ([.. Thinning.Pick(all.Length, MaxEllipses).Select(index => all[index])], all.Length);
    }

    private JsonObject Outlines(
        (int Point, Ellipse Shape)[] shapes,
        Func<int, int, double> centre,
        string name,
        string colour
    )
    {
        double?[] Along(int axis) =>
            [
                .. shapes.SelectMany(one =>
                    one.Shape.Outline()
                        .Select(offset =>
                            (double?)(centre(one.Point, axis) + _panel.Unit.Scale(axis == 0 ? offset.X : offset.Y))
                        )
                        .Append(null)
                ),
            ];
        return Figure.Trace(
            "scatter",
            new
            {
                name,
                x = Along(0),
                y = Along(1),
                mode = "lines",
                hoverinfo = "skip",
                visible = _startsHidden ? "legendonly" : null,
                fill = "toself",
                fillcolor = Theme.Wash(colour),
                opacity = 0.6,

                // Plotly would otherwise drop the corners that matter once a reader zooms in.
                line = new
                {
                    color = colour,
                    width = 1,
                    simplify = false,
                },
            }
        );
    }
}
