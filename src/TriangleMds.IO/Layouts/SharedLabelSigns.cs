namespace TriangleMds.IO;

/// <summary>
/// Finds the signs that a list's two columns name different points by the same labels, as when tags and anchors are
/// both numbered from 0.
/// </summary>
internal static class SharedLabelSigns
{
    // Enough pairs for a steady median, whatever the order of the list.
    private const int PointsSampled = 100;

    // As |a - b| / (a + b). Two readings of one pair are closer than this, and those of unrelated pairs are not.
    private const double MaxGap = 0.08;

    private const string Remedy =
        "If the two columns name different points, read it with DistanceFormat.Rectangle. "
        + "If they name the same points, read it with DistanceFormat.Pairs.";

    public static void Check(PairValues values, ReadOptions options)
    {
        if (
            options is not { Format: DistanceFormat.Automatic, Similarity: SimilarityConversion.None }
            || values is not { EndNames: (string from, string to), Labels: string[] labels }
        )
        {
            return;
        }

        HashSet<int> firsts = [.. values.Known.Select(pair => pair.I)];
        HashSet<int> seconds = [.. values.Known.Select(pair => pair.J)];
        int[] shared = [.. firsts.Intersect(seconds)];
        bool areNamedApart = NamesOneKind(from) != NamesOneKind(to) || ColumnNames.AreTagAndAnchor(from, to);
        bool areNumbers = Array.TrueForAll(shared, point => labels[point].All(char.IsAsciiDigit));

        // In a full list of one set of points, only the first and the last stand in one column alone.
        bool differInSize = Math.Abs(firsts.Count - seconds.Count) > 1;
        if (shared.Length == 0 || !(areNamedApart || (areNumbers && differInSize)))
        {
            return;
        }

        bool? disagree = DoReadingsDisagree(values, [.. shared.Take(PointsSampled)]);
        string columns = from == "" ? "two columns of points" : $"columns {Cell.Quote(from)} and {Cell.Quote(to)}";
        string finding =
            Invariant($"The {columns} share {shared.Length:N0} label(s), such as {Cell.Quote(labels[shared[0]])}")
            + (disagree == true ? ", and the values do not fit one set of points." : ", each read as one point.");
        if (areNamedApart && disagree == true)
        {
            throw new DataFileException($"Tags and anchors seem to share labels. {finding} {Remedy}");
        }

        if (disagree ?? (areNamedApart && areNumbers))
        {
            options.Warn($"Tags and anchors may share labels. {finding} {Remedy}");
        }
    }

    private static bool NamesOneKind(string name) => ColumnNames.NamesTags(name) || ColumnNames.NamesAnchors(name);

    /// <summary>
    /// Among one set of points, a to b is b to a, and a to a is zero. Null if the list has no such pairs to test.
    /// </summary>
    private static bool? DoReadingsDisagree(PairValues values, HashSet<int> points)
    {
        Dictionary<(int I, int J), double> readings = [];
        foreach (MeasuredPair pair in values.Known.Where(pair => points.Contains(pair.I) && points.Contains(pair.J)))
        {
            readings.TryAdd((pair.I, pair.J), pair.Distance);
        }

        List<double> gaps = [];
        foreach (((int i, int j), double distance) in readings)
        {
            if (i == j)
            {
                gaps.Add(Halves.Gap(distance, 0));
            }
            else if (i < j && readings.TryGetValue((j, i), out double reverse))
            {
                gaps.Add(Halves.Gap(distance, reverse));
            }
        }

        return gaps.Count == 0 ? null : 2 * gaps.Count(gap => gap > MaxGap) > gaps.Count;
    }
}
