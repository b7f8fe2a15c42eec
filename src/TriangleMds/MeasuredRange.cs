namespace TriangleMds;

/// <summary>One measured distance from a new point to a point of a map.</summary>
/// <param name="Label">The point of the map. Where the map has no labels, its index as text.</param>
/// <param name="Distance">The distance. NaN means that the measurement is missing.</param>
public readonly record struct MeasuredRange(string Label, double Distance)
{
    /// <summary>
    /// An inverse variance, on the scale of the map's weights. Zero leaves the measurement out, and null stands for the
    /// map's typical weight. If the fit found that its weights said nothing of the errors, only zero has an effect.
    /// </summary>
    public double? Weight { get; init; }

    /// <inheritdoc cref="MeasuredPair.Bound"/>
    public Bound Bound { get; init; }
}
