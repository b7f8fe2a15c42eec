namespace TriangleMds;

/// <summary>One measured distance between two points, numbered from zero.</summary>
/// <param name="I">One point.</param>
/// <param name="J">The other point.</param>
/// <param name="Distance">The distance. NaN means that the measurement is missing.</param>
/// <param name="Weight">How much the measurement counts in the fit. Zero leaves it out.</param>
public readonly record struct MeasuredPair(int I, int J, double Distance, double Weight = 1)
{
    /// <summary>
    /// Whether <see cref="Distance"/> is only a limit. A limit counts only where the map violates it.
    /// </summary>
    public Bound Bound { get; init; }
}
