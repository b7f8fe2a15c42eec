using static System.FormattableString;

namespace TriangleMds;

/// <summary>Where a moving tag is at one time.</summary>
/// <remarks>Immutable and safe to share between threads.</remarks>
public sealed class TrackedPosition
{
    internal TrackedPosition(double time, double[] position, double radius95)
    {
        Time = time;
        Position = position.AsReadOnly();
        Radius95 = radius95;
    }

    /// <summary>In seconds, as given.</summary>
    public double Time { get; }

    /// <summary>The coordinates, in the map's frame.</summary>
    public IReadOnlyList<double> Position { get; }

    /// <summary>
    /// The radius about <see cref="Position"/> that holds the tag 95 times in 100 if the errors are as they were
    /// learned. Infinite where too few anchors were heard lately, or their ranges agree on no position.
    /// </summary>
    public double Radius95 { get; }

    /// <summary>The time, the position and the radius.</summary>
    public override string ToString()
    {
        string position = string.Join(", ", Position.Select(coordinate => Invariant($"{coordinate:G6}")));
        return Invariant($"At {Time} s: ({position}), within {Radius95:G3}");
    }
}
