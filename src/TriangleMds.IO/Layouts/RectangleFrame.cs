namespace TriangleMds.IO;

/// <summary>A rectangular table with its header and its label column told from its values.</summary>
internal sealed class RectangleFrame
{
    // Fewer rows than this rise in even steps by chance.
    private const int MinRowsOfClock = 5;

    // More than a log has anchors, and few enough to cost a large matrix nothing.
    private const int ColumnsSearched = 200;

    private readonly int[] _labelColumns;
    private readonly int[] _valueColumns;

    public RectangleFrame(Grid grid, bool hasHeader, bool hasRowLabels)
    {
        Body = hasHeader ? grid.Rows[1..] : grid.Rows;
        int width = Body.Select(row => row.Width).DefaultIfEmpty().Max();
        Header = hasHeader ? grid.Rows[0] : CommentHeader.Find(grid, width);
        if (Header is not Row header)
        {
            _labelColumns = hasRowLabels ? [0] : [];
            _valueColumns = [.. Enumerable.Range(0, width).Skip(_labelColumns.Length)];
            return;
        }

        int unnamed = hasRowLabels && LacksCorner(grid) ? 1 : 0;
        string[] names = header.AsNames(unnamed + header.Width, lacksCorner: unnamed == 1);
        var columns = new RectangleColumns(Body, names, hasRowLabels, grid.Options);
        _labelColumns = columns.Labels;
        _valueColumns = [.. columns.Values, .. Enumerable.Range(0, width).Skip(names.Length)];
        ColumnLabels = Array.ConvertAll(columns.Values, column => header[column - unnamed]);
        SkippedNames = [.. columns.Skipped.Select(column => names[column]).Where(name => name != "")];
    }

    public Row? Header { get; }

    public List<Row> Body { get; }

    /// <summary>The cell that labels each row, or the first of two.</summary>
    public Cell[]? RowLabels =>
        field ??= _labelColumns is [int column, ..] ? [.. Body.Select(row => row[column])] : null;

    public Cell[]? ColumnLabels { get; }

    /// <summary>The columns that hold neither labels nor distances.</summary>
    public string[] SkippedNames { get; } = [];

    public int Rows => Body.Count;

    public int Columns => _valueColumns.Length;

    /// <summary>The number of cells in a full row.</summary>
    public int Width => _labelColumns.Concat(_valueColumns).DefaultIfEmpty(-1).Max() + 1;

    public IEnumerable<Cell> Values => Enumerable.Range(0, Rows).SelectMany(ValuesOf);

    public Cell this[int row, int column] => Body[row][_valueColumns[column]];

    /// <summary>Null if the rows have no labels.</summary>
    public string? LabelOf(int row) =>
        RowLabels is null ? null : string.Join(' ', _labelColumns.Select(column => Body[row][column].Label));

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

        int words = names.Count(cell => cell.IsWord);
        bool isMostlyWords = words > 0 && words >= names.Count(cell => cell.IsNumber);
        bool rowsHaveLabels = grid.Rows[^1][0].IsWord;
        bool hasCorner = NamesLabels(top[0]) || (top[0].IsEmpty && rowsHaveLabels);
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
        int words = first.Count(cell => cell.IsWord);
        bool HeaderSkipsIt() => corner.IsEmpty || NamesLabels(corner) || LacksCorner(grid);
        if (2 * words >= first.Length || (hasHeader && HeaderSkipsIt()))
        {
            return true;
        }

        if (grid.IsArray || (hasHeader && NamesRowsAnywhere(grid.Rows[0])))
        {
            return false;
        }

        bool isInDoubt = hasHeader
            ? CouldBeLabels(first) || RisesEvenly(first)
            : first.Length > 2 && ColumnNames.CountUp(first);
        return isInDoubt ? null : false;
    }

    /// <summary>Whether one of the first columns is named as the tags or the times.</summary>
    public static bool NamesRowsAnywhere(Row header) =>
        header
            .Cells.Take(ColumnsSearched)
            .Any(name => ColumnNames.NamesTags(name.Text) || ColumnNames.IsTime(name.Text));

    public IEnumerable<Cell> ValuesOf(int row) => Enumerable.Range(0, Columns).Select(column => this[row, column]);

    /// <summary>R's write.table and aligned text have no cell above the labels.</summary>
    private static bool LacksCorner(Grid grid) =>
        grid is { Delimiter: not null, Rows: [var top, var next, ..] }
        && top.Count == next.Count - 1
        && !top[0].IsEmpty;

    private static bool NamesLabels(Cell corner) =>
        ColumnNames.NamesPoints(corner.Text) || RectangleColumns.IsTime(corner.Text, 0);

    /// <summary>Whether the cells could be times: each step is within half of the mean step.</summary>
    private static bool RisesEvenly(Cell[] cells)
    {
        if (cells.Length < MinRowsOfClock)
        {
            return false;
        }

        double step = (cells[^1].RoughValue - cells[0].RoughValue) / (cells.Length - 1);
        bool IsEven(Cell above, Cell below) => Math.Abs(below.RoughValue - above.RoughValue - step) < step / 2;
        return cells.Zip(cells.Skip(1), IsEven).All(isEven => isEven);
    }

    private static bool CouldBeLabels(Cell[] cells) =>
        Array.TrueForAll(cells, cell => cell.IsWord || (cell.Text.All(char.IsAsciiDigit) && !cell.IsEmpty))
        && cells.DistinctBy(cell => cell.Text).Count() == cells.Length;
}
