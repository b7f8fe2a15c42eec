namespace TriangleMds;

/// <summary>A point whose position is known.</summary>
/// <param name="point">The point's index.</param>
/// <param name="position">Its coordinates, one for each dimension of the map, in the unit of the distances.</param>
public sealed class Anchor(int point, params ReadOnlySpan<double> position)
{
    /// <summary>The point's index.</summary>
    public int Point { get; } = point;

    /// <summary>Its coordinates.</summary>
    public IReadOnlyList<double> Position { get; } = position.ToArray().AsReadOnly();
}
