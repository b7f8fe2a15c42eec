namespace TriangleMds.IO;

/// <summary>
/// A matrix with its header and its label column told from its values, even where the labels are numbers.
/// </summary>
internal sealed class MatrixFrame
{
    public MatrixFrame(Grid grid)
    {
        List<Row> rows = grid.Rows;
        ReadOptions options = grid.Options;
        bool echoed =
            options.HasHeader != false && options.HasRowLabels != false && HeaderEchoesFirstColumn(rows, options);
        bool hasHeader = options.HasHeader ?? (echoed || StartsWithHeader(rows) || NumberedTriangle.HasHeader(grid));
        Body = hasHeader ? rows[1..] : rows;
        if (Body.Count == 0)
        {
            throw rows[0].Fault("The file has a header and no values, so it holds no distances.");
        }

        Header = hasHeader ? rows[0] : CommentHeader.Find(grid, rows.Max(row => row.Width));
        bool hasRowLabels = options.HasRowLabels ?? (echoed || StartsWithLabels());
        LabelColumns = hasRowLabels ? 1 : 0;

        if (Header is null && hasRowLabels && options.HasRowLabels is null)
        {
            WarnOfNumbersAsLabels([.. Body.Select(row => row[0])], "column", options);
        }
        else if (Header is not null && !hasRowLabels && options.HasHeader is null)
        {
            WarnOfNumbersAsLabels([.. Header.Cells], "row", options);
        }
    }

    public Row? Header { get; }

    public List<Row> Body { get; }

    /// <summary>1 if the rows start with a label, and otherwise 0.</summary>
    public int LabelColumns { get; }

    /// <summary>Whether a diagonal is all one value (zero, or a similarity's top) or missing.</summary>
    public static bool IsUniform(IEnumerable<Cell> diagonal) =>
        diagonal.All(cell => !cell.IsWord && !cell.IsLimit)
        && diagonal.Select(cell => cell.RoughValue).Distinct().Count() == 1;

    /// <summary>A matrix that lost its first row or column looks just like one with numbers as labels.</summary>
    private static void WarnOfNumbersAsLabels(Cell[] labels, string side, ReadOptions options)
    {
        if (labels.Length > 0 && Array.TrueForAll(labels, cell => cell.IsNumber) && !ColumnNames.CountUp(labels))
        {
            options.Warn(
                $"The first {side} holds numbers, and was read as labels because the table is square without it."
            );
        }
    }

    /// <summary>Whether the first row and the first column list the same labels.</summary>
    private static bool HeaderEchoesFirstColumn(List<Row> rows, ReadOptions options)
    {
        Row top = rows[0];
        if (rows.Count < 2 || top.Width > rows.Count || top.Width < rows.Count - 2)
        {
            return false;
        }

        string[] down = [.. rows.Skip(1).Select(row => row[0].Text)];
        string[] across =
        [
            .. Enumerable
                .Range(0, Math.Max(top.Width, Math.Min(top.Count, rows.Count)))
                .Select(column => top[column].Text),
        ];
        if (Echoes(across, down) && rows.Exists(row => row.Width > top.Width || row.Count == 1))
        {
            return true;
        }

        // Any symmetric matrix repeats its first row in its first column, so the corner must differ from a diagonal
        // cell.
        if (!Echoes(across[1..], down))
        {
            return false;
        }

        if (!top[0].IsEmpty && !top[0].IsWord)
        {
            return NumberedTriangle.MayLabel([.. top.Cells.Skip(1)], rows[1..])
                && AskForHeader(top, options, "The corner holds a value");
        }

        if (
            top.Cells.Skip(1).Any(cell => cell.IsWord)
            || ColumnNames.IsIdentifier(top[0].Text)
            || ColumnNames.CountUp(top.Cells.Skip(1))
        )
        {
            return true;
        }

        // A spoiled first value, such as #DIV/0!, is no name for a column.
        if (top[0].Text.Any(char.IsAsciiDigit) && options.HasHeader is null)
        {
            return false;
        }

        if (top[0].IsWord || rows.Numbered().Any(entry => !entry.Item[entry.Index].IsEmpty))
        {
            if (options is { HasHeader: null, HasRowLabels: null })
            {
                options.Warn(
                    "The first row and column hold numbers, and were read as labels because the corner cell holds none."
                );
            }

            return true;
        }

        bool couldBeLabels =
            down.Distinct().Count() == down.Length && top.Cells.Skip(1).All(cell => cell.IsWholeNumber);
        return couldBeLabels && AskForHeader(top, options, "The diagonal is empty");
    }

