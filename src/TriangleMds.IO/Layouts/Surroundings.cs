namespace TriangleMds.IO;

/// <summary>
/// Removes what people put around a table: titles, export details, a row of units, footnotes and empty columns.
/// </summary>
internal static class Surroundings
{
    // Export details run to a dozen lines or so; anything longer is more likely data.
    private const int MaxTitleRows = 30;
    private const int MinTableRows = 3;

    /// <param name="grid">The file; its rows are changed.</param>
    /// <param name="keepUnnamedColumns">Whether, without a header, an empty column stands for missing values.</param>
    public static void Remove(Grid grid, bool keepUnnamedColumns = false)
    {
        if (grid.IsArray)
        {
            return;
        }

        List<Row> rows = grid.Rows;
        int titles = TitleBlockLength(grid);
        bool IsTitleAt(int k) =>
            k + 2 < rows.Count && !IsUnits(rows[k], rows[k + 1], rows[k + 2]) && IsTitle(grid, rows[k], rows[k + 1]);
        while (titles < MaxTitleRows && IsTitleAt(titles))
        {
            titles++;
        }

        RemoveTitles(grid, titles);
        if (rows.Count > 2 && IsUnits(rows[0], rows[1], rows[2]))
        {
            grid.Options.Warn(Invariant($"Line {rows[1].Line} was skipped as a row of units."));
            rows.RemoveAt(1);
        }

        RemoveFootnotes(grid);
        if (!keepUnnamedColumns || !rows[0].HasNumber)
        {
            RemoveEmptyColumns(grid);
        }
    }

    /// <summary>Takes off so many rows from the top, and says so.</summary>
    public static void RemoveTitles(Grid grid, int count)
    {
        if (count > 0)
        {
            grid.Rows.RemoveRange(0, count);
            grid.Options.Warn(
                Invariant($"The table starts on line {grid.Rows[0].Line}; the text above it was skipped.")
            );
        }
    }

    /// <summary>The rows of prose that a blank line sets off from the table.</summary>
    private static int TitleBlockLength(Grid grid)
    {
        List<Row> rows = grid.Rows;
        int length = 0;
        for (int next = 1; next <= MaxTitleRows && next < rows.Count - 1 && IsProse(grid, rows[next - 1]); next++)
        {
            if (rows[next].FollowsBlank)
            {
                if (Continues(grid, rows[next - 1], rows[next]))
                {
                    break;
                }

                length = next;
            }
        }

        return length;
    }

    /// <summary>A sentence, or a name and its value.</summary>
    private static bool IsProse(Grid grid, Row row) =>
        Filled(row).First().IsWord
        && (
            grid.Delimiter == DelimitedText.Spaces
                ? 2 * row.Cells.Count(cell => cell.IsNumber) <= row.Width
                : Filled(row).Count() <= 2 || (!row.HasNumber && row.Width < grid.Rows[^1].Width - 1)
        );

    /// <summary>
    /// Whether a blank line merely interrupts the table: a header, a pair or the tip of a triangle stands above it.
    /// </summary>
    private static bool Continues(Grid grid, Row above, Row below) =>
        (below.HasNumber || (above.Width == below.Width && above.Width > 2 && !NamesColumns(grid, below)))
        && Math.Abs(above.Width - below.Width) <= 1
        && (
            above.HasNumber || above.Width == 1
                ? below[0].IsWord
                : grid.Delimiter != DelimitedText.Spaces || below[0].IsWord
        );

