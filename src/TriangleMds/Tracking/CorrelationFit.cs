using TriangleMds.Numerics;

namespace TriangleMds.Tracking;

/// <summary>Learns how long errors last, from the readings' pulls on their tracks.</summary>
/// <remarks>
/// The pull is the slope of a reading's log likelihood. Its correlation, and not that of the raw error, says by how
/// much the likelihood overstates what a series knows (the sandwich estimator of Newey and West, 1987).
/// </remarks>
internal static class CorrelationFit
{
    // Each reading is set against so many earlier ones of its link.
    private const int Lags = 2 * ErrorCorrelation.MaxReadings;

    // The candidates, in median intervals of a link.
    private static readonly double[] Durations = [0.5, 1, 2, 4, ErrorCorrelation.MaxReadings];

    public static ErrorCorrelation Of(IReadOnlyList<TrackSmoother> tracks, TrackModel model)
    {
        (double Time, double Pull)[][] links = [.. tracks.SelectMany(track => PullsByLink(track, model))];
        double[] intervals =
        [
            .. links.SelectMany(link => link.Zip(link.Skip(1), (first, next) => next.Time - first.Time)),
        ];
        double interval = intervals.Any(seconds => seconds > 0) ? Statistics.TypicalDistance(intervals) : 0;
        double variance = links.SelectMany(link => link).Average(reading => reading.Pull * reading.Pull);
        if (!(interval > 0 && variance > 0))
        {
            return model.Correlation;
        }

        (double duration, double covariance, _) = Durations
            .Select(intervalCount => Regress(links, intervalCount * interval))
            .MaxBy(fit => fit.Gain);
        return new ErrorCorrelation(Math.Min(1, covariance / variance), duration);
    }

    private static IEnumerable<(double Time, double Pull)[]> PullsByLink(TrackSmoother track, TrackModel model)
    {
        (double, double) PullOf(LeftOutReading one) =>
            (one.Reading.Time, model.Match(one.Reading, one.Prediction).Site.Slope);

        return track.LeftOut.GroupBy(one => one.Reading.Partner, PullOf).Select(link => link.ToArray());
    }

    /// <summary>Least squares of the products of two pulls on exp(-lag / duration), and what it explains.</summary>
    private static (double Duration, double Covariance, double Gain) Regress(
        (double Time, double Pull)[][] links,
        double duration
    )
    {
        double products = 0;
        double squares = 0;
        foreach ((double Time, double Pull)[] link in links)
        {
            for (int k = 1; k < link.Length; k++)
            {
                for (int earlier = Math.Max(0, k - Lags); earlier < k; earlier++)
                {
                    double decay = Math.Exp((link[earlier].Time - link[k].Time) / duration);
                    products += decay * link[k].Pull * link[earlier].Pull;
                    squares += decay * decay;
                }
            }
        }

        double covariance = products > 0 ? products / squares : 0;
        return (duration, covariance, covariance * products);
    }
}
