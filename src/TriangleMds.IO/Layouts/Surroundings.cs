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
        (below.HasNumber || (above.Width == below.Width && above.Width > 2 && IsFailedReading(grid, below)))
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

        bool nextIsWords = !next.HasNumber && next.Width > 1 && next[next.Width - 1].IsWord;
        bool nextMayBeHeader = grid.Delimiter == DelimitedText.Spaces || next.Width >= row.Width;
        return nextIsWords && nextMayBeHeader && !(next.Width == row.Width && IsFailedReading(grid, next));
    }

    /// <summary>Unlike a header, it repeats a word or names points of other rows, and ends in no label.</summary>
    private static bool IsFailedReading(Grid grid, Row row)
    {
        string[] words = [.. row.Cells.Select(cell => cell.Text).Where(text => text != "")];
        Row[] below = [.. grid.Rows.Where(other => other.Line > row.Line)];
        bool repeats = words.Distinct().Count() < words.Length;
        bool namesPoints = below.Any(other => words.Contains(other[0].Text) || words.Contains(other[1].Text));
        return !row[0].IsEmpty && (repeats || namesPoints) && !below.Any(other => other[0].Text == words[^1]);
    }

    /// <summary>The last rows, if they are prose that a blank line sets off, or sentences.</summary>
    private static void RemoveFootnotes(Grid grid)
    {
        List<Row> rows = grid.Rows;
        bool IsLabel(Row row) =>
            rows[0]
                .Cells.Concat(rows.Where(other => other != row).SelectMany(other => Filled(other).Take(2)))
                .Any(cell => cell.Text == Filled(row).First().Text);
        bool IsNote(Row row, Row above) =>
            IsProse(grid, row) && (!row.HasNumber || row.Width + 1 < above.Width) && !IsLabel(row);
        int start = rows.Count;
        for (
            int k = start - 1;
            k >= Math.Max(MinTableRows, rows.Count - MaxTitleRows) && IsNote(rows[k], rows[k - 1]);
            k--
        )
        {
            // The tip of an upper triangle, below a label and one value, may be a long name.
            bool isSentence = Filled(rows[k]).ToArray() is [Cell only] && only.Text.Count(" :".Contains) > 2;
            start = rows[k].FollowsBlank || (isSentence && Filled(rows[k - 1]).Count() != 2) ? k : start;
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