    private static bool IsTitle(Grid grid, Row row, Row next)
    {
        if (row.HasNumber || !row.Cells.Any(cell => cell.IsWord))
        {
            return false;
        }

        if (Filled(row).Count() == 1)
        {
            // A lone word may also be the first label of a lower triangle, or the name of an only column.
            bool nextMayFollowIt = next[0].IsWord ? next.Width == 2 && !next[1].IsWord : next.Width == 1;
            return next.Width > row.Width + 1 || (row[0].IsWord && !nextMayFollowIt);
        }

        // Words below a header of the same width may be a failed reading, so they must show that they are names.
        bool nextIsWords = !next.HasNumber && next.Width > 1 && next[next.Width - 1].IsWord;
        return nextIsWords
            && (
                next.Width == row.Width
                    ? NamesColumns(grid, next)
                    : grid.Delimiter == DelimitedText.Spaces || next.Width > row.Width
            );
    }

    /// <summary>Whether the row has an empty corner, a usual name of a column, or the labels of the rows.</summary>
    private static bool NamesColumns(Grid grid, Row row)
    {
        string[] names = [.. row.Cells.Select(cell => cell.Text)];
        static bool IsUsual(string name) =>
            name.Length > 1
            && (ColumnNames.IsDistance(name) || ColumnNames.NamesPoints(name) || name is "from" or "source");
        IEnumerable<string> labels = grid.Rows.Where(other => other != row).Select(other => other[0].Text);
        return names[0] == ""
            || names.Any(IsUsual)
            || AxisColumns.Find(names) is not null
            || names.Intersect(labels).Count() > 2;
    }

    /// <summary>The last rows, if they are prose that a blank line sets off, or sentences.</summary>
    private static void RemoveFootnotes(Grid grid)
    {
        List<Row> rows = grid.Rows;
        bool IsLabel(Row row) =>
            rows[0]
                .Cells.Concat(rows.Where(other => other != row).SelectMany(other => other.Cells.Take(2)))
                .Any(cell => cell.Text == row[0].Text);
        int start = rows.Count;
        int floor = Math.Max(MinTableRows, rows.Count - MaxTitleRows);
        for (
            int k = rows.Count - 1;
            k >= floor && !rows[k].HasNumber && IsProse(grid, rows[k]) && !IsLabel(rows[k]);
            k--
        )
        {
            bool isSentence =
                Filled(rows[k]).ToArray() is [Cell only] && only.Text.Count(letter => letter is ' ' or ':') > 2;
            start = rows[k].FollowsBlank || isSentence ? k : start;
        }

        if (start < rows.Count)
        {
            grid.Options.Warn(
                Invariant($"The table ends before line {rows[start].Line}; ")
                    + $"the text from {Filled(rows[start]).First()} on was skipped."
            );
            rows.RemoveRange(start, rows.Count - start);
        }
    }

    /// <summary>At most one word, such as km, under a header's different names, and nothing under the labels.</summary>
    private static bool IsUnits(Row header, Row row, Row next)
    {
        bool hasNoLabel = row[0].IsEmpty || (row[0].Text == "-" && next[0].IsWord);
        if (!hasNoLabel || row.Width <= 2 || row.HasNumber)
        {
            return false;
        }

        bool followsNames = !header.HasNumber && Filled(header).Count() > 1;
        int units = row.Cells.Where(cell => cell.IsWord).DistinctBy(cell => cell.Text).Count();
        return followsNames && (units == 1 || (units == 0 && next[0].IsWord));
    }

    private static void RemoveEmptyColumns(Grid grid)
    {
        int width = grid.Rows.Max(row => row.Width);
        int[] used = [.. Enumerable.Range(0, width).Where(column => grid.Rows.Exists(row => !row[column].IsEmpty))];
        if (used.Length == width)
        {
            return;
        }

        if (used[^1] - used[0] >= used.Length)
        {
            grid.Options.Warn(
                Invariant(
                    $"Column {Enumerable.Range(used[0], width).Except(used).First() + 1} is empty and was skipped."
                )
            );
        }

        int[] kept = [.. used, .. Enumerable.Range(width, grid.Rows.Max(row => row.Count) - width)];
        grid.Rows.ForEach(row => row.Keep(kept));
    }

    private static IEnumerable<Cell> Filled(Row row) => row.Cells.Where(cell => !cell.IsEmpty);
}
