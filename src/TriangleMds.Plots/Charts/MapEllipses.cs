namespace TriangleMds.Plots;

/// <summary>The 95% ellipses under the marks of a flat map.</summary>
internal sealed class MapEllipses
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
    private readonly string _name;

    public MapEllipses(ShownMap map, ShownUncertainty uncertainty, MapPanel panel, int[] points, int[] newPoints)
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
        _name = $"95% {Shapes}" + (map.Options.Outline == ClassOutline.Ellipse ? " of error" : "");
        Thinned = [(_ellipses.Length, ellipseCount, Shapes), (_circles.Length, circleCount, "circles of new points")];
        if (sizes.Length == 0)
        {
            return;
        }

        if (!uncertainty.IsChecked)
        {
            Hint = $"The legend turns on 95% {Shapes}. {uncertainty.Meaning(Shapes)}";
        }
        else if (crowded)
        {
            Hint = $"The 95% {Shapes} would bury the map; the legend turns them on. {uncertainty.Meaning(Shapes)}";
        }
        else
        {
            Note = uncertainty.Meaning(Shapes);
            Hint = typical < UnseenSize ? $"Zoom in to see the {Shapes}." : null;
        }
    }

    /// <summary>What the ellipses mean, if they are drawn at first.</summary>
    public string? Note { get; }

    /// <summary>How to bring them into view in a browser.</summary>
    public string? Hint { get; }

    public (int Drawn, int All, string Kind)[] Thinned { get; }

    private string Shapes { get; }

    public IEnumerable<LineLayer> Layers()
    {
        if (_ellipses.Length > 0)
        {
            yield return Outlines(_ellipses, _panel.At, _name, Theme.Kept);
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

    private LineLayer Outlines(
        (int Point, Ellipse Shape)[] shapes,
        Func<int, Position> centreOf,
        string name,
        string colour
    )
    {
        Position[][] outlines = [.. shapes.Select(one => Outline(one.Shape, centreOf(one.Point)))];
        return new LineLayer(name, colour, outlines)
        {
            IsFilled = true,
            IsHidden = _startsHidden,
            Opacity = 0.6,
        };
    }

    private Position[] Outline(Ellipse ellipse, Position centre)
    {
        AxisUnit unit = _panel.Unit;
        return
        [
            .. ellipse
                .Outline()
                .Select(offset => new Position(centre.X + unit.Scale(offset.X), centre.Y + unit.Scale(offset.Y))),
        ];
    }
}
