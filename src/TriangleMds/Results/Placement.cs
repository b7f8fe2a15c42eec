using System.Text.Json.Serialization;
using MathNet.Numerics.LinearAlgebra;
using TriangleMds.Results;
using static System.FormattableString;

namespace TriangleMds;

/// <summary>A new point's place in a finished map.</summary>
/// <remarks>Immutable and safe to share between threads.</remarks>
[JsonConverter(typeof(TmdsJsonConverter))]
public sealed class Placement
{
    private readonly Lazy<PositionSpread> _spread;

    internal Placement(
        double[] position,
        Lazy<PositionSpread> spread,
        Outlier[] outliers,
        double stress,
        Concern[] concerns
    )
    {
        Position = position.AsReadOnly();
        _spread = spread;
        Outliers = outliers.AsReadOnly();
        Stress = stress;
        Concerns = concerns.AsReadOnly();
        Warnings = Concern.Sentences(concerns);
    }

    /// <summary>The coordinates, in the map's frame.</summary>
    public IReadOnlyList<double> Position { get; }

    /// <summary>
    /// The true position lies within this of <see cref="Position"/> 95 times in 100. Infinite where the position is in
    /// doubt.
    /// </summary>
    public double Radius95 => _spread.Value.Radius95;

    /// <summary>
    /// The covariance of <see cref="Position"/>, which <see cref="Radius95"/> is taken from. It is zero along a known
    /// height, and its diagonal is infinite where the position is in doubt. Read-only: call Clone() to change it.
    /// </summary>
    public Matrix<double> Covariance => _spread.Value.Covariance;

    /// <summary>
    /// The rejected distances, worst first. I is the point of the map, and J is the number of points in the map.
    /// </summary>
    public IReadOnlyList<Outlier> Outliers { get; }

    /// <summary>The stress of the kept distances.</summary>
    public double Stress { get; }

    /// <summary>Why the position is in doubt, if it is.</summary>
    public IReadOnlyList<Concern> Concerns { get; }

    /// <summary>The sentences of <see cref="Concerns"/>.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The position and the number of rejected distances.</summary>
    public override string ToString()
    {
        string position = string.Join(", ", Position.Select(coordinate => Invariant($"{coordinate:G6}")));
        return Invariant($"({position}), {Outliers.Count:N0} distance(s) rejected");
    }
}
