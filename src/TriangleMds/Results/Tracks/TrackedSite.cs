using System.Numerics.Tensors;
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

    /// <summary>A reading in the caller's unit, in that of the model.</summary>
    public TagReading ToReading(TagReading given)
    {
        double value = content.Values.ToModel(given.Value - content.Points.Offsets[given.Partner]);
        if (given.Bound == Bound.None && content.Values.Limit is double limit && value >= limit)
        {
            return given with { Value = limit, Bound = Bound.AtLeast };
        }

        // An upper bound is true however large it is, and so no sentinel.
        return given with
        {
            Value = given.Bound == Bound.AtMost ? Math.Min(value, TrackFilter.MaxValue) : value,
        };
    }

    /// <param name="time">The time of the position.</param>
    /// <param name="point">In the model's unit.</param>
    /// <param name="partners">The points whose own uncertainty it inherits.</param>
    public TrackedPosition ToPosition(double time, TrackPoint point, params int[] partners)
    {
        MapFrame frame = content.Frame;
        PositionSpread spread = point.IsLocated
            ? PositionSpread.Of(content, point.Covariance, partners)
            : PositionSpread.Unbounded(frame);
        double[] velocity = new double[frame.Dimensions];
        TensorPrimitives.Multiply(point.Velocity, frame.Unit, velocity);
        return new TrackedPosition(time, frame.ToCaller(point.Position), velocity, spread)
        {
            IsRejected = point.IsRejected,
        };
    }

    /// <summary>The model with what was learned along the tracks, and their shared delay and scale.</summary>
    public ModelContent With(TrackFit fit)
    {
        (double delay, double variance) = fit.SharedOffset(TagOffsets.Delay);
        double stretch = 1 + fit.SharedOffset(TagOffsets.Scale).Mean;
        return content with
        {
            Noise = fit.Model.Points.Noise,
            Dynamics = fit.Model.Dynamics,
            Frame = content.Frame with { Unit = content.Frame.Unit / stretch },
            Bias = content.Bias with
            {
                Mean = content.Bias.Mean + delay,
                FreeVariance = Math.Max(content.Bias.FreeVariance, variance),
            },
        };
    }
}
