namespace TriangleMds.IO;

/// <summary>Pairs each column of a square table with a row, where their labels are not simply the same list.</summary>
internal sealed class LabelMatch
{
    public LabelMatch(string[] down, string[] across, MatrixFrame frame, bool hasUniformDiagonal)
    {
        Labels = down;
        if (down.Length != across.Length)
        {
            throw Unmatched(down, across, frame);
        }

        int[]? order = Permutation(down, across, label => label)
            ?? Permutation(down, across, Spelling.Key)
            ?? Permutation(down, across, AsRWritesIt);
        if (order is not null)
        {
            ColumnOrder = order.Numbered().All(entry => entry.Index == entry.Item) ? null : order;
            return;
        }

        bool rowsAreNumbered = ColumnNames.CountUp(frame.Body.Select(row => row[0]));
        bool columnsAreNumbered = AreDefaultNames(across);
        HashSet<string> rowLabels = [.. down];
        bool sharedOnesAreInPlace = across
            .Numbered()
            .All(entry => entry.Item == down[entry.Index] || !rowLabels.Contains(entry.Item));
        if (rowsAreNumbered || columnsAreNumbered)
        {
            Labels = columnsAreNumbered ? down : across;
        }
        else if (sharedOnesAreInPlace && hasUniformDiagonal)
        {
            (string row, string column) = down.Zip(across).First(pair => pair.First != pair.Second);
            Warning =
                "Rows and columns were matched by position, because their labels differ, "
                + $"such as {Cell.Quote(row)} and {Cell.Quote(column)}.";
        }
        else
        {
            throw Unmatched(down, across, frame);
        }
    }

    public string[] Labels { get; }

    /// <summary>The row of each column, or null if they are in the same order.</summary>
    public int[]? ColumnOrder { get; }

    public string? Warning { get; }

    /// <summary>R turns "New York" into New.York and "7a" into X7a in column names only.</summary>
    public static string AsRWritesIt(string label) =>
        ColumnNames.Plain(label is ['X', var next, ..] && !char.IsLetter(next) ? label[1..] : label);

    /// <summary>As in 0, 1, 2 or V1, V2, V3.</summary>
    public static bool AreDefaultNames(string[] names) =>
        names
            .Numbered()
            .All(entry =>
                entry.Item.TrimStart('V', 'X') == Invariant($"{entry.Index + (names[0].EndsWith('0') ? 0 : 1)}")
            );

    private static int[]? Permutation(string[] down, string[] across, Func<string, string> key)
    {
        Dictionary<string, int> rows = [];
        if (!down.Numbered().All(entry => rows.TryAdd(key(entry.Item), entry.Index)))
        {
            return null;
        }

        int[] order = [.. across.Select(label => rows.Remove(key(label), out int row) ? row : -1)];
        return rows.Count == 0 ? order : null;
    }

    private static DataFileException Unmatched(string[] down, string[] across, MatrixFrame frame)
    {
        string sizes = Invariant($"The table has {down.Length} labelled row(s) and {across.Length} labelled column(s)");
        if (down.Length != across.Length && !down.Intersect(across).Any())
        {
            bool mayBeList = down.Length > across.Length && across.Length > 1;
            return new DataFileException(
                $"{sizes}, with no label in common, so it is not a square of distances. "
                    + $"Is it a table of points?{RectangleLayout.Invitation}"
                    + (mayBeList ? PairColumns.Invitation : ""),
                mayBeList ? nameof(ReadOptions.From) : null
            );
        }

        if (down.Except(across).FirstOrDefault() is string extra)
        {
            Row row = frame.Body[Array.IndexOf(down, extra)];
            string advice = row.Width > 1 ? RectangleLayout.Invitation : " If it is a note, remove it.";
            return row[0].Fault($"{sizes}, and the row {Cell.Quote(extra)} has no column.{advice}");
        }

        if (across.Except(down).FirstOrDefault() is string absent)
        {
            return frame.Header!.Fault(
                $"{sizes}, and the column {Cell.Quote(absent)} has no row. "
                    + $"Is the file cut short?{RectangleLayout.Invitation}"
            );
        }

        string repeated = down.Concat(across).Tally(label => label).MaxBy(count => count.Value).Key;
        return frame.Header!.Fault(
            $"{sizes}, and they cannot be matched because {Cell.Quote(repeated)} is used more than once."
        );
    }
}
