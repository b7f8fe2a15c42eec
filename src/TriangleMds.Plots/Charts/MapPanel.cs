using System.Text.Json.Nodes;
using MathNet.Numerics.LinearAlgebra;
using static System.FormattableString;

namespace TriangleMds.Plots;

/// <summary>Draws chosen points and lines of one map, on two axes or three.</summary>
internal sealed class MapPanel(ShownMap map, AxisUnit unit, bool solid = false)
{
    // Marks shrink as they multiply, so that they cover about the same area in all.
    private const double TotalMarkSize = 85;
    private const double SmallestMark = 3.5;
    private const double LargestMark = 9;

    private const string UnreliableLine = $"<br>unreliable: {Wording.Unreliable}";

    private readonly HashSet<int> _unreliable = [.. map.Result?.UnreliablePoints ?? []];

    /// <summary>
    /// What plotly adds to "x" and "y" to name this panel's axes: nothing for the first panel, "2" for the second.
    /// </summary>
    public string AxisSuffix { get; init; } = "";

    /// <summary>Up to this many points, names can stand beside them without burying each other.</summary>
    public int MaxNamed { get; init; } = 40;

    /// <summary>The radii to show on hover, if any.</summary>
    public ShownUncertainty? Uncertainty { get; init; }

    public AxisUnit Unit => unit;

    private bool IsLine => map.Coordinates.ColumnCount == 1;

    public static double Largest(Matrix<double> coordinates) => coordinates.Enumerate().Max(Math.Abs);

    public static string? ProjectionNote(ShownMap map, int shown) =>
        map.Coordinates.ColumnCount switch
        {
            1 => "The map has one axis; the points are spread upwards in the order of the input.",
            3 when shown == 2 && map.IsPlan => "This is the plan, seen from above: the heights were given.",
            var all when all > shown => Invariant(
                $"These are the first {shown} of {all} axes, so points may lie farther apart than they look."
            ),
            _ => null,
        };

    public double At(int point, int axis) =>
        axis < map.Coordinates.ColumnCount ? unit.Scale(map.Coordinates[point, axis]) : point;

    /// <summary>On a map of one axis, the points that were placed afterwards follow the others upwards.</summary>
    public double NewAt(int k, int axis) =>
        axis < map.Coordinates.ColumnCount ? unit.Scale(map.NewPoints[k].Position[axis]) : map.Distances.Count + k;

    public JsonObject Axis(int axis)
    {
        string title = axis < map.Coordinates.ColumnCount ? unit.Title(Invariant($"x{axis + 1}")) : "Point number";
        return solid ? Theme.SceneAxis(title) : Theme.Axis(title);
    }

    /// <summary>The vertical axis, on which a length looks the same as on the horizontal one.</summary>
    public JsonObject UprightAxis() => IsLine ? Axis(1) : Axis(1).With(new { scaleanchor = "x" + AxisSuffix });

    public IEnumerable<JsonObject> Points(int[] points, PointClasses classes, bool inLegend) =>
        points
            .GroupBy(classes.GroupOf)
            .OrderBy(group => group.Key)
            .Select(group =>
            {
                PointClasses.Look look = classes.Groups[group.Key];
                bool named = points.Length <= MaxNamed && map.Distances.Labels is not null;
                return Marks(group)
                    .With(
                        new
                        {
                            name = look.Name,
                            legendgroup = Invariant($"class{group.Key}"),
                            showlegend = inLegend && classes.AreGiven,
                            mode = named ? "markers+text" : "markers",
                            text = named
                                ? group.Select(point => Wording.ForChart(Wording.Name(map.Distances, point))).ToArray()
                                : null,
                            textposition = "top center",
                            cliponaxis = named && !solid ? false : (bool?)null,
                            textfont = new { size = 11 },
                            hoverinfo = "text",
                            hovertext = group.Select(point => Hover(point, classes)).ToArray(),
                            marker = new
                            {
                                color = look.Colour,
                                symbol = look.Symbol,
                                size = MarkSize(points.Length),
                                opacity = 0.9,
                            },
                        }
                    );
            });

