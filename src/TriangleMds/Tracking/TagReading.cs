namespace TriangleMds.Tracking;

/// <summary>One reading of a tag.</summary>
/// <param name="Time">In seconds.</param>
/// <param name="Partner">The point of the map that it was ranged to.</param>
/// <param name="Value">In the model's unit.</param>
internal readonly record struct TagReading(double Time, int Partner, double Value)
{
    /// <summary>Whether the value is only a limit, as stated or as that of the instrument.</summary>
    public Bound Bound { get; init; }

    /// <inheritdoc cref="MeasuredRange.Weight"/>
    public double? Weight { get; init; }

    public bool IsBound => Bound != Bound.None;

    /// <summary>1 where the distance is at least the value, -1 where it is at most that, and 0 for a range.</summary>
    public double Side =>
        Bound switch
        {
            Bound.AtLeast => 1,
            Bound.AtMost => -1,
            _ => 0,
        };

    /// <summary>The chance that it is an outlier because of its partner, on top of the model's rate.</summary>
    public double Distrust { get; init; }
}