    private static bool AskForHeader(Row top, ReadOptions options, string cause) =>
        options.HasHeader
        ?? options.HasRowLabels
        ?? throw top.Fault(
            $"{cause}, so the first row and column may be labels or distances.",
            nameof(options.HasHeader)
        );

    /// <summary>The same labels in any order, or shifted by one, as when R prints a dist.</summary>
    private static bool Echoes(string[] across, string[] down) =>
        across.Length == down.Length
        && (
            across.Order(StringComparer.Ordinal).SequenceEqual(down.Order(StringComparer.Ordinal))
            || (
                down.Length > 1
                && down.Distinct().Count() == down.Length
                && (
                    across.AsSpan(1).SequenceEqual(down.AsSpan(..^1))
                    || down.AsSpan(1).SequenceEqual(across.AsSpan(..^1))
                )
            )
        );

    private static bool StartsWithHeader(List<Row> rows)
    {
        Row top = rows[0];
        int words = top.Cells.Skip(1).Count(cell => cell.IsWord);
        if (words > 0 && words >= top.Cells.Skip(1).Count(cell => cell.IsNumber))
        {
            return true;
        }

        if (rows.Count < 3 || top.Width < 2)
        {
            return false;
        }

        if (top[0].IsEmpty && rows[^1][0].IsWord)
        {
            return true;
        }

        // Numbers as column names: one row too many, and the diagonal one row down.
        int labels = rows[^1][0].IsWord || top[0].IsEmpty ? 1 : 0;
        bool hasExtraRow = rows.Max(row => row.Width) - labels == rows.Count - 1;
        IEnumerable<Cell> diagonal = rows.Skip(1).Select((row, i) => row[i + labels]);
        return hasExtraRow
            && CouldBeLabels(top.Cells.Skip(labels))
            && diagonal.All(cell => !cell.IsEmpty)
            && IsUniform(diagonal);
    }

    private static bool CouldBeLabels(IEnumerable<Cell> cells) =>
        cells.All(cell => cell.IsWholeNumber || cell.IsWord)
        && cells.Tally(cell => cell.Text).All(count => count.Value == 1);

    private bool StartsWithLabels()
    {
        Cell[] first = [.. Body.Select(row => row[0])];
        int width = Body.Max(row => row.Width);
        bool isMostlyWords = 2 * first.Count(cell => cell.IsWord) >= first.Length;
        bool headerSkipsIt = Header is not null && (Header[0].IsEmpty || Header.Width == width - 1);
        if (isMostlyWords || (headerSkipsIt && width >= Body.Count))
        {
            return true;
        }

        bool isTriangle = Body.Numbered().All(entry => entry.Item.Width == entry.Index + 1);
        if (isTriangle && Body.Count > 2 && ColumnNames.CountUp(first) && !IsUniform(Body.Select((row, i) => row[i])))
        {
            throw first[0]
                .Fault(
                    "The first column counts up, so it may hold labels or distances.",
                    nameof(ReadOptions.HasRowLabels)
                );
        }

        // Numbers as row labels: one column too many, and the diagonal one column along. A file that lacks its last row
        // fails the second test.
        bool hasExtraColumn = width == Body.Count + 1 && Body.Count > 1;
        bool mayBeLabels =
            hasExtraColumn
            && (Header is not null || CouldBeLabels(first))
            && IsUniform(Body.Select((row, i) => row[i + 1]));
        if (!mayBeLabels || Header is null || ColumnNames.NamesPoints(Header[0].Text) || !IsPaddedFromDiagonalOn())
        {
            return mayBeLabels;
        }

        // A lower triangle that lacks its diagonal and its first row has the same shape.
        return Header[0].IsWord && CouldBeLabels(first)
            ? throw first[0].Fault("The first column may hold labels or distances.", nameof(ReadOptions.HasRowLabels))
            : false;
    }

    /// <summary>Whether, after a column of labels, the diagonal and all to its right would be one padding.</summary>
    private bool IsPaddedFromDiagonalOn()
    {
        string padding = Body[0][1].Text;
        return Body.Numbered()
            .All(entry =>
                Enumerable
                    .Range(entry.Index + 1, Body.Count - entry.Index)
                    .All(column => entry.Item[column].Text == padding)
            );
    }
}
