using TriangleMds.Distances;
using TriangleMds.Model;

namespace TriangleMds.Results;

/// <summary>The points that a new one may be ranged to. Each array has an entry for each.</summary>
/// <param name="Names">Their labels.</param>
/// <param name="Positions">In the caller's frame.</param>
/// <param name="Biases">In the unit of the values, without the offsets.</param>
/// <param name="Offsets">As in <see cref="ModelInput.Offsets"/>, or zeros.</param>
/// <param name="IsAnchor">Whether the position was given.</param>
/// <param name="IsDoubtful">Whether the map cannot vouch for it.</param>
/// <param name="Covariances">A block of the free axes for each, in the model's unit and before calibration.</param>
internal sealed record MapPoints(
    PointNames Names,
    Configuration Positions,
    double[] Biases,
    double[] Offsets,
    bool[] IsAnchor,
    bool[] IsDoubtful,
    Lazy<double[]> Covariances
)
{
    public int Count => Positions.Count;

    public ReadOnlySpan<double> Covariance(int point)
    {
        int size = Covariances.Value.Length / Count;
        return Covariances.Value.AsSpan(point * size, size);
    }
}
