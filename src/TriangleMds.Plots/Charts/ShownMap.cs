using MathNet.Numerics.LinearAlgebra;

namespace TriangleMds.Plots;

/// <summary>A map in the frame in which it is drawn.</summary>
/// <param name="Distances">What it was made from.</param>
/// <param name="Coordinates">One row for each point.</param>
/// <param name="Result">Null for classical scaling, which judges no pair and no point.</param>
internal sealed record ShownMap(DistanceMatrix Distances, Matrix<double> Coordinates, TmdsResult? Result)
{
    public ShownMap(TmdsResult result)
        : this(result.Distances, result.Coordinates, result)
    {
    }

    /// <summary>Points that were placed afterwards, in the same frame.</summary>
    public (string Label, Vector<double> Position)[] NewPoints { get; private init; } = [];

    public bool IsResized { get; private init; }

    /// <summary>The same map, aligned and with new points as the options say.</summary>
    public ShownMap As(ReportOptions options)
    {
        Matrix<double> Move(Matrix<double> points) => points.ColumnCount == Coordinates.ColumnCount
            ? options.Alignment?.Apply(points) ?? points
            : throw new ArgumentException("A new point was placed in a map of other dimensions.", nameof(options));

        return this with
        {
            Coordinates = Move(Coordinates),
            IsResized = options.Alignment is { Scale: not 1 },
            NewPoints = [.. options.NewPoints.Select(point => (point.Label, Move(Matrix<double>.Build.DenseOfRows([point.Placement.Position])).Row(0)))],
        };
    }
}
