using TriangleMds.Distances;
using TriangleMds.Locating;
using TriangleMds.Model;

namespace TriangleMds.Results;

/// <summary>A new point's readings of one kind to one partner, and the link that they reduce to.</summary>
/// <param name="Measurement">The link.</param>
/// <param name="Summary">Which readings had a part in it.</param>
/// <param name="Readings">As given.</param>
/// <param name="Values">The same in the model's unit, without the offsets of both ends.</param>
internal sealed record NewLink(Measurement Measurement, RepeatSummary Summary, NewReading[] Readings, double[] Values);

/// <summary>Reduces a new point's readings to links, as <see cref="RepeatReduction"/> does for a map.</summary>
internal static class NewLinks
{
    /// <summary>The links, by rising partner. Bounds count only where the partner has no length.</summary>
    /// <param name="content">The model.</param>
    /// <param name="readings">Known values.</param>
    /// <param name="ownOffset">In the caller's unit: what is taken off each of them.</param>
    public static List<NewLink> Of(ModelContent content, IEnumerable<NewReading> readings, double ownOffset)
    {
        NewReading[] sorted = [.. readings.Select(reading => WithLimit(content, reading))];
        Array.Sort(sorted, static (a, b) => SortKey(a).CompareTo(SortKey(b)));

        List<NewLink> links = new(sorted.Length);
        int partnerWithLength = -1;
        for (int first = 0, end = 0; first < sorted.Length; first = end)
        {
            (int partner, _, _, Bound bound) = sorted[first];
            while (end < sorted.Length && sorted[end].Partner == partner && sorted[end].Bound == bound)
            {
                end++;
            }

            if (partner != partnerWithLength)
            {
                links.Add(Reduce(content, sorted[first..end], content.Points.Offsets[partner] + ownOffset));
            }

            partnerWithLength = bound == Bound.None ? partner : partnerWithLength;
        }

        return links;
    }

    /// <summary>A full order, so that the order in which the readings came leaves no trace in the sums.</summary>
    private static (int, int, double, double) SortKey(NewReading reading) =>
        (reading.Partner, (int)reading.Bound, reading.Value, reading.Weight ?? 0);

    /// <summary>A value at the instrument's limit only says that the distance is at least that.</summary>
    private static NewReading WithLimit(ModelContent content, NewReading reading)
    {
        bool isAtLimit =
            content.Values.Limit is double limit
            && content.Values.ToModel(reading.Value - content.Points.Offsets[reading.Partner]) >= limit;
        return isAtLimit && reading.Bound == Bound.None ? reading with { Bound = Bound.AtLeast } : reading;
    }

    private static NewLink Reduce(ModelContent content, NewReading[] given, double offsets)
    {
        ScaleModel scale = content.Noise.Scale;
        double[] values = Array.ConvertAll(given, reading => content.Values.ToModel(reading.Value - offsets));
        var readings = new Reading[given.Length];
        for (int k = 0; k < readings.Length; k++)
        {
            // As shares of the typical weight, within the range that the scale model allows.
            double weightScale = given[k].Weight is double weight ? scale.OfWeight(weight) : 1;
            readings[k] = new Reading(values[k], Weight: 1 / (weightScale * weightScale));
        }

        // Of several bounds only the tightest counts.
        (Reading[] counted, double side) = given[0].Bound switch
        {
            Bound.AtLeast => (readings[^1..], 1),
            Bound.AtMost => (readings[..1], -1),
            _ => (readings, 0),
        };
        var summary = RepeatSummary.Of(counted, content.PooledSigma, content.Noise.Resolution);
        double linkScale = scale.OfCount(summary.Count) / Math.Sqrt(summary.Weight);
        return new NewLink(new Measurement(given[0].Partner, summary.Mean, linkScale, side), summary, given, values);
    }
}
