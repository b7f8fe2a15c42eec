using static System.FormattableString;

namespace TriangleMds.Plots;

/// <summary>The map of one result, with its ellipses, rejected pairs, anchors and unreliable points.</summary>
internal sealed class MapChart
{
    // A browser draws this many SVG marks in under a second.
    private const int MaxPoints = 5_000;

    // More lines than this hide the map behind them.
    private const int MaxLines = 5;
    private const int MaxRings = 300;

    private readonly ShownMap _map;
    private readonly PointClasses _classes;
    private readonly MapPanel _panel;
    private readonly ShownPair[] _lines;
    private readonly int[] _anchors;
    private readonly int[] _unreliable;
    private readonly HashSet<int> _notable;
    private readonly int[] _points;
    private readonly int[] _newPoints;
    private readonly int[] _unreliableNew;

    private MapChart(ShownMap map, PointClasses classes)
    {
        _map = map;
        _classes = classes;
        IReadOnlyList<Anchor> anchors = map.Result?.Options.Anchors ?? [];
        IReadOnlyList<int> unreliable = map.Result?.UnreliablePoints ?? [];
        _lines = [.. map.Result?.Outliers.Take(MaxLines).Select(JudgedPairs.Show) ?? []];
        _anchors = [.. Thinning.Pick(anchors.Count, MaxRings).Select(index => anchors[index].Point)];
        _unreliable = [.. Thinning.Pick(unreliable.Count, MaxRings).Select(index => unreliable[index])];
        _notable = [.. _lines.SelectMany(pair => (int[])[pair.I, pair.J]), .. _anchors, .. _unreliable];
        _points = [.. Thinning.Pick(map.Distances.Count, MaxPoints).Union(_notable)];
        _newPoints = Thinning.Pick(map.NewPoints.Length, MaxPoints);
        _unreliableNew = [.. _newPoints.Where(k => !double.IsFinite(map.NewPoints[k].Placement.Radius95))];
        _panel = new MapPanel(map, map.Unit) { Uncertainty = ShownUncertainty.Of(map), PriorityOf = PriorityOf };
    }

    private int RejectedCount => _map.Result?.Outliers.Count ?? 0;

    public static TmdsChart Flat(ShownMap shown, PointClasses classes)
    {
        var map = new MapChart(shown, classes);
        MapEllipses? ellipses = map._panel.Uncertainty is { } uncertainty
            ? new MapEllipses(shown, uncertainty, map._panel, map._points, map._newPoints)
            : null;
        (Layer[] added, string? addedNote) = map.OutlinesAndArrows();
        Panel panel = map._panel.Flat([.. ellipses?.Layers() ?? [], .. map.Layers(), .. added]) with
        {
            Heading = shown.IsOrdinal ? Invariant($"Stress {shown.Result!.Stress:0.000}") : null,
        };
        var figure = new Figure(panel) { RejectedPairs = new PairsByPoint(shown.Result?.Outliers, map._points) };
        string hint = Wording.Paragraph(
            ellipses?.Hint,
            map.RejectedCount > 0 ? "Click a point, or find it by name, to see its rejected pairs." : null,
            shown.Distances.Labels is null || !shown.Options.ShowsNames
                ? "Drag to zoom."
                : "Drag to zoom: names are written where they fit."
        );
        return new TmdsChart("Map", [.. map.Notes(2, ellipses), addedNote], figure) { Hint = hint };
    }

    public static TmdsChart Solid(ShownMap shown, PointClasses classes)
    {
        var map = new MapChart(shown, classes);
        var figure = new Figure(map._panel.Solid([.. map.Layers()]));
        return new TmdsChart("Map in 3-D", map.Notes(3, ellipses: null), figure) { Hint = "Drag to turn the map." };
    }

    private NamePriority PriorityOf(int point)
    {
        // An anchor is named beside its square instead.
        if (_anchors.Contains(point))
        {
            return NamePriority.OnRequest;
        }

        if (_notable.Contains(point))
        {
            return NamePriority.High;
        }

        return _map.Distances.Labels is null ? NamePriority.OnRequest : NamePriority.Normal;
    }

    private (Layer[] Layers, string? Note) OutlinesAndArrows()
    {
        MapOptions options = _map.Options;
        if (options is { Outline: ClassOutline.None, Arrows: [] })
        {
            return ([], null);
        }

        if (_map.Coordinates.ColumnCount == 1)
        {
            return ([], "Outlines and arrows need two axes.");
        }

        LineLayer[] outlines = ClassOutlines.Layers(options.Outline, _map.Distances.Count, _classes, _panel);
        var arrows = new MapArrows(_map, _panel);
        string note = Wording.Paragraph(outlines.Length > 0 ? ClassOutlines.Note(options.Outline) : null, arrows.Note);
        return ([.. outlines, .. arrows.Layers()], note == "" ? null : note);
    }

    private string?[] Notes(int axesShown, MapEllipses? ellipses) =>
        [
            _map.ProjectionNote(axesShown) ?? "A length looks the same along every axis.",
            _map.Result?.Reliability == Reliability.DoesNotFitDimension
                ? "A flattened view has no true positions, so the points have no ellipses of error."
                : ellipses?.Note,
            _lines.Length == 0 ? null : LinesNote(),
            _unreliable.Length + _unreliableNew.Length == 0 ? null : $"A ringed point {Wording.Unreliable}.",
            Thinning.Note([
                (_points.Length, _map.Distances.Count, "points"),
                (_newPoints.Length, _map.NewPoints.Length, "new points"),
                (_anchors.Length, _map.Result?.Options.Anchors.Count ?? 0, "anchor marks"),
                (_unreliable.Length, _map.Result?.UnreliablePoints.Count ?? 0, "rings of unreliable points"),
                .. ellipses?.Thinned ?? [],
            ]),
            _classes.Note,
        ];

    private string LinesNote() =>
        _lines.Length == RejectedCount
            ? "Lines join the rejected pairs."
            : Invariant($"Lines join the {_lines.Length} worst of {RejectedCount:N0} rejected pairs.");

    private List<Layer> Layers()
    {
        List<Layer> layers = [];
        if (_lines.Length > 0)
        {
            string worst = Invariant($"{_lines.Length} worst of {RejectedCount:N0} rejected pairs");
            layers.Add(_panel.Rejected(_lines, _lines.Length == RejectedCount ? "Rejected pairs" : worst));
        }

        layers.AddRange(_panel.Points(_points, _classes));
        if (_newPoints.Length > 0)
        {
            layers.Add(_panel.NewPoints(_newPoints));
        }

        if (_anchors.Length > 0)
        {
            layers.Add(_panel.Anchors(_anchors));
        }

        if (_unreliable.Length + _unreliableNew.Length > 0)
        {
            layers.Add(_panel.Unreliable(_unreliable, _unreliableNew));
        }

        return layers;
    }
}
