namespace TriangleMds;

/// <summary>One reading of a log: the distance from a moving tag to an anchor, at a time.</summary>
/// <param name="Time">In seconds, from any origin.</param>
/// <param name="Tag">The label of the tag.</param>
/// <param name="Anchor">The label of the anchor.</param>
/// <param name="Distance">The distance. NaN means that the reading failed.</param>
public readonly record struct TimedRange(double Time, string Tag, string Anchor, double Distance)
{
    /// <summary>
    /// An inverse variance, on any scale. Zero leaves the reading out, and null stands for the log's median weight. If
    /// the weights turn out to say nothing of the errors, only zero has an effect.
    /// </summary>
    public double? Weight { get; init; }

    /// <inheritdoc cref="MeasuredPair.Bound"/>
    public Bound Bound { get; init; }
}
