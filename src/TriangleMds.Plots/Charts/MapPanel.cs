namespace TriangleMds.Plots;

/// <summary>Turns chosen points and pairs of one map into layers, and gives them their axes.</summary>
internal sealed class MapPanel(ShownMap map, AxisUnit unit)
{
    // Marks shrink as they multiply, so that they cover about the same area in all.
    private const double TotalMarkSize = 85;
    private const double SmallestMark = 3.5;
    private const double LargestMark = 9;
    private const double RingSize = 15;

    // Shapes need more room than dots to be told apart.
    private const double TotalSizeOfShapes = 130;

    private const string UnreliableLine = $"unreliable: {Wording.Unreliable}";

    private readonly HashSet<int> _unreliable = [.. map.Result?.UnreliablePoints ?? []];

    /// <summary>The radii to show on hover, if any.</summary>
    public ShownUncertainty? Uncertainty { get; init; }

    /// <summary>Which points are named first, and which not at all.</summary>
    public required Func<int, NamePriority> PriorityOf { get; init; }

    public AxisUnit Unit => unit;

    private int Dimensions => map.Coordinates.ColumnCount;

    public Position At(int point) => PositionOf(axis => map.Coordinates[point, axis], point);

    /// <summary>Points that were placed afterwards are numbered on from the others.</summary>
    public Position NewAt(int k) => PositionOf(axis => map.NewPoints[k].Position[axis], map.Distances.Count + k);

    public Panel Flat(Layer[] layers)
    {
        PanelAxis upright = Dimensions == 1 ? new PanelAxis("Point number") : Axis(map.Axes.Y, 2);
        return new Panel(Axis(map.Axes.X, 2), upright, layers) { HasEqualScales = Dimensions > 1 };
    }

    public Panel Solid(Layer[] layers) => new(Axis(0, 3), Axis(1, 3), layers) { Z = Axis(2, 3), HasEqualScales = true };

    /// <summary>One layer for each class.</summary>
    public IEnumerable<MarkLayer> Points(int[] points, PointClasses classes)
    {
        double size = MarkSize(points.Length, classes.AreInLegend ? TotalSizeOfShapes : TotalMarkSize);
        foreach (IGrouping<int, int> group in points.GroupBy(classes.GroupOf).OrderBy(group => group.Key))
        {
            PointClasses.Look look = classes.Groups[group.Key];
            Mark MarkOf(int point) =>
                new(At(point), classes.SymbolOf(point)) { Hover = Hover(point, classes), Name = NameOf(point) };
            yield return new MarkLayer(look.Name, look.Colour, size, [.. group.Select(MarkOf)])
            {
                Opacity = 0.9,
                Group = PointClasses.LayerGroup(group.Key),
                IsInLegend = classes.AreInLegend,
            };
        }
    }

    /// <summary>Some of the points that were placed afterwards.</summary>
    public MarkLayer NewPoints(int[] shown)
    {
        Mark MarkOf(int k)
        {
            PointName name = NewNameOf(k);
            Placement placement = map.NewPoints[k].Placement;
            string? detail = double.IsFinite(placement.Radius95)
                ? RadiusLine(Uncertainty?.Radius(placement))
                : UnreliableLine;
            return new Mark(NewAt(k), Symbol.Plus) { Hover = PlotlyText.Hover(name.Text, detail), Name = name };
        }

        return new MarkLayer("New points", Theme.Ink, MarkSize(shown.Length), [.. shown.Select(MarkOf)]);
    }

    /// <summary>A square around each of some anchors that are drawn already.</summary>
    public MarkLayer Anchors(int[] anchors)
    {
        Mark MarkOf(int point) =>
            new(At(point), Symbol.OpenSquare) { Name = NameOf(point) with { Priority = IfNamed(NamePriority.Always) } };
        return new MarkLayer("Anchors", Theme.Ink, RingSize, [.. anchors.Select(MarkOf)]);
    }

    /// <summary>A ring around each of some points and new points that are drawn already.</summary>
    public MarkLayer Unreliable(int[] points, int[] newPoints)
    {
        Mark[] rings =
        [
            .. points.Select(point => new Mark(At(point), Symbol.OpenCircle) { Name = NameOf(point) }),
            .. newPoints.Select(k => new Mark(NewAt(k), Symbol.OpenCircle) { Name = NewNameOf(k) }),
        ];
        return new MarkLayer("Unreliable points", Theme.Rejected, RingSize, rings);
    }

    public LineLayer Rejected(ShownPair[] pairs, string name) =>
        new(name, Theme.Rejected, [.. pairs.Select(pair => (Position[])[At(pair.I), At(pair.J)])])
        {
            Hovers = [.. pairs.Select(pair => Wording.PairHover(map.Distances, pair))],
            Opacity = 0.7,
            Group = "rejected",
        };

    private static double MarkSize(int points, double total = TotalMarkSize) =>
        Math.Clamp(total / Math.Sqrt(points), SmallestMark, LargestMark);

    private static string? RadiusLine(double? radius) =>
        radius is > 0 and double length ? $"95% radius {Wording.Radius(length)}" : null;

    /// <summary>A map of one axis is spread upwards by the numbers of its points.</summary>
    private Position PositionOf(Func<int, double> coordinate, int number)
    {
        double x = unit.Scale(coordinate(map.Axes.X));
        double y = Dimensions > 1 ? unit.Scale(coordinate(map.Axes.Y)) : number;
        double z = Dimensions > 2 ? unit.Scale(coordinate(2)) : 0;
        return new Position(x, y, z);
    }

    /// <summary>The title tells of axes that are not shown, since a figure may travel without its caption.</summary>
    private PanelAxis Axis(int axis, int shown)
    {
        bool isProjection = Dimensions > shown && !map.IsPlan;
        return new PanelAxis(unit.Title(map.AxisName(axis, isProjection)));
    }

    private PointName NameOf(int point) =>
        new(point, Wording.ForChart(Wording.Name(map.Distances, point)), IfNamed(PriorityOf(point)));

    private PointName NewNameOf(int k) =>
        new(map.Distances.Count + k, Wording.ForChart(map.NewPoints[k].Label), IfNamed(NamePriority.High));

    private NamePriority IfNamed(NamePriority priority) => map.Options.ShowsNames ? priority : NamePriority.OnRequest;

    private string Hover(int point, PointClasses classes)
    {
        string name = NameOf(point).Text;
        if (map.Result is not { } result)
        {
            return PlotlyText.Hover(name, classes.NameOf(point));
        }

        double rejectedShare = result.PointRejectedShare[point];
        return PlotlyText.Hover(
            name,
            classes.NameOf(point),
            rejectedShare < 1 ? $"stress {Wording.Rough(result.PointStress[point])}" : null,
            rejectedShare > 0 ? $"{Wording.Percent(rejectedShare)} of its pairs rejected" : null,
            _unreliable.Contains(point) ? UnreliableLine : RadiusLine(Uncertainty?.Radius(point)),
            result.Options.Bias == BiasKind.None ? null : $"bias {Wording.Rough(result.PointBias[point])}"
        );
    }
}
