using MathNet.Numerics.LinearAlgebra;
using static System.FormattableString;

namespace TriangleMds.Plots;

/// <summary>A map in the frame in which it is drawn.</summary>
/// <param name="Distances">What it was made from.</param>
/// <param name="Coordinates">One row for each point.</param>
/// <param name="Result">Null for classical scaling, which judges no pair and no point.</param>
internal sealed record ShownMap(DistanceMatrix Distances, Matrix<double> Coordinates, TmdsResult? Result)
{
    // The cosine of a tilt that an eye would miss, under 3 degrees.
    private const double MinUpright = 0.999;

    public ShownMap(TmdsResult result)
        : this(result.Distances, result.Coordinates, result) { }

    public ShownMap(ClassicalScalingResult result, DistanceMatrix distances)
        : this(distances, result.Coordinates, Result: null)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(distances.Count, result.Coordinates.RowCount);
        Classical = result;
    }

    public ClassicalScalingResult? Classical { get; }

    public MapOptions Options { get; private init; } = new();

    /// <summary>The columns of the coordinates that are drawn across and upwards.</summary>
    public (int X, int Y) Axes => (Options.Axes.X - 1, Options.Axes.Y - 1);

    /// <summary>Points that were placed afterwards, in the same frame.</summary>
    public (string Label, Vector<double> Position, Placement Placement)[] NewPoints { get; private init; } = [];

    /// <summary>What moved the result's coordinates into this frame, if anything did.</summary>
    public ProcrustesResult? Alignment { get; private init; }

    public bool IsOrdinal => Result?.Options.Fit == FitKind.Ordinal;

    public bool IsResized => Alignment is { Scale: not 1 };

    /// <summary>Whether the third axis is a known height, so that the first two show all that was fitted.</summary>
    public bool IsPlan =>
        Result?.Options.Height is not null
        && Coordinates.ColumnCount == 3
        && Axes is (0, 1) or (1, 0)
        && Math.Abs(Alignment?.Rotation[2, 2] ?? 1) > MinUpright;

    /// <summary>The longest side of the box round the points.</summary>
    public double Extent => Coordinates.EnumerateColumns().Max(axis => axis.Maximum() - axis.Minimum());

    public AxisUnit Unit => AxisUnit.For(Coordinates.Enumerate().Max(Math.Abs));

    /// <summary>What a reader must know of a view of this many axes, if the map has another number.</summary>
    public string? ProjectionNote(int shown) =>
        Coordinates.ColumnCount switch
        {
            1 => "The map has one axis; the points are spread upwards in the order of the input.",
            3 when shown == 2 && IsPlan => "This is the plan, seen from above: the heights were given.",
            var all when all > shown && Axes != (0, 1) => Invariant($"These are axes {Options.Axes.X} and ")
                + Invariant($"{Options.Axes.Y} of {all}, so points may lie farther apart than they look."),
            var all when all > shown => Invariant(
                $"These are the first {shown} of {all} axes, so points may lie farther apart than they look."
            ),
            _ => null,
        };

    /// <summary>An axis by the name that its method gives it. An alignment mixes the axes of a PCoA.</summary>
    public string AxisName(int axis, bool isProjection)
    {
        if (Classical is not null && Alignment is null)
        {
            return Invariant($"PCoA{axis + 1} ({100 * Classical.Shares[axis]:0.0}%)");
        }

        string name = Invariant($"{(IsOrdinal ? "NMDS" : "x")}{axis + 1}");
        return isProjection ? Invariant($"{name} of {Coordinates.ColumnCount} axes") : name;
    }

    /// <summary>The same map, to be drawn flat as the options say.</summary>
    public ShownMap Drawn(MapOptions options)
    {
        int axes = Coordinates.ColumnCount;
        bool HasAxis(int axis) => axis >= 1 && axis <= axes;
        string? fault = options switch
        {
            _ when !Enum.IsDefined(options.Outline) => $"Outline has the unknown value {options.Outline}.",
            { Axes: not (1, 2) and (int x, int y) } when x == y || !HasAxis(x) || !HasAxis(y) => Invariant(
                $"Axes is ({x}, {y}); it takes two different axes from 1 to {axes}."
            ),
            _ when options.Arrows.Any(arrow => arrow.Direction.Count != axes) =>
                "An arrow was fitted to a map of other dimensions.",
            _ => null,
        };
        return fault is null ? this with { Options = options } : throw new ArgumentException(fault, nameof(options));
    }

    /// <summary>The same map, aligned and with new points as the options say.</summary>
    public ShownMap As(ReportOptions options)
    {
        Matrix<double> Move(Matrix<double> points) =>
            points.ColumnCount == Coordinates.ColumnCount
                ? options.Alignment?.Apply(points) ?? points
                : throw new ArgumentException("A new point was placed in a map of other dimensions.", nameof(options));

        return this with
        {
            Coordinates = Move(Coordinates),
            Alignment = options.Alignment,
            NewPoints =
            [
                .. options.NewPoints.Select(point =>
                    (
                        point.Label,
                        Move(Matrix<double>.Build.DenseOfRows([point.Placement.Position])).Row(0),
                        point.Placement
                    )
                ),
            ],
        };
    }
}
