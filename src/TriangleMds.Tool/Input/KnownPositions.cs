using MathNet.Numerics.LinearAlgebra;

namespace TriangleMds.Tool;

/// <summary>
/// Coordinates for some of the points: anchors, or a reference to align to. Unheard are the file's labels that no
/// distance has.
/// </summary>
internal sealed record KnownPositions(
    string File,
    IReadOnlyList<int> Points,
    Matrix<double> Coordinates,
    IReadOnlyList<string> Unheard
)
{
    public Anchor[] ToAnchors() =>
        [.. Points.Select((point, row) => new Anchor(point, Coordinates.Row(row).ToArray()))];
}
