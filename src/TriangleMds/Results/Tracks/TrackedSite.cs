using TriangleMds.Tracking;

namespace TriangleMds.Results;

/// <summary>Takes a caller's readings to a <see cref="TrackModel"/>, and its positions back. Immutable.</summary>
internal sealed class TrackedSite(ModelContent content)
{
    public const string OwnOffsets =
        "Tags whose own offsets dwarf the site cannot be tracked. Take the offsets off the ranges first.";

    public TrackModel Model { get; } = new(content.ToPointModel(), content.Dynamics);

    /// <summary>Whether most points that are no anchors have an offset, which only a whole round can show.</summary>
    public bool HasOwnOffsets
    {
        get
        {
            double[] offsets = [.. content.Points.Offsets.Where((_, point) => !content.Points.IsAnchor[point])];
            return 2 * offsets.Count(offset => offset != 0) > offsets.Length;
        }
    }

    /// <summary>Whether the map vouches for a point's position, so that a range to it says something.</summary>
    public bool Trusts(int partner) => !content.Points.IsDoubtful[partner];

    public TagReading ToReading(double time, int partner, double distance) =>
        new(time, partner, content.Values.ToModel(distance - content.Points.Offsets[partner]));

    /// <param name="time">The time of the position.</param>
    /// <param name="point">In the model's unit.</param>
    /// <param name="partners">The points whose own uncertainty it inherits.</param>
    public TrackedPosition ToPosition(double time, TrackPoint point, params int[] partners)
    {
        double radius = point.IsLocated
            ? PositionSpread.Of(content, point.Covariance, partners).Radius95
            : double.PositiveInfinity;
        return new TrackedPosition(time, content.Frame.ToCaller(point.Position), radius);
    }
}
