namespace TriangleMds;

public sealed partial class DistanceMatrix
{
    /// <summary>The distances among the points with these labels, in this order.</summary>
    /// <remarks>Weights, limits, repeats and warnings are kept.</remarks>
    /// <param name="labels">Some of <see cref="Labels"/>.</param>
    /// <exception cref="ArgumentException">
    /// There is no label, or one is given twice or belongs to no point or to several.
    /// </exception>
    public DistanceMatrix Subset(params IEnumerable<string> labels)
    {
        int[] points = PointsOf(labels);
        if (points.GroupBy(point => point).FirstOrDefault(same => same.Count() > 1) is { } repeated)
        {
            throw new ArgumentException($"The label {Names.Point(repeated.Key)} is given twice.", nameof(labels));
        }

        return points.Length > 0 ? Keep(points) : throw new ArgumentException("No label is given.", nameof(labels));
    }

    /// <summary>The distances among all points but those with these labels.</summary>
    /// <remarks>Weights, limits, repeats and warnings are kept.</remarks>
    /// <param name="labels">Some of <see cref="Labels"/>.</param>
    /// <exception cref="ArgumentException">A label belongs to no point or to several, or no point is left.</exception>
    public DistanceMatrix Without(params IEnumerable<string> labels)
    {
        int[] points = [.. Enumerable.Range(0, Count).Except(PointsOf(labels))];
        return points.Length > 0 ? Keep(points) : throw new ArgumentException("No point is left.", nameof(labels));
    }

    /// <summary>All that is known of some points, which keep their numbers as labels if they have none.</summary>
    internal DistanceMatrix Keep(int[] points)
    {
        string[] labels = Array.ConvertAll(points, Names.Label);
        bool isPlainMatrix = Layout.IsDense && Weights is null && Bounds is null;
        DistanceMatrix kept = isPlainMatrix
            ? FromPoints(points, Between, labels)
            : FromPairs(ReadingsAmong(points), labels);
        return (IsComputed ? kept.AsComputed() : kept).WithWarnings(Warnings);
    }

    /// <summary>The number of pairs that have no distance, or only a limit.</summary>
    internal long CountMissingPairs()
    {
        int count = 0;
        for (int i = 0; i < Count; i++)
        {
            // The repeats of a pair stand side by side.
            int counted = -1;
            for (int pair = Layout.RowStart(i); pair < Layout.RowEnd(i); pair++)
            {
                if (IsDistance(pair) && Layout.Partner(i, pair) != counted)
                {
                    counted = Layout.Partner(i, pair);
                    count++;
                }
            }
        }

        return ((long)Count * (Count - 1) / 2) - count;
    }

    private int[] PointsOf(IEnumerable<string> labels)
    {
        ArgumentNullException.ThrowIfNull(labels);
        return [.. labels.Select(label => Names.Lookup.Find(label, nameof(labels)))];
    }

    /// <summary>Equal readings of a pair are stored as one, and are parted again so that their count is kept.</summary>
    private IEnumerable<MeasuredPair> ReadingsAmong(int[] points)
    {
        Dictionary<int, int> numbers = Enumerable.Range(0, points.Length).ToDictionary(number => points[number]);
        IEnumerable<int> slots = Enumerable.Range(0, Values.Length).Where(slot => !double.IsNaN(Values[slot]));
        foreach ((MeasuredPair pair, int slot) in Pairs.Zip(slots))
        {
            if (numbers.TryGetValue(pair.I, out int i) && numbers.TryGetValue(pair.J, out int j))
            {
                int count = Repeats?[slot] ?? 1;
                for (int copy = 0; copy < count; copy++)
                {
                    yield return pair with
                    {
                        I = i,
                        J = j,
                        Weight = pair.Weight / count,
                    };
                }
            }
        }
    }
}
