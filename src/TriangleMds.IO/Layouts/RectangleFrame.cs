namespace TriangleMds.IO;

/// <summary>A rectangular table with its header and its label column told from its values.</summary>
internal sealed class RectangleFrame
{
    private readonly int _labelColumns;

    public RectangleFrame(Grid grid, bool hasHeader, bool hasRowLabels)
    {
        Body = hasHeader ? grid.Rows[1..] : grid.Rows;
        Header = hasHeader ? grid.Rows[0] : null;
        _labelColumns = hasRowLabels ? 1 : 0;
        int corner = hasRowLabels && !LacksCorner(grid) ? 1 : 0;
        RowLabels = hasRowLabels ? [.. Body.Select(row => row[0])] : null;
        ColumnLabels = Header is null ? null : [.. Header.Cells.Skip(corner)];
        Columns = Math.Max(
            ColumnLabels?.Length ?? 0,
            Body.Select(row => row.Width - _labelColumns).DefaultIfEmpty().Max()
        );
    }

    public Row? Header { get; }

    public List<Row> Body { get; }

    public Cell[]? RowLabels { get; }

    public Cell[]? ColumnLabels { get; }

    public int Rows => Body.Count;

    public int Columns { get; }

    /// <summary>The number of cells in a full row.</summary>
    public int Width => _labelColumns + Columns;

    public IEnumerable<Cell> Values => Enumerable.Range(0, Rows).SelectMany(ValuesOf);

    public Cell this[int row, int column] => Body[row][_labelColumns + column];

    /// <summary>No diagonal shows where the values start, so numbers that may be labels raise a question.</summary>
    public static RectangleFrame Of(Grid grid)
    {
        ReadOptions options = grid.Options;
        bool hasHeader = options.HasHeader
            ?? StartsWithHeader(grid)
            ?? throw grid.Rows[0]
                .Fault("The first row may name the columns or hold distances.", nameof(options.HasHeader));
        bool hasRowLabels = options.HasRowLabels
            ?? StartsWithLabels(grid, hasHeader)
            ?? throw grid.Rows[^1][0]
                .Fault("The first column may name the rows or hold distances.", nameof(options.HasRowLabels));
        return new RectangleFrame(grid, hasHeader, hasRowLabels);
    }

    /// <summary>Null if the first row could be either.</summary>
    public static bool? StartsWithHeader(Grid grid)
    {
        Row top = grid.Rows[0];
        Cell[] names = [.. top.Cells.Skip(1)];
        if (grid.IsArray || grid.Rows.Count == 1 || names.Length == 0)
        {
            return false;
        }

        int words = names.Count(cell => IsName(cell, grid.Options));
        bool isMostlyWords = words > 0 && words >= names.Count(cell => cell.IsNumber);
        bool rowsHaveLabels = grid.Rows[^1][0].IsWord;
        bool hasCorner = ColumnNames.IsIdentifier(top[0].Text) || (top[0].IsEmpty && rowsHaveLabels);
        bool numbersItsColumns = !top[0].IsNumber && names.Length > 2 && ColumnNames.CountUp(names);
        bool skipsLabels = LacksCorner(grid) && rowsHaveLabels && !top[0].IsWord;
        if (isMostlyWords || hasCorner || numbersItsColumns || skipsLabels)
        {
            return true;
        }

        bool isInDoubt = top[0].IsNumber ? top.Width > 2 && ColumnNames.CountUp(top.Cells) : CouldBeLabels(names);
        return isInDoubt ? null : false;
    }

    /// <summary>Null if the first column could be either.</summary>
    public static bool? StartsWithLabels(Grid grid, bool hasHeader)
    {
        Cell corner = grid.Rows[0][0];
        Cell[] first = [.. grid.Rows.Skip(hasHeader ? 1 : 0).Select(row => row[0])];
        int words = first.Count(cell => IsName(cell, grid.Options));
        bool HeaderSkipsIt() => corner.IsEmpty || ColumnNames.IsIdentifier(corner.Text) || LacksCorner(grid);
        if (2 * words >= first.Length || (hasHeader && HeaderSkipsIt()))
        {
            return true;
        }

        if (grid.IsArray)
        {
            return false;
        }

        bool isInDoubt = hasHeader ? CouldBeLabels(first) : first.Length > 2 && ColumnNames.CountUp(first);
        return isInDoubt ? null : false;
    }

    /// <summary>A word that does not stand for a missing value.</summary>
    public static bool IsName(Cell cell, ReadOptions options) =>
        cell.IsWord && !options.MissingValues.Contains(cell.Text, StringComparer.OrdinalIgnoreCase);

    public IEnumerable<Cell> ValuesOf(int row) => Enumerable.Range(0, Columns).Select(column => this[row, column]);

    /// <summary>R's write.table and aligned text have no cell above the labels.</summary>
    private static bool LacksCorner(Grid grid) =>
        grid is { Delimiter: not null, Rows: [var top, var next, ..] }
        && top.Count == next.Count - 1
        && !top[0].IsEmpty;

    private static bool CouldBeLabels(Cell[] cells) =>
        Array.TrueForAll(cells, cell => cell.IsWord || (cell.Text.All(char.IsAsciiDigit) && !cell.IsEmpty))
        && cells.DistinctBy(cell => cell.Text).Count() == cells.Length;
}
