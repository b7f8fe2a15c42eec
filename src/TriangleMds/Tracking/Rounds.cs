namespace TriangleMds.Tracking;

/// <summary>Cuts a log into short runs of readings, each of which can be fitted as if it were a tag at rest.</summary>
internal static class Rounds
{
    /// <summary>The last reading from each partner, in each run.</summary>
    /// <remarks>
    /// A run ends when a partner is heard again, once it has two more partners than axes, so that an error shows. A
    /// tag that never hears so many needs only those that it does hear. Bounds alone make no round.
    /// </remarks>
    public static IEnumerable<TagReading[]> Of(TagLog log, int axes) =>
        Runs(log, axes).Where(run => Array.Exists(run, reading => !reading.IsBound));

    private static IEnumerable<TagReading[]> Runs(TagLog log, int axes)
    {
        int minPartners = Math.Min(axes + 2, log.Readings.DistinctBy(reading => reading.Partner).Count());
        List<TagReading> round = [];
        foreach (TagReading reading in log.Readings)
        {
            int earlier = round.FindIndex(other => other.Partner == reading.Partner);
            if (earlier >= 0 && round.Count >= minPartners)
            {
                yield return [.. round];
                round.Clear();
            }
            else if (earlier >= 0)
            {
                round.RemoveAt(earlier);
            }

            round.Add(reading);
        }

        if (round.Count >= minPartners)
        {
            yield return [.. round];
        }
    }
}
