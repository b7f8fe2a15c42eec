namespace TriangleMds.Tracking;

/// <summary>
/// How long errors last: two readings of one link that lie t apart have the correlation share × exp(-t / duration).
/// </summary>
/// <param name="Share">The share of an error's variance that lasts.</param>
/// <param name="Duration">In seconds.</param>
internal readonly record struct ErrorCorrelation(double Share, double Duration)
{
    /// <summary>
    /// An error that outlasts so many readings of its link is as good as a bias, which no smoothing averages out.
    /// </summary>
    public const int MaxReadings = 8;

    /// <summary>For a model that was learned without times. Real radios come out near this.</summary>
    public static ErrorCorrelation Guess => new(0.4, 8);

    /// <summary>For a filter, which averages the past alone: half the span that a smoother does.</summary>
    public ErrorCorrelation OneSided() => this with { Duration = Duration / 2 };
}

/// <summary>Says how much each reading of one tag counts, given the earlier ones of its link.</summary>
/// <remarks>
/// A long series is worth 1 / (1 + 2 Σ correlations) as many independent values (Bartlett, 1946). Its memory grows
/// with the partners that are heard, and not with the readings.
/// </remarks>
internal sealed class ReadingWeights(ErrorCorrelation correlation)
{
    // For each partner: its last reading's time, and Σ exp(-age / duration) over its readings at that time.
    private readonly Dictionary<int, (double Time, double Count)> _links = [];

    /// <summary>The weight of the next reading, from 1 down.</summary>
    public double Next(TagReading reading)
    {
        double earlier = 0;
        if (_links.TryGetValue(reading.Partner, out (double Time, double Count) link))
        {
            earlier = link.Count * Math.Exp((link.Time - reading.Time) / correlation.Duration);
        }

        _links[reading.Partner] = (reading.Time, earlier + 1);
        return 1 / (1 + (2 * correlation.Share * Math.Min(earlier, ErrorCorrelation.MaxReadings)));
    }
}
