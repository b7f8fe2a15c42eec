using TriangleMds.Distances;
using TriangleMds.Results;
using TriangleMds.Tracking;
using static System.FormattableString;

namespace TriangleMds;

/// <summary>
/// Follows one moving tag from its past readings alone. It adapts to the tag's speed, noise, delay and height, and
/// finds it again after a gap or a jump. Get one for each tag from <see cref="TmdsModel.Track"/>.
/// </summary>
/// <remarks>Its memory does not grow with the readings. It must be used by one thread at a time.</remarks>
public sealed class Tracker
{
    private readonly NewPointReader _reader;
    private readonly TrackedSite _site;
    private readonly TrackFilter _filter;
    private readonly ClockCheck _clock;
    private double _time = double.NegativeInfinity;

    // The partner of the last reading, if any, whose own uncertainty the tag inherits.
    private int[] _heard = [];

    internal Tracker(NewPointReader reader, TrackedSite site)
    {
        _reader = reader;
        _site = site;
        _filter = new TrackFilter(site.Model, [.. TagOffsets.Variances]);
        _clock = new ClockCheck(site.Model.Dynamics);
    }

    /// <summary>
    /// The labels of the points whose recent ranges have nearly all been outliers, as those of an anchor are that was
    /// moved or swapped. A point leaves the list once it agrees again.
    /// </summary>
    public IReadOnlyList<string> Disagreeing =>
        [.. _filter.Disagreeing.Select(point => _reader.Labelled.Labels![point])];

    /// <summary>What is amiss now, such as anchors that are <see cref="Disagreeing"/>. Empty if all is well.</summary>
    public IReadOnlyList<Concern> Concerns =>
        [
            .. TrackConcerns.Disagreeing([.. _filter.Disagreeing], _reader.Labelled),
            .. TrackConcerns.OtherTimeUnit(_clock.OddInterval),
        ];

    /// <summary>Takes one reading, and returns where the tag is at its time.</summary>
    /// <param name="time">In seconds, from any origin. It may equal that of the last reading.</param>
    /// <param name="label">The point of the map that was ranged, such as an anchor.</param>
    /// <param name="distance">The range, or NaN if it failed. The tag's motion is then carried on to that time.</param>
    /// <exception cref="ArgumentException">
    /// The time is not finite or runs backwards, the label is not that of one point, or the distance is negative. The
    /// tracker stays as it was.
    /// </exception>
    public TrackedPosition Update(double time, string label, double distance)
    {
        ArgumentNullException.ThrowIfNull(label);
        int partner = _reader.Labelled.Lookup.Find(label, nameof(label));
        return Update(time, new NewReading(partner, distance), nameof(distance));
    }

    /// <summary>Takes one reading that may have a weight or be a bound, and returns where the tag is.</summary>
    /// <param name="time">In seconds, from any origin. It may equal that of the last reading.</param>
    /// <param name="range">The reading.</param>
    /// <exception cref="ArgumentException">
    /// The time is not finite or runs backwards, the label is not that of one point, or the distance or the weight is
    /// negative. The tracker stays as it was.
    /// </exception>
    public TrackedPosition Update(double time, MeasuredRange range) =>
        Update(time, _reader.Resolve(range, nameof(range)), nameof(range));

    internal TrackedPosition Update(double time, NewReading reading, string parameter)
    {
        RequireLater(time);
        List<NewReading> known = _reader.Accept([reading], parameter).Known;

        _time = time;
        _clock.Add(reading.Partner, time);
        if (known is [(int partner, double value, var weight, Bound bound)] && _site.Trusts(partner))
        {
            _filter.Add(_site.ToReading(new TagReading(time, partner, value) { Bound = bound, Weight = weight }));
            _heard = [partner];
        }
        else
        {
            _filter.AdvanceTo(time);
        }

        return _site.ToPosition(time, _filter.Estimate(), _heard);
    }

    private void RequireLater(double time)
    {
        if (!double.IsFinite(time))
        {
            throw new ArgumentException(
                Invariant($"The time is {time}, and must be a number of seconds."),
                nameof(time)
            );
        }

        if (time < _time)
        {
            throw new ArgumentException(
                Invariant($"Time runs backwards: this reading is at {time} s, and the last was at {_time} s. ")
                    + "Give a tracker its readings in order of time.",
                nameof(time)
            );
        }
    }
}
