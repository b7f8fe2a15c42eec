namespace TriangleMds.IO;

/// <summary>A list of pairs with its header told from its rows, and with what each column holds.</summary>
internal sealed class PairTable
{
    // Enough rows to tell a column of words from one of numbers with a few slips.
    private const int RowsSampled = 200;

    // A table wider than any list is most likely a large matrix, so a column that starts with numbers is not sampled
    // further.
    private const int MaxColumnsSampledFully = 100;
    private const int RowsGlancedAt = 3;

    // A time and two points.
    private const int MaxLeadingLabels = 3;

    public PairTable(Grid grid)
    {
        Grid = grid;
        Row top = grid.Rows[0];
        bool hasHeader = grid.Options.HasHeader
            ?? (NamesChosenColumn(top, grid.Options) || StartsWithHeader(grid.Rows));
        Body = hasHeader ? grid.Rows[1..] : grid.Rows;
        Row? header = hasHeader ? top : CommentHeader.Find(grid, top.Width);
        Width = Math.Max(header?.Width ?? 0, Body.Take(RowsSampled).Select(row => row.Width).DefaultIfEmpty().Max());
        bool lacksCorner = header?.Count == Width - 1 && Body.Take(RowsSampled).All(row => row.Count >= Width);
        Names = header?.AsNames(Width, lacksCorner);
        bool numbered = grid.Options.HasRowLabels ?? (Width > 3 && Names?[0] == "");
        Time = grid.Options.Time is string time ? ColumnNames.Find(time, Names, Width, nameof(ReadOptions.Time)) : null;
        Columns = [.. Enumerable.Range(0, Width).Skip(numbered ? 1 : 0).Where(column => column != Time)];
        WordColumns = [.. Columns.Where(HoldsWords)];
    }

    public Grid Grid { get; }

    public ReadOptions Options => Grid.Options;

    public List<Row> Body { get; }

    /// <summary>Null without a header.</summary>
    public string[]? Names { get; }

    public int Width { get; }

    /// <summary>The column that <see cref="ReadOptions.Time"/> names, if any.</summary>
    public int? Time { get; }

    /// <summary>Every column but that one, and the row numbers that pandas and R put first.</summary>
    public int[] Columns { get; }

    public int[] WordColumns { get; }

    /// <summary>The column's first cells.</summary>
    public IEnumerable<Cell> Sample(int column) => Body.Take(RowsSampled).Select(row => row[column]);

    /// <summary>Where the column does not show its decimal mark, the list's other columns of numbers may.</summary>
    public NumberReader ReaderOf(int column, ReadOptions options, bool allowsNegative = false)
    {
        IEnumerable<Cell> cells = Body.Select(row => row[column]);
        bool IsMeasure(int other) =>
            other == Time
            || (Names?[other] is string name && (ColumnNames.IsDistance(name) || DeviationColumn.IsNamed(name)));
        IEnumerable<Cell> others = Enumerable.Range(0, Width).Where(IsMeasure).SelectMany(Sample);
        return new NumberReader(new Grid(Body, Grid.Delimiter, options), cells, allowsNegative, cells.Concat(others));
    }

    /// <summary>The same for times or weights, without the settings that describe the distances alone.</summary>
    public NumberReader ReaderBeside(int column, bool allowsNegative) =>
        ReaderOf(column, Options with { MissingValues = [], Similarity = default, Negative = default }, allowsNegative);

    /// <summary>The column as a message names it.</summary>
    public string Describe(int column) =>
        Names?[column] is { Length: > 0 } name ? Cell.Quote(name) : Invariant($"column {column + 1}");

    public bool SharesLabels(int first, int second) =>
        Body.Count == 1
        || Sample(first).Select(cell => cell.Text).Intersect(Sample(second).Select(cell => cell.Text)).Any();

    private static bool NamesChosenColumn(Row top, ReadOptions options) =>
        top.Cells.Any(cell =>
            cell.IsWord
            && new[] { options.From, options.To, options.Column, options.Time }.Contains(
                cell.Text,
                StringComparer.OrdinalIgnoreCase
            )
        );

    private static bool StartsWithHeader(List<Row> rows)
    {
        Row top = rows[0];
        if (top.Width < 3)
        {
            return false;
        }

        bool numbersItsColumns = top.Width == 3 && ColumnNames.CountUp(top.Cells) && rows[^1][0].IsWord;
        if (top[0].IsEmpty || numbersItsColumns)
        {
            return true;
        }

        // pandas names the values of a stacked table 0, and a year may name them too.
        bool hasUsualName = top[2].Text == "0" || ColumnNames.Plain(top[0].Text) is "from" or "source" or "origin";
        bool RepeatsTop(Row row) => row.Cells.Take(2).Any(cell => cell.Text == top[0].Text || cell.Text == top[1].Text);
        if (top[0].IsWord && top[1].IsWord && hasUsualName && !rows.Skip(1).Any(RepeatsTop))
        {
            return true;
        }

        // A first pair whose value is mistyped is all words too, but its points turn up again.
        HashSet<string> points =
        [
            .. rows.Skip(1)
                .Take(RowsSampled)
                .SelectMany(row => row.Cells.Take(MaxLeadingLabels))
                .Select(cell => cell.Text),
        ];
        return top.Cells.All(cell => cell.IsWord || cell.IsEmpty)
            && (
                top.Cells.Any(cell => ColumnNames.IsDistance(cell.Text))
                || top.Cells.Take(MaxLeadingLabels).Count(cell => points.Contains(cell.Text)) < 2
            );
    }

    private bool HoldsWords(int column) =>
        (Width <= MaxColumnsSampledFully || Sample(column).Take(RowsGlancedAt).Any(cell => !cell.IsNumber))
        && Sample(column).Count(cell => cell.IsWord) > Sample(column).Count(cell => cell.IsNumber);
}
