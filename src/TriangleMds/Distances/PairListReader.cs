using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static System.FormattableString;

namespace TriangleMds.Distances;

/// <summary>Applies the input rules to a list of measurements, and sorts them into a layout.</summary>
internal static class PairListReader
{
    private const string Parameter = "pairs";

    // The layout's row and column starts, the reader's own copies of them, and the search for points that are cut off.
    private const int BytesPerPoint = 48;

    // Beside the list itself: its sorted copy, the counts of repeats, and the values, weights and layout.
    private const int BytesToArrangeReading = 64;

    // A shorter list is not worth a look at the memory.
    private const int MinReadingsChecked = 1 << 16;

    public static DistanceMatrix Read(
        IEnumerable<MeasuredPair> pairs,
        IReadOnlyList<string>? labels,
        CancellationToken cancellation
    )
    {
        ArgumentNullException.ThrowIfNull(pairs);
        List<MeasuredPair> list = [];
        Reserve(list, pairs.TryGetNonEnumeratedCount(out int count) ? count : 0, count);
        int largest = -1;
        foreach (MeasuredPair pair in pairs)
        {
            cancellation.ThrowIfCancellationRequested();
            RequireValid(pair, list.Count, labels?.Count ?? Array.MaxLength - 1, Parameter);
            largest = Math.Max(largest, Math.Max(pair.I, pair.J));
            Append(list, pair);
        }

        Reserve(list, list.Capacity, list.Count);

        int points = labels?.Count ?? largest + 1;
        if (points == 0)
        {
            throw new ArgumentException("The list of pairs is empty: there are no points.", Parameter);
        }

        SizeLimits.Require(
            (double)points * BytesPerPoint,
            Invariant($"A list whose largest index is {largest:N0}"),
            "Number the points from zero without gaps.",
            Parameter
        );
        var names = new PointNames(labels, points);
        var rules = new CellRules(names, Parameter);
        string[] selfWarnings = SelfPairWarnings(list, names);
        foreach (ref MeasuredPair pair in CollectionsMarshal.AsSpan(list))
        {
            (int i, int j, double distance, double weight) = pair;
            bool isIgnored = rules.AcceptWeight(weight, i, j) == 0 || i == j;
            if (isIgnored)
            {
                pair = pair with { Weight = 0 };
                continue;
            }

            pair = pair with { I = Math.Min(i, j), J = Math.Max(i, j), Distance = rules.Accept(distance, i, j) };
        }

        list.RemoveAll(pair => pair.Weight == 0 || double.IsNaN(pair.Distance));
        DistanceMatrix matrix = Arrange(CollectionsMarshal.AsSpan(list), points, names, selfWarnings, cancellation);
        return matrix.WithWarnings(rules.Finish(matrix.Values));
    }

    /// <summary>Adds a reading, unless the list has grown too long to be arranged in the memory that is left.</summary>
    public static void Append(List<MeasuredPair> list, MeasuredPair pair)
    {
        if (list.Count == list.Capacity)
        {
            Reserve(list, (int)Math.Min(2L * list.Count, Array.MaxLength), list.Count + 1);
        }

        list.Add(pair);
    }

    /// <summary>Lays out valid measurements with I &lt; J. The span is overwritten.</summary>
    public static DistanceMatrix Arrange(
        Span<MeasuredPair> pairs,
        int points,
        PointNames names,
        IReadOnlyList<string> warnings,
        CancellationToken cancellation
    )
    {
        int[] repeats = new int[pairs.Length];
        pairs = SortAndMerge(pairs, repeats, points, out bool hasRepeats, cancellation);
        bool dense = !hasRepeats && PairLayout.IsBetterDense(points, pairs.Length);
        PairLayout layout = dense ? PairLayout.Dense(points) : SparseLayout(pairs, points, cancellation);
        double[] values = new double[layout.PairCount];
        double[]? weights = null;
        Bound[]? bounds = null;
        bool timesVary = repeats.AsSpan(0, pairs.Length).ContainsAnyExcept(repeats.FirstOrDefault());
        int[]? times = hasRepeats || timesVary ? new int[values.Length] : null;
        values.AsSpan().Fill(double.NaN);
        for (int k = 0; k < pairs.Length; k++)
        {
            int slot = dense ? layout.DenseSlot(pairs[k].I, pairs[k].J) : k;
            values[slot] = pairs[k].Distance;
            times?[slot] = repeats[k];
            if (pairs[k].Weight != 1)
            {
                weights ??= [.. Enumerable.Repeat(1.0, values.Length)];
                weights[slot] = pairs[k].Weight;
            }

            if (pairs[k].Bound != Bound.None)
            {
                bounds ??= new Bound[values.Length];
                bounds[slot] = pairs[k].Bound;
            }
        }

        return new DistanceMatrix(layout, values, weights, names, warnings)
        {
            Bounds = bounds,
            Repeats = times,
            RepeatsDiffer = hasRepeats,
        };
    }

