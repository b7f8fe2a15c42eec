using MathNet.Numerics.LinearAlgebra;
using TriangleMds.Results;
using static System.FormattableString;

namespace TriangleMds;

/// <summary>Where a moving tag is at one time.</summary>
/// <remarks>Immutable and safe to share between threads.</remarks>
public sealed class TrackedPosition
{
    private readonly PositionSpread _spread;

    internal TrackedPosition(double time, double[] position, double[] velocity, PositionSpread spread)
    {
        Time = time;
        Position = position.AsReadOnly();
        Velocity = velocity.AsReadOnly();
        _spread = spread;
    }

    /// <summary>In seconds, as given.</summary>
    public double Time { get; }

    /// <summary>The coordinates, in the map's frame.</summary>
    public IReadOnlyList<double> Position { get; }

    /// <summary>
    /// The radius about <see cref="Position"/> that holds the tag 95 times in 100 if the errors are as they were
    /// learned. Infinite where too few anchors were heard lately, or their ranges agree on no position.
    /// </summary>
    public double Radius95 => _spread.Radius95;

    /// <summary>What <see cref="Radius95"/> is taken from. Its diagonal is infinite where that is.</summary>
    public Matrix<double> Covariance => _spread.Covariance;

    /// <summary>The way covered in a second along each axis.</summary>
    public IReadOnlyList<double> Velocity { get; }

    /// <summary>
    /// Whether the reading just given was too far from the track to be noise. In a smoothed track, whether any reading
    /// of this time was.
    /// </summary>
    public bool IsRejected { get; internal init; }

    /// <summary>The time, the position and the radius.</summary>
    public override string ToString()
    {
        string position = string.Join(", ", Position.Select(coordinate => Invariant($"{coordinate:G6}")));
        return Invariant($"At {Time} s: ({position}), within {Radius95:G3}");
    }

    internal TrackedPosition WithRadiusTimes(double factor) =>
        new(Time, [.. Position], [.. Velocity], _spread.Times(factor)) { IsRejected = IsRejected };
}
