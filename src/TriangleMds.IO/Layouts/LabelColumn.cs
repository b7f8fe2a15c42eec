namespace TriangleMds.IO;

/// <summary>
/// Finds the labels of a square that has further columns before its values, such as the row numbers of R and pandas, or
/// a group.
/// </summary>
internal static class LabelColumn
{
    // Row numbers saved twice over, the name and a class or two.
    private const int MaxLeadingColumns = 5;

    /// <summary>Hides the other leading columns. False, with nothing changed, if the grid is no such square.</summary>
    public static bool TrySingleOut(Grid grid)
    {
        List<Row> rows = grid.Rows;
        if (grid.IsArray || grid.Options.HasRowLabels == false || rows.Count < 3)
        {
            return false;
        }

        // R's write.table has no name for the row numbers.
        int width = rows.Max(row => row.Width);
        int shift = grid.Delimiter is not null && rows[0].Count == rows[1].Count - 1 ? 1 : 0;
        bool hasHeader = grid.Options.HasHeader
            ?? !(rows[0][0].IsNumber && ColumnNames.CountUp(rows.Select(row => row[0])));
        List<Row> body = hasHeader ? rows[1..] : rows;
        int leading = width - body.Count;
        if (leading is < 2 or > MaxLeadingColumns)
        {
            return false;
        }

        string[] names = hasHeader
            ? [.. rows[0].Cells.Skip(leading - shift).Select(cell => LabelMatch.AsRWritesIt(cell.Label))]
            : [];
        bool HoldsWords(int column) => 2 * body.Count(row => row[column].IsWord) > body.Count;
        bool IsNumbering(int column) => ColumnNames.CountUp(body.Select(row => row[column]));

        // A symmetric matrix repeats its first row in a column too, so numbers count as labels only under a name and
        // after row numbers.
        bool IsEchoed(int column) =>
            (HoldsWords(column) || (column > 0 && IsNumbering(0) && rows[0][column - shift].IsWord))
            && body.Select(row => LabelMatch.AsRWritesIt(row[column].Label))
                .Order(StringComparer.Ordinal)
                .SequenceEqual(names.Order(StringComparer.Ordinal));

        bool HoldsLabels(int column) => IsEchoed(column) && (column == leading - 1 || HoldsWords(leading - 1));

        // Where the header only numbers the columns, the diagonal must show that the values start here.
        bool isNumberThenLabel =
            leading == 2
            && IsNumbering(0)
            && HoldsWords(1)
            && MatrixFrame.IsUniform(body.Select((row, i) => row[leading + i]));
        int labels = isNumberThenLabel ? 1 : Enumerable.Range(0, leading).LastOrDefault(HoldsLabels, -1);
        if (labels < 0)
        {
            return false;
        }

        foreach (int column in Enumerable.Range(0, leading).Where(column => column != labels && !IsNumbering(column)))
        {
            grid.Options.Warn(
                Invariant(
                    $"Column {body[0][column].Position + 1} holds neither the labels nor distances, and was skipped."
                )
            );
        }

        int[] kept = [labels, .. Enumerable.Range(leading, rows.Max(row => row.Count) - leading)];
        body.ForEach(row => row.Keep(kept));
        if (hasHeader)
        {
            rows[0].Keep([.. kept.Select(column => column - shift).Where(column => column >= 0)]);
        }

        return true;
    }
}
