namespace TriangleMds.Model;

/// <summary>A value that a pair was read as, how often it was, and the weight of one such reading.</summary>
internal readonly record struct Reading(double Value, int Times = 1, double Weight = 1);

/// <summary>The readings of one pair, reduced to the mean of those that lie in a window about their median.</summary>
/// <param name="Mean">The weighted mean of the readings in the window.</param>
/// <param name="Count">Their number.</param>
/// <param name="Weight">Their mean weight.</param>
/// <param name="SumOfSquares">Their squared deviations from the mean.</param>
/// <param name="Median">The centre of the window.</param>
/// <param name="HalfWidth">Its reach.</param>
internal readonly record struct RepeatSummary(
    double Mean,
    int Count,
    double Weight,
    double SumOfSquares,
    double Median,
    double HalfWidth
)
{
    // Keeps 99% of Gaussian readings. A wider window lets in the near end of a one-sided excess.
    private const double HalfWidthInSigmas = 2.5;

    /// <param name="readings">In rising order.</param>
    /// <param name="pooledSigma">The scatter that is usual within a pair, which a few readings cannot show.</param>
    /// <param name="resolution">Readings that differ by one step of rounding belong together.</param>
    public static RepeatSummary Of(ReadOnlySpan<Reading> readings, double pooledSigma, Resolution resolution)
    {
        double median = MedianOf(readings);
        double sigma = Math.Max(pooledSigma, OwnSigma(readings, median, takesUpperMedian: false));
        double halfWidth = Math.Max(HalfWidthInSigmas * sigma, 2 * resolution.Slack(median));

        int count = 0;
        double weight = 0;
        double weightedGaps = 0;
        double gaps = 0;
        double squares = 0;
        foreach (Reading reading in readings)
        {
            double gap = reading.Value - median;
            if (Math.Abs(gap) <= halfWidth)
            {
                count += reading.Times;
                weight += reading.Times * reading.Weight;
                weightedGaps += reading.Times * reading.Weight * gap;
                gaps += reading.Times * gap;
                squares += reading.Times * gap * gap;
            }
        }

        double mean = weight > 0 ? median + (weightedGaps / weight) : median;
        double sumOfSquares = Math.Max(0, squares - (gaps * gaps / count));
        return new RepeatSummary(mean, count, weight / count, sumOfSquares, median, halfWidth);
    }

    /// <summary>The scatter that one pair contributes to the pooled one. Two readings show it by their gap.</summary>
    public static double Scatter(ReadOnlySpan<Reading> readings) =>
        OwnSigma(readings, MedianOf(readings), takesUpperMedian: true);

    /// <summary>Whether a reading is one of those that the mean was taken over.</summary>
    public bool Includes(double value) => Math.Abs(value - Median) <= HalfWidth;

    /// <summary>The lower median: a value that was really read, and on the side that blocked paths spare.</summary>
    private static double MedianOf(ReadOnlySpan<Reading> readings) => AtRank(readings, (Total(readings) - 1) / 2);

    /// <summary>The median absolute deviation, scaled to a Gaussian sigma.</summary>
    private static double OwnSigma(ReadOnlySpan<Reading> readings, double median, bool takesUpperMedian)
    {
        if (readings.Length == 1)
        {
            return 0;
        }

        Reading[] gaps = readings.ToArray();
        foreach (ref Reading gap in gaps.AsSpan())
        {
            gap = gap with { Value = Math.Abs(gap.Value - median) };
        }

        Array.Sort(gaps, static (a, b) => a.Value.CompareTo(b.Value));
        long total = Total(readings);
        return AtRank(gaps, takesUpperMedian ? total / 2 : (total - 1) / 2) / GaussianQuantile.Median;
    }

    private static long Total(ReadOnlySpan<Reading> readings)
    {
        long total = 0;
        foreach (Reading reading in readings)
        {
            total += reading.Times;
        }

        return total;
    }

    private static double AtRank(ReadOnlySpan<Reading> sorted, long rank)
    {
        int k = 0;
        for (; rank >= sorted[k].Times; k++)
        {
            rank -= sorted[k].Times;
        }

        return sorted[k].Value;
    }
}
