using TriangleMds.IO;

namespace TriangleMds.Tool;

/// <summary>The numeric variables of the points, with a row for each point and NaN for a missing value.</summary>
internal sealed record Variables(string[] Names, double[][] Rows);

/// <summary>Reads the file of --variables: a header, and a row for each point in any order, among others.</summary>
internal static class VariableFile
{
    public static Variables Read(Stream stream, DistanceMatrix points, ReadOptions options) =>
        Source.Read(stream, options, (content, settings) => Read(Grid.Load(content, settings), points));

    private static Variables Read(Grid grid, DistanceMatrix points)
    {
        var lookup = new PointLookup(points);
        (Cell[] header, Cell[][] body) = Split(grid, lookup);
        int[] columns = [.. Enumerable.Range(0, header.Length)];
        int MatchesIn(int column) => Matches(body.Select(row => row[column]), lookup);
        int key = columns.MaxBy(MatchesIn);

        // Points without labels are numbers, and so are many values of a variable.
        bool isKeyed = points.Labels is null ? MatchesIn(key) == points.Count : MatchesIn(key) > 0;
        if (isKeyed && points.Labels is not null && lookup.Contains(header[key].Label))
        {
            throw header[key].Fault($"{header[key]} is a point, and the file needs a header that names its variables.");
        }

        Cell[][] rows = isKeyed ? ByLabel(body, key, points, lookup) : InOrder(body, points);
        bool IsLabels(int column) => isKeyed ? column == key : column == 0 && ColumnNames.IsIdentifier(header[0].Text);
        int[] named = Array.FindAll(columns, column => !IsLabels(column) && !header[column].IsEmpty);
        int[] numeric = NumericColumns(named, header, rows, grid.Options);
        IEnumerable<Cell> cells = rows.SelectMany(row => numeric.Select(column => row[column]));
        var numbers = new NumberReader(grid, cells, areCoordinates: true);
        return new Variables(
            Array.ConvertAll(numeric, column => header[column].Label),
            Array.ConvertAll(rows, row => Array.ConvertAll(numeric, column => numbers.Read(row[column])))
        );
    }

    /// <summary>The columns that hold numbers and no words. The others are named in warnings.</summary>
    private static int[] NumericColumns(int[] columns, Cell[] header, Cell[][] rows, ReadOptions options)
    {
        List<int> numeric = [];
        List<string> text = [];
        List<string> damaged = [];
        foreach (int column in columns)
        {
            Cell[] cells = Array.ConvertAll(rows, row => row[column]);
            Cell[] words = Array.FindAll(cells, cell => cell.IsWord || double.IsInfinity(cell.RoughValue));
            if (cells.Count(cell => cell.IsNumber) <= words.Length)
            {
                text.Add(header[column].Label);
            }
            else if (words is [Cell word, ..])
            {
                damaged.Add(
                    Invariant(
                        $"The variable {header[column]} was skipped: {word}, on line {word.Row.Line}, is no number. "
                    ) + "Correct it, or write NA."
                );
            }
            else
            {
                numeric.Add(column);
            }
        }

        if (numeric.Count == 0)
        {
            throw new DataFileException(string.Join(' ', ["No column holds only numbers.", .. damaged.Take(1)]));
        }

        damaged.ForEach(options.Warn);
        if (text.Count > 0)
        {
            options.Warn($"The columns without numbers were skipped: {ColumnNames.List(text)}.");
        }

        return [.. numeric];
    }

    /// <summary>The names and the rows. A table that has the points in its columns is turned.</summary>
    private static (Cell[] Header, Cell[][] Body) Split(Grid grid, PointLookup lookup)
    {
        int width = grid.Rows.Max(row => row.Width);
        Row? comment = CommentHeader.Find(grid, width);

        // Rows of one cell are titles, unless such a row names the only variable.
        bool HasPoint(Row row) => row.Cells.Any(cell => lookup.Contains(cell.Label));
        int titles = grid.Rows.TakeWhile(row => row.Width == 1 && width > 1).Count();
        int first = titles > 0 && width == 2 && HasPoint(grid.Rows[titles]) ? titles - 1 : titles;
        Row top = comment ?? grid.Rows[first];
        List<Row> rows = comment is null ? grid.Rows[(first + 1)..] : grid.Rows;
        if (rows.Count == 0)
        {
            throw top.Fault("The file has a header and no values.");
        }

        if (!HasPoint(rows[0]) && !rows[0].Cells.Any(cell => cell.IsNumber))
        {
            grid.Options.Warn(
                Invariant(
                    $"The variables are named on line {top.Line}, and the text on line {rows[0].Line} was skipped."
                )
            );
        }

        // R's write.table leaves out the corner cell.
        int shift = top.Count == width - 1 && grid.Delimiter is not null ? 1 : 0;
        int[] columns = [.. Enumerable.Range(0, width)];
        Cell[][] table =
        [
            Array.ConvertAll(columns, column => top[column < shift ? top.Count : column - shift]),
            .. rows.Select(row => Array.ConvertAll(columns, column => row[column])),
        ];
        if (HasPointsAcross(table, lookup))
        {
            table = Array.ConvertAll(columns, column => Array.ConvertAll(table, row => row[column]));
        }

        return (table[0], table[1..]);
    }

    /// <summary>Where samples and species are both numbered, the samples have no number to spare.</summary>
    private static bool HasPointsAcross(Cell[][] table, PointLookup lookup)
    {
        int across = Matches(table[0], lookup);
        int down = table[0].Select((_, column) => Matches(table.Skip(1).Select(row => row[column]), lookup)).Max();
        if (across > 1 && across == down && table[0].Length == table.Length)
        {
            throw new DataFileException(
                "The points' labels stand both across and down. Give the variables other names."
            );
        }

        return across > 1 && (across == down ? table[0].Length < table.Length : across > down);
    }

    private static int Matches(IEnumerable<Cell> cells, PointLookup lookup) =>
        cells.Select(cell => cell.Label).Distinct().Count(lookup.Contains);

    private static Cell[][] InOrder(Cell[][] body, DistanceMatrix points) =>
        points.Labels is null && body.Length == points.Count
            ? body
            : throw new DataFileException(
                $"No column holds the points' labels, such as {Cell.Quote(points.LabelOf(0))}. "
                    + "Give a header, and then a label and its values on each line."
            );

    private static Cell[][] ByLabel(Cell[][] body, int key, DistanceMatrix points, PointLookup lookup)
    {
        ILookup<int, Cell[]> rows = body.Where(row => lookup.Contains(row[key].Label))
            .ToLookup(row => lookup.Find(row[key].Label));
        Cell[] RowOf(int point) =>
            rows[point].ToArray() switch
            {
                [Cell[] only] => only,
                [] => throw new DataFileException(
                    $"The point {Cell.Quote(points.LabelOf(point))} has no row. Add one, with NA for unknown values."
                        + Spelling.Hint(points.LabelOf(point), body.Select(row => row[key].Label))
                ),
                [_, Cell[] second, ..] => throw second[key].Fault($"The point {second[key]} has a second row."),
            };
        return [.. Enumerable.Range(0, points.Count).Select(RowOf)];
    }
}
