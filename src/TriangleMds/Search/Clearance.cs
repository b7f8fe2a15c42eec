using System.Numerics.Tensors;
using TriangleMds.Model;

namespace TriangleMds.Search;

/// <summary>
/// Chooses between two places that fit alike, by the links that are missing: near points would have one.
/// </summary>
internal static class Clearance
{
    /// <summary>Whether a place is farther than another from the nearest placed point that is two links away.</summary>
    public static bool IsGreater(
        Links links,
        Configuration points,
        bool[] isPlaced,
        int point,
        double[] place,
        double[] other
    )
    {
        IEnumerable<int> PlacedNeighbours(int of) =>
            links.Neighbours(of).Take(Relocation.MaxRanges).Where(next => isPlaced[next]);

        IEnumerable<int> unlinked = PlacedNeighbours(point)
            .SelectMany(PlacedNeighbours)
            .Except(PlacedNeighbours(point));
        double[][] positions = [.. unlinked.Select(next => points.Position(next)[..place.Length])];
        double Of(double[] candidate) =>
            positions.Min(position => TensorPrimitives.Distance<double>(candidate, position));
        return positions.Length > 0 && Of(place) > Of(other);
    }
}
