namespace TriangleMds.Tracking;

/// <summary>One reading of a tag.</summary>
/// <param name="Time">In seconds.</param>
/// <param name="Partner">The point of the map that it was ranged to.</param>
/// <param name="Value">In the model's unit.</param>
internal readonly record struct TagReading(double Time, int Partner, double Value)
{
    /// <summary>Whether the value is at the instrument's limit, and so only a lower bound.</summary>
    public bool IsBound { get; init; }

    /// <summary>The chance that it is an outlier because of its partner, on top of the model's rate.</summary>
    public double Distrust { get; init; }
}
