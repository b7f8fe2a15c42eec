using System.Text.Json.Nodes;
using static System.FormattableString;

namespace TriangleMds.Plots;

/// <summary>The map of one result, with its ellipses, rejected pairs, anchors and unreliable points.</summary>
internal sealed class MapChart
{
    // A browser draws this many SVG marks in under a second.
    private const int MaxPoints = 5_000;

    // More lines than this hide the map behind them.
    private const int MaxLines = 60;
    private const int MaxRings = 300;

    // A few lines are the point of the picture; many are its background.
    private const int FewLines = 15;

    private readonly ShownMap _map;
    private readonly PointClasses _classes;
    private readonly MapPanel _panel;
    private readonly ShownPair[] _lines;
    private readonly int[] _anchors;
    private readonly int[] _unreliable;
    private readonly int[] _points;
    private readonly int[] _newPoints;
    private readonly int[] _unreliableNew;
    private readonly EllipseLayer? _ellipses;

    private MapChart(ShownMap map, JudgedPairs? pairs, PointClasses classes, bool solid)
    {
        _map = map;
        _classes = classes;
        IReadOnlyList<Anchor> anchors = map.Result?.Options.Anchors ?? [];
        IReadOnlyList<int> unreliable = map.Result?.UnreliablePoints ?? [];
        _panel = new MapPanel(map, AxisUnit.For(MapPanel.Largest(map.Coordinates)), solid)
        {
            Uncertainty = ShownUncertainty.Of(map),
        };
        _lines = [.. pairs?.Result.Outliers.Take(MaxLines).Select(JudgedPairs.Show) ?? []];
        _anchors = [.. Thinning.Pick(anchors.Count, MaxRings).Select(index => anchors[index].Point)];
        _unreliable = [.. Thinning.Pick(unreliable.Count, MaxRings).Select(index => unreliable[index])];
        _points =
        [
            .. Thinning
                .Pick(map.Distances.Count, MaxPoints)
                .Union([.. _lines.SelectMany(pair => (int[])[pair.I, pair.J]), .. _anchors, .. _unreliable]),
        ];
        _newPoints = Thinning.Pick(map.NewPoints.Length, MaxPoints);
        _unreliableNew = [.. _newPoints.Where(k => !double.IsFinite(map.NewPoints[k].Placement.Radius95))];
        _ellipses =
            solid || _panel.Uncertainty is not { } uncertainty
                ? null
                : new EllipseLayer(map, uncertainty, _panel, _points, _newPoints);
    }

    public static TmdsChart Flat(ShownMap shown, JudgedPairs? pairs, PointClasses classes)
    {
        var map = new MapChart(shown, pairs, classes, solid: false);
        return new TmdsChart(
            "Map",
            ["Point at a mark for its details, and drag to zoom.", .. map.Notes(2)],
            Theme.Chart(
                map.Traces(),
                new
                {
                    showlegend = true,
                    xaxis = map._panel.Axis(0),
                    yaxis = map._panel.UprightAxis(),
                }
            )
        );
    }

    public static TmdsChart Solid(ShownMap shown, JudgedPairs? pairs, PointClasses classes)
    {
        var map = new MapChart(shown, pairs, classes, solid: true);
        return new TmdsChart(
            "Map in 3-D",
            ["Drag to turn the map.", .. map.Notes(3)],
            Theme.Chart(
                map.Traces(),
                new
                {
                    showlegend = true,
                    margin = new
                    {
                        l = 0,
                        r = 0,
                        t = 36,
                        b = 0,
                    },
                    scene = new
                    {
                        xaxis = map._panel.Axis(0),
                        yaxis = map._panel.Axis(1),
                        zaxis = map._panel.Axis(2),

                        // From here x1 runs to the right and x2 away, much as on the flat map, and the whole box is in
                        // view.
                        camera = new
                        {
                            eye = new
                            {
                                x = 0.6,
                                y = -1.7,
                                z = 0.9,
                            },
                            center = new
                            {
                                x = 0,
                                y = 0,
                                z = -0.12,
                            },
                        },
                        aspectmode = "manual",
                        aspectratio = map.Box(),
                    },
                }
            )
        );
    }

    /// <summary>
    /// The true proportions. Plotly's own "data" mode keeps the volume, and so blows up a flat map until it leaves the
    /// frame.
    /// </summary>
    private object Box()
    {
        // An axis without extent still needs room for its ticks.
        const double Thinnest = 0.1;
        double[] extents =
        [
            .. Enumerable
                .Range(0, 3)
                .Select(axis =>
                    _points.Max(point => _panel.At(point, axis)) - _points.Min(point => _panel.At(point, axis))
                ),
        ];
        double Side(int axis) => extents.Max() > 0 ? Math.Max(Thinnest, extents[axis] / extents.Max()) : 1;
        return new
        {
            x = Side(0),
            y = Side(1),
            z = Side(2),
        };
    }

    private string?[] Notes(int axesShown) =>
        [
            _lines.Length == 0 ? null : LinesNote(_map.Result!.Outliers.Count),
            _ellipses?.Note,
            _unreliable.Length + _unreliableNew.Length == 0 ? null : $"A ringed point {Wording.Unreliable}.",
            MapPanel.ProjectionNote(_map, axesShown),
            Thinning.Note([
                (_points.Length, _map.Distances.Count, "points"),
                (_newPoints.Length, _map.NewPoints.Length, "new points"),
                (_anchors.Length, _map.Result?.Options.Anchors.Count ?? 0, "anchor marks"),
                (_unreliable.Length, _map.Result?.UnreliablePoints.Count ?? 0, "rings of unreliable points"),
                .. _ellipses?.Thinned ?? [],
            ]),
            _classes.Note,
        ];

    private string LinesNote(int rejected) =>
        _lines.Length == rejected
            ? "Lines join the rejected pairs."
            : Invariant($"Lines join the {_lines.Length} worst of {rejected:N0} rejected pairs.");

    private List<JsonObject> Traces()
    {
        List<JsonObject> traces = [.. _ellipses?.Traces() ?? []];
        if (_lines.Length > 0)
        {
            JsonObject lines = _panel.Lines(
                _lines.Select(pair => (pair.I, pair.J)),
                _panel,
                Theme.Rejected,
                _lines.Length <= FewLines ? 0.8 : 0.3
            );
            traces.Add(lines.With(new { name = "Rejected pairs", legendgroup = "rejected" }));
            traces.Add(_panel.Middles(_lines).With(new { legendgroup = "rejected" }));
        }

        traces.AddRange(_panel.Points(_points, _classes, inLegend: true));
        if (_newPoints.Length > 0)
        {
            traces.Add(_panel.NewPoints(_newPoints));
        }

        if (_anchors.Length > 0)
        {
            traces.Add(_panel.Rings(_anchors, [], "Anchors", "square-open", Theme.Ink));
        }

        if (_unreliable.Length + _unreliableNew.Length > 0)
        {
            traces.Add(_panel.Rings(_unreliable, _unreliableNew, "Unreliable points", "circle-open", Theme.Rejected));
        }

        return traces;
    }
}
