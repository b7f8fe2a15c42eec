namespace TriangleMds.Plots;

/// <summary>Joins a result's measurements to its list of rejected ones.</summary>
internal sealed class JudgedPairs
{
    private readonly CancellationToken _cancellation;

    public JudgedPairs(TmdsResult result, CancellationToken cancellation)
    {
        Result = result;
        _cancellation = cancellation;
        foreach (MeasuredPair pair in result.Distances.Pairs)
        {
            cancellation.ThrowIfCancellationRequested();
            Count++;
            LimitCount += pair.Bound == Bound.None ? 0 : 1;
        }
    }

    public TmdsResult Result { get; }

    /// <summary>The number of measurements, limits included.</summary>
    public int Count { get; }

    public int LimitCount { get; }

    public static ShownPair Show(Outlier pair) =>
        new(pair.I, pair.J, pair.Measured, pair.Bound, pair.Fitted, IsRejected: true);

    /// <summary>The residuals of each of some points, kept and rejected alike, without limits.</summary>
    public Dictionary<int, List<double>> ResidualsAt(int[] points)
    {
        Dictionary<int, List<double>> residuals = points.ToDictionary(point => point, _ => new List<double>());
        foreach (MeasuredPair pair in Result.Distances.Pairs.Where(pair => pair.Bound == Bound.None))
        {
            _cancellation.ThrowIfCancellationRequested();
            residuals.GetValueOrDefault(pair.I)?.Add(pair.Distance - Result.Fitted(pair.I, pair.J));
            residuals.GetValueOrDefault(pair.J)?.Add(pair.Distance - Result.Fitted(pair.I, pair.J));
        }

        return residuals;
    }

    /// <summary>
    /// An even sample of the kept and the rejected alike, in memory that does not grow with their number.
    /// </summary>
    public ShownPair[] Sample(int most, bool withLimits)
    {
        int[] picks = Thinning.Pick(withLimits ? Count : Count - LimitCount, most);
        List<MeasuredPair> sample = [];
        int index = 0;
        foreach (MeasuredPair pair in Result.Distances.Pairs)
        {
            if (!withLimits && pair.Bound != Bound.None)
            {
                continue;
            }

            if (sample.Count < picks.Length && picks[sample.Count] == index)
            {
                _cancellation.ThrowIfCancellationRequested();
                sample.Add(pair);
            }

            index++;
        }

        // A pair may be measured several times and judged each time, so the value is part of the key.
        static (int, int, double, Bound) Key(MeasuredPair pair) => (pair.I, pair.J, pair.Distance, pair.Bound);
        HashSet<(int, int, double, Bound)> kept = [.. sample.Select(Key)];
        foreach (ShownPair pair in Result.Outliers.Select(Show))
        {
            _cancellation.ThrowIfCancellationRequested();
            kept.Remove((pair.I, pair.J, pair.Measured, pair.Bound));
        }

        return
        [
            .. sample.Select(pair => new ShownPair(
                pair.I,
                pair.J,
                pair.Distance,
                pair.Bound,
                Result.Fitted(pair.I, pair.J),
                !kept.Contains(Key(pair))
            )),
        ];
    }
}
