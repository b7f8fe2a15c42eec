namespace TriangleMds.IO;

/// <summary>Tells whether a first row of whole numbers labels the bare triangle below it, or holds values.</summary>
internal static class NumberedTriangle
{
    // Fewer whole numbers than this above fractions may be chance.
    private const int MinWholeByDesign = 4;

    // This many distances rise by chance once in 720 times.
    private const int MinRisingByDesign = 6;

    // Enough to tell fractions from whole numbers.
    private const int ValuesSampled = 100;

    /// <exception cref="DataFileException">It may be either.</exception>
    public static bool HasHeader(Grid grid)
    {
        List<Row> rows = grid.Rows;
        Cell[] top = [.. rows[0].Cells];
        int points = top.Length;
        bool hasRowForEach = rows.Count == points + 1;
        if (grid.IsArray || points < 3 || !(hasRowForEach || rows.Count == points) || !CouldBeLabels(top))
        {
            return false;
        }

        List<Row> body = rows[1..];
        if (hasRowForEach)
        {
            return FitsTriangle(body, k => k + 1) || FitsTriangle(body, k => points - k);
        }

        // With its first row, a square or an upper triangle would have a diagonal, or end on one.
        bool hasDiagonal = MatrixFrame.IsUniform(rows.Select((row, i) => row[i])) || !body[^1].Cells.Any(IsValue);
        if (hasDiagonal)
        {
            return false;
        }

        if (FitsTriangle(body, k => points - 1 - k))
        {
            return IsHeaderOfUpper(top, body, grid.Options);
        }

        return FitsTriangle(body, k => k + 1);
    }

    /// <summary>Whether the first row of a square, without its corner, looks more like labels than values.</summary>
    public static bool MayLabel(Cell[] top, List<Row> body)
    {
        if (top.Length < MinWholeByDesign || !CouldBeLabels(top))
        {
            return false;
        }

        // Points in even steps along a line count up too, and so do the distances from the second of them.
        bool IsLine() => CountsUp([.. body[0].Cells.Skip(1)]);
        return HoldsFractions(body) || (top.Length >= MinRisingByDesign && CountsUp(top) && !IsLine());
    }

    private static bool HoldsFractions(List<Row> body)
    {
        Cell[] values = [.. body.SelectMany(row => row.Cells).Where(IsValue).Take(ValuesSampled)];
        return 2 * values.Count(cell => !cell.IsWholeNumber) > values.Length;
    }

    private static bool CountsUp(Cell[] cells) =>
        cells.Numbered().All(entry => entry.Item.RoughValue == cells[0].RoughValue + entry.Index);

    /// <summary>The same rows are also a whole upper triangle of one point more.</summary>
    private static bool IsHeaderOfUpper(Cell[] top, List<Row> body, ReadOptions options)
    {
        bool isAboveFractions = HoldsFractions(body);
        bool countsUp = CountsUp(top);
        if (countsUp && isAboveFractions)
        {
            options.Warn("The first row counts up, and was read as the labels of the triangle below it.");
            return true;
        }

        bool isInDoubt = countsUp || (isAboveFractions && top.Length >= MinWholeByDesign) || Rises(top);
        return isInDoubt
            ? throw top[0]
                .Row.Fault(
                    "The first row may number the points of the triangle below it, or hold distances.",
                    nameof(options.HasHeader)
                )
            : false;
    }

    private static bool Rises(Cell[] cells) =>
        cells.Length >= MinRisingByDesign
        && cells.Zip(cells.Skip(1)).All(pair => pair.First.RoughValue < pair.Second.RoughValue);

    private static bool CouldBeLabels(Cell[] cells) =>
        Array.TrueForAll(cells, cell => cell.IsWholeNumber)
        && cells.DistinctBy(cell => cell.RoughValue).Count() == cells.Length;

    /// <summary>Whether no row has a word, or more values than its place in a triangle has room for.</summary>
    private static bool FitsTriangle(List<Row> body, Func<int, int> room) =>
        body.Numbered()
            .All(entry =>
                entry.Item.Cells.Count(IsValue) <= room(entry.Index) && !entry.Item.Cells.Any(cell => cell.IsWord)
            );

    /// <summary>A zero may be padding.</summary>
    private static bool IsValue(Cell cell) => cell.IsNumber && cell.RoughValue != 0;
}