    /// <summary>Some of the points that were placed afterwards.</summary>
    public JsonObject NewPoints(int[] shown)
    {
        string[] names = [.. shown.Select(k => Wording.ForChart(map.NewPoints[k].Label))];
        return Place(axis => shown.Select(k => NewAt(k, axis)).ToArray())
            .With(
                new
                {
                    name = "New points",
                    mode = shown.Length <= MaxNamed ? "markers+text" : "markers",
                    text = names,
                    textposition = "top center",
                    textfont = new { size = 11 },
                    hoverinfo = "text",
                    hovertext = shown
                        .Select((k, index) => $"<b>{names[index]}</b>{NewRadiusLine(map.NewPoints[k].Placement)}")
                        .ToArray(),
                    marker = new
                    {
                        color = Theme.Ink,
                        symbol = "cross",
                        size = MarkSize(shown.Length),
                    },
                }
            );
    }

    /// <summary>An open mark around each of some points and new points that are drawn already.</summary>
    public JsonObject Rings(int[] points, int[] newPoints, string name, string symbol, string colour) =>
        Place(axis => points.Select(point => At(point, axis)).Concat(newPoints.Select(k => NewAt(k, axis))).ToArray())
            .With(
                new
                {
                    name,
                    mode = "markers",
                    hoverinfo = "skip",
                    marker = new
                    {
                        color = colour,
                        symbol,
                        size = solid ? LargestMark : 1.7 * LargestMark,
                        line = new { width = 1.5 },
                    },
                }
            );

    /// <summary>Lines from points of this panel to points of <paramref name="ends"/>, as one trace with gaps.</summary>
    public JsonObject Lines(IEnumerable<(int From, int To)> lines, MapPanel ends, string colour, double opacity) =>
        Place(axis =>
                lines.SelectMany(line => (double?[])[At(line.From, axis), ends.At(line.To, axis), null]).ToArray()
            )
            .With(
                new
                {
                    mode = "lines",
                    hoverinfo = "skip",
                    opacity,
                    line = new { color = colour, width = solid ? 2 : 1 },
                }
            );

    /// <summary>
    /// Plotly hovers over marks and not lines, so each rejected pair gets a small mark at its middle.
    /// </summary>
    public JsonObject Middles(ShownPair[] pairs) =>
        Place(axis => pairs.Select(pair => (At(pair.I, axis) + At(pair.J, axis)) / 2).ToArray())
            .With(
                new
                {
                    mode = "markers",
                    showlegend = false,
                    hoverinfo = "text",
                    hovertext = pairs.Select(pair => Wording.PairHover(map.Result!, pair)).ToArray(),
                    marker = new
                    {
                        color = Theme.Rejected,
                        size = 2,
                        opacity = 0.4,
                    },
                }
            );

    private JsonObject Marks(IEnumerable<int> points) =>
        Place(axis => points.Select(point => At(point, axis)).ToArray());

    private JsonObject Place(Func<int, object> along) =>
        solid
            ? Figure.Trace(
                "scatter3d",
                new
                {
                    x = along(0),
                    y = along(1),
                    z = along(2),
                }
            )
            : Figure.Trace(
                "scatter",
                new
                {
                    x = along(0),
                    y = along(1),
                    xaxis = "x" + AxisSuffix,
                    yaxis = "y" + AxisSuffix,
                }
            );

    // WebGL draws a mark of the same nominal size larger than SVG does.
    private double MarkSize(int points) =>
        Math.Clamp(TotalMarkSize / Math.Sqrt(points), SmallestMark, LargestMark) * (solid ? 0.55 : 1);

    private string Hover(int point, PointClasses classes) =>
        $"<b>{Wording.ForChart(Wording.Name(map.Distances, point))}</b>{classes.HoverLine(point)}"
        + (map.Result is { } result ? $"<br>stress {Wording.Rough(result.PointStress[point])}" : "")
        + (
            map.Result?.PointRejectedShare[point] is > 0 and double share
                ? $"<br>{Wording.ForChart(Wording.Percent(share))} of its pairs rejected"
                : ""
        )
        + (_unreliable.Contains(point) ? UnreliableLine : RadiusLine(Uncertainty?.Radius(point)))
        + (
            map.Result is { Options.Bias: not BiasKind.None } biased
                ? $"<br>bias {Wording.Rough(biased.PointBias[point])}"
                : ""
        );

    private string NewRadiusLine(Placement placement) =>
        double.IsFinite(placement.Radius95) ? RadiusLine(Uncertainty?.Radius(placement)) : UnreliableLine;

    private static string RadiusLine(double? radius) =>
        radius is > 0 and double length ? $"<br>95% radius {Wording.Radius(length)}" : "";
}
