namespace TriangleMds.Tracking;

/// <summary>All the readings of one tag, in order of time. Those of one time form an epoch.</summary>
internal sealed class TagLog
{
    private readonly int[] _starts;

    /// <param name="readings">At least one, in any order.</param>
    public TagLog(IEnumerable<TagReading> readings)
    {
        Readings = [.. readings.OrderBy(reading => reading.Time)];
        bool StartsEpoch(int k) => k == 0 || k == Readings.Length || Readings[k].Time != Readings[k - 1].Time;
        _starts = [.. Enumerable.Range(0, Readings.Length + 1).Where(StartsEpoch)];
    }

    public TagReading[] Readings { get; }

    public int Epochs => _starts.Length - 1;

    /// <summary>The first reading of an epoch, which is also the end of the epoch before.</summary>
    public int Start(int epoch) => _starts[epoch];

    public double Time(int epoch) => Readings[_starts[epoch]].Time;

    public double SecondsBefore(int epoch) => epoch == 0 ? 0 : Time(epoch) - Time(epoch - 1);

    /// <summary>The median of the seconds between epochs, or 0 if there is only one.</summary>
    public double MedianInterval() => Enumerable.Range(0, Epochs).Select(SecondsBefore).Order().ElementAt(Epochs / 2);

    /// <summary>The same log with time running the other way.</summary>
    public TagLog Reversed() => new(Readings.Select(reading => reading with { Time = -reading.Time }));
}
