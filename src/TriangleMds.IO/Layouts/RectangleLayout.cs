namespace TriangleMds.IO;

/// <summary>
/// Reads a table whose rows and columns are different points. The rows become the first points and the columns the
/// rest.
/// </summary>
internal static class RectangleLayout
{
    public const string Invitation =
        " If its rows and columns are different points, read it with DistanceFormat.Rectangle.";

    public static PairValues Read(Grid grid, RectangleFrame frame)
    {
        ReadOptions options = grid.Options;
        options.RefuseFor("a rectangular table", [.. ReadOptions.OfSquare, .. ReadOptions.OfList]);
        RequireWhole(grid, frame);
        foreach (string name in frame.SkippedNames)
        {
            options.Warn($"The column {Cell.Quote(name)} holds text or other data than distances, and was skipped.");
        }

        bool isGuess = options.Format == DistanceFormat.Automatic;
        var numbers = new NumberReader(grid, frame.Values);
        MeasuredPair[] pairs;
        try
        {
            pairs =
            [
                .. Enumerable
                    .Range(0, frame.Rows)
                    .SelectMany(row =>
                        frame.ValuesOf(row).Select((cell, column) => numbers.Read(cell, row, frame.Rows + column))
                    )
                    .Where(pair => !double.IsNaN(pair.Distance)),
            ];
        }
        catch (DataFileException fault) when (isGuess && fault.Option == nameof(options.Negative))
        {
            throw fault.With("Or is it a table of points?", fault.Option);
        }

        // Nothing in the file tells distances from the features of each row.
        if (isGuess)
        {
            options.Warn(
                Invariant($"The labels of the {frame.Rows:N0} rows and the {frame.Columns:N0} columns differ, ")
                    + "so the table was read as the distances from each row to each column. "
                    + "If it is a table of points, read it with PointFile."
            );
        }

        return frame is { RowLabels: null, ColumnLabels: null }
            ? new PairValues(pairs, frame.Rows + frame.Columns)
            : new PairValues(pairs, Labels(frame, options));
    }

    private static void RequireWhole(Grid grid, RectangleFrame frame)
    {
        if (frame.Rows == 0 || frame.Columns == 0)
        {
            throw grid.Rows[0].Fault("The table has labels and no values, so it holds no distances.");
        }

        if (frame.ColumnLabels is Cell[] names && names.Length < frame.Columns)
        {
            throw frame
                .Body.MaxBy(row => row.Width)!
                .Fault(Invariant($"This row has {frame.Columns} values, and the header names {names.Length} columns."));
        }

        if (grid.Delimiter is not null && frame.Body.Find(row => row.Count < frame.Width) is Row cut)
        {
            throw cut.Fault(
                Invariant($"This row has {cut.Count} cell(s) where the table calls for {frame.Width}. ")
                    + "Is the file cut short? Mark a missing value with NA, and start a note with #."
            );
        }

        if (
            (frame.ColumnLabels ?? []).Concat(frame.RowLabels ?? []).FirstOrDefault(cell => cell.IsEmpty) is
            { Row: not null } blank
        )
        {
            throw blank.Fault("A point's label is empty.");
        }
    }

    private static string[] Labels(RectangleFrame frame, ReadOptions options)
    {
        string RowLabel(int row) => frame.LabelOf(row) ?? Invariant($"row {row + 1}");
        string ColumnLabel(int column) => frame.ColumnLabels?[column].Label ?? Invariant($"column {column + 1}");
        string[] down = [.. Enumerable.Range(0, frame.Rows).Select(RowLabel)];
        string[] across = [.. Enumerable.Range(0, frame.Columns).Select(ColumnLabel)];
        foreach (string last in new[] { down[^1], across[^1] }.Where(ColumnNames.IsSummary))
        {
            options.Warn($"{Cell.Quote(last)} was read as a point. If it sums up the others, remove it.");
        }

        return JoinLabels(down, across, options);
    }

    /// <summary>
    /// The rows' labels, then the columns'. An antigen and its serum are two points, and other files must be able to
    /// name each. Columns are often anchors, so they keep their names.
    /// </summary>
    public static string[] JoinLabels(string[] down, string[] across, ReadOptions options)
    {
        HashSet<string> shared = [.. down.Intersect(across)];
        if (shared.Count > 0 && options.Labels is null)
        {
            string example = Array.Find(down, shared.Contains)!;
            options.Warn(
                Invariant($"{shared.Count:N0} label(s) name both a row and a column, which were read as ")
                    + Invariant($"two points. The rows were renamed, as in {Cell.Quote($"{example} (row)")}.")
            );
        }

        return [.. down.Select(label => shared.Contains(label) ? $"{label} (row)" : label), .. across];
    }
}
