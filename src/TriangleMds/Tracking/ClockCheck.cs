namespace TriangleMds.Tracking;

/// <summary>Notices that a tag's readings come at a rate that suggests another unit of time.</summary>
/// <remarks>
/// A filter finds the speed in any unit, but not how long errors last. A model learned that duration as 0.5 to 8 of
/// its log's intervals between two readings of one link, so it also tells about how long those were.
/// </remarks>
/// <param name="dynamics">Null for a model that was learned without times, and knows no rate.</param>
internal sealed class ClockCheck(Dynamics? dynamics)
{
    // In durations. Times in milliseconds give intervals of 125 or more, and times in hours 1 / 1,800 or less.
    private const double MaxInterval = 100;
    private const double MinInterval = 1.0 / 1000;

    // The mean forgets over so many intervals, and says nothing before. A gap hardly moves a mean of logarithms.
    private const int Memory = 32;

    private readonly Dictionary<int, double> _lastTimes = [];
    private double _meanLog;
    private int _count;

    /// <summary>The usual time between two readings of one link, if it is far from that of the model's log.</summary>
    public double? OddInterval
    {
        get
        {
            double interval = Math.Exp(_meanLog);
            double? durations = interval / dynamics?.Correlation.Duration;
            return _count == Memory && durations is > MaxInterval or < MinInterval ? interval : null;
        }
    }

    public void Add(int partner, double time)
    {
        if (_lastTimes.TryGetValue(partner, out double last) && double.IsNormal(time - last))
        {
            _count = Math.Min(_count + 1, Memory);
            _meanLog += (Math.Log(time - last) - _meanLog) / _count;
        }

        _lastTimes[partner] = time;
    }
}