    /// <summary>Gives the list this capacity, unless so many readings could not be arranged beside it.</summary>
    private static void Reserve(List<MeasuredPair> list, int capacity, int readings)
    {
        if (readings >= MinReadingsChecked)
        {
            double growth = (double)(capacity - list.Capacity) * Unsafe.SizeOf<MeasuredPair>();
            SizeLimits.RequireRoomForList(readings, growth + ((double)readings * BytesToArrangeReading), Parameter);
        }

        list.Capacity = capacity;
    }

    private static string[] SelfPairWarnings(List<MeasuredPair> pairs, PointNames names)
    {
        int first = pairs.FindIndex(pair => pair.I == pair.J && Math.Abs(pair.Distance) > 0);
        if (first < 0)
        {
            return [];
        }

        string example = Invariant($"{pairs[first].Distance} for point {names.Point(pairs[first].I)}");
        return [$"Distances from a point to itself were ignored, such as {example}."];
    }

    private static int ByPartnerBoundAndDistance(MeasuredPair a, MeasuredPair b)
    {
        if (a.J != b.J)
        {
            return a.J - b.J;
        }

        return a.Bound != b.Bound ? a.Bound - b.Bound : a.Distance.CompareTo(b.Distance);
    }

    private static void RequireValid(MeasuredPair pair, int position, int points, string parameter)
    {
        if ((uint)pair.I >= points || (uint)pair.J >= points)
        {
            throw new ArgumentException(
                Invariant($"Entry {position} of the list joins points {pair.I} and {pair.J}, ")
                    + Invariant($"but points are numbered from 0 to {points - 1}."),
                parameter
            );
        }

        if (pair.Bound is not (Bound.None or Bound.AtLeast or Bound.AtMost))
        {
            throw new ArgumentException(
                Invariant($"Entry {position} of the list has the unknown bound {pair.Bound}."),
                parameter
            );
        }
    }

    /// <summary>
    /// Repeats that differ stay apart, so that a wrong one cannot spoil a right one. Equal repeats become
    /// one heavier measurement: a list that gives both directions must not look twice as well confirmed.
    /// </summary>
    private static Span<MeasuredPair> SortAndMerge(
        Span<MeasuredPair> pairs,
        int[] repeats,
        int points,
        out bool hasRepeats,
        CancellationToken cancellation
    )
    {
        int[] rowEnds = RowStarts(pairs, points);
        var byRow = new MeasuredPair[pairs.Length];
        foreach (MeasuredPair pair in pairs)
        {
            byRow[rowEnds[pair.I]++] = pair;
        }

        int count = 0;
        hasRepeats = false;
        for (int i = 0; i < points; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            int rowStart = i == 0 ? 0 : rowEnds[i - 1];
            Span<MeasuredPair> row = byRow.AsSpan(rowStart..rowEnds[i]);
            row.Sort(static (a, b) => ByPartnerBoundAndDistance(a, b));
            for (int k = 0; k < row.Length; k++)
            {
                bool repeat = k > 0 && row[k].J == row[k - 1].J;
                bool isEqualRepeat =
                    repeat && row[k].Distance == row[k - 1].Distance && row[k].Bound == row[k - 1].Bound;
                if (isEqualRepeat)
                {
                    double weight = Math.Min(pairs[count - 1].Weight + row[k].Weight, double.MaxValue);
                    pairs[count - 1] = row[k] with { Weight = weight };
                }
                else
                {
                    hasRepeats |= repeat;
                    pairs[count++] = row[k];
                }

                repeats[count - 1]++;
            }
        }

        return pairs[..count];
    }

    private static PairLayout SparseLayout(
        ReadOnlySpan<MeasuredPair> sorted,
        int points,
        CancellationToken cancellation
    )
    {
        int[] partners = new int[sorted.Length];
        for (int k = 0; k < sorted.Length; k++)
        {
            partners[k] = sorted[k].J;
        }

        return PairLayout.Sparse(RowStarts(sorted, points), partners, cancellation);
    }

    private static int[] RowStarts(ReadOnlySpan<MeasuredPair> pairs, int points)
    {
        int[] starts = new int[points + 1];
        foreach (MeasuredPair pair in pairs)
        {
            starts[pair.I + 1]++;
        }

        for (int i = 0; i < points; i++)
        {
            starts[i + 1] += starts[i];
        }

        return starts;
    }
}
