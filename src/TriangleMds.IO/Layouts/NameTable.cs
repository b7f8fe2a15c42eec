namespace TriangleMds.IO;

/// <summary>Reads tables of words: the labels or the classes of points.</summary>
internal static class NameTable
{
    public static IReadOnlyList<string> ReadLabels(Content file, ReadOptions options)
    {
        Grid grid = Load(file, options);

        // "Youngstown, OH" on every line is a list of names, not a table.
        static bool IsOneName(Row row) =>
            row.Count == 1 || ((TextRow)row).Text.Contains(", ", StringComparison.Ordinal);
        bool commaIsGuessed = options is { Delimiter: null, Column: null } && grid.Delimiter == ',';
        if (commaIsGuessed && grid.Rows.TrueForAll(IsOneName) && !IsHeader(grid.Rows[0]))
        {
            grid = Grid.Load(file, options with { Delimiter = DelimitedText.None }, holdsNumbers: false);
        }

        (string[]? names, List<Row> body, int width) = Split(
            grid,
            IsHeader(grid.Rows[0]) || (options.Column is string name && !name.All(char.IsAsciiDigit))
        );
        int[] columns = [.. Enumerable.Range(0, width)];
        int[] named =
        [
            .. columns.Where(column =>
                ColumnNames.Plain(names?[column] ?? "") is "label" or "labels" or "name" or "names"
            ),
        ];
        int[] words = [.. columns.Where(column => body.Exists(row => row[column].IsWord))];
        int[] likely = named.Length > 0 ? named : words;
        int[] candidates = width == 1 ? columns : likely;
        int chosen = options.Column is string wanted
            ? ColumnNames.Find(wanted, names, width)
            : Only(candidates, names, "labels");
        return [.. body.Select(row => row[chosen].Label)];
    }

    public static IReadOnlyList<string> ReadClasses(Content file, DistanceMatrix points, ReadOptions options)
    {
        ArgumentNullException.ThrowIfNull(points);
        var lookup = new PointLookup(points);
        Grid grid = Load(file, options);
        bool StartsWithLabel(Row row) =>
            row[0].Text.Split(' ') is [var label, _, ..] && lookup.Contains(label.Trim('"'));
        if (
            options.Delimiter is null
            && grid.Delimiter == DelimitedText.None
            && 2 * grid.Rows.Count(StartsWithLabel) > grid.Rows.Count
        )
        {
            grid = Grid.Load(file, options with { Delimiter = DelimitedText.Spaces }, holdsNumbers: false);
        }

        int width = grid.Rows.Max(row => row.Width);
        int Matches(int column) => grid.Rows.Select(row => row[column].Label).Distinct().Count(lookup.Contains);
        int key = width == 1 ? -1 : Enumerable.Range(0, width).MaxBy(Matches);

        // Row numbers stand in for labels that the file does not use.
        if (key >= 0 && Matches(key) == 0 && ColumnNames.CountUp(grid.Rows.Skip(1).Select(row => row[0])))
        {
            key = -1;
        }

        bool looksLikeHeader =
            key < 0
                ? grid.Rows.Count == points.Count + 1 || IsHeader(grid.Rows[0])
                : !lookup.Contains(grid.Rows[0][key].Label);
        (string[]? names, List<Row> body, _) = Split(grid, looksLikeHeader);
        int[] others = [.. Enumerable.Range(0, width).Where(column => width == 1 || column != Math.Max(key, 0))];
        int[] named =
        [
            .. others.Where(column =>
                ColumnNames.Plain(names?[column] ?? "") is "class" or "group" or "category" or "cluster"
            ),
        ];
        int[] candidates = named.Length > 0 ? named : others;
        int chosen = options.Column is string wanted
            ? ColumnNames.Find(wanted, names, width)
            : Only(candidates, names, "classes");
        IEnumerable<Row> rowOfEachPoint = key < 0 ? InOrder(body, points) : ByLabel(body, points, key, chosen);
        return [.. rowOfEachPoint.Select(row => row[chosen].Label)];
    }

    private static Grid Load(Content file, ReadOptions options)
    {
        const string Kind = "a file of labels or classes";
        options.RefuseFor(Kind, nameof(options.Format), nameof(options.DecimalMark), nameof(options.HasRowLabels));
        options.RefuseFor(Kind, nameof(options.Labels), nameof(options.From));
        options.RefuseFor(Kind, [.. ReadOptions.OfSquare, .. ReadOptions.OfDistances]);
        Grid grid = Grid.Load(file, options, holdsNumbers: false);

        // Rows of words all look like titles, so only a block that a blank line sets off, and whose width differs, is
        // taken for one.
        int start = grid.Rows.FindIndex(row => row.FollowsBlank && row != grid.Rows[0]);
        bool isShortBlock = start > 0 && start < grid.Rows.Count - start;
        bool isTitle = isShortBlock && grid.Rows[0].Width == 1 && grid.Rows[^1].Width > 1;
        Surroundings.RemoveTitles(grid, isTitle ? start : 0);
        return grid;
    }

    private static bool IsHeader(Row row) =>
        row[0].IsEmpty
        || row.Cells.Any(cell => ColumnNames.IsIdentifier(cell.Text) || ColumnNames.Plain(cell.Text) == "class");

    private static (string[]? Names, List<Row> Body, int Width) Split(Grid grid, bool looksLikeHeader)
    {
        int width = grid.Rows.Max(row => row.Width);
        Row? comment = CommentHeader.Find(grid, width);
        bool hasHeader = grid.Options.HasHeader ?? (looksLikeHeader && comment is null);
        Row? header = hasHeader ? grid.Rows[0] : comment;
        List<Row> body = hasHeader ? grid.Rows[1..] : grid.Rows;
        bool lacksCorner = header?.Count == width - 1 && grid.Delimiter is not null;
        return body.Count > 0
            ? (header?.AsNames(width, lacksCorner), body, width)
            : throw grid.Rows[0].Fault("The file has a header and no rows.");
    }

    private static int Only(int[] columns, string[]? names, string content)
    {
        if (columns is [int only])
        {
            return only;
        }

        string present = names is null ? "" : $": there are {ColumnNames.List(names)}";
        throw new DataFileException(
            $"It is not clear which column holds the {content}{present}. Choose one.",
            nameof(ReadOptions.Column)
        );
    }

    private static List<Row> InOrder(List<Row> body, DistanceMatrix points) =>
        body.Count == points.Count
            ? body
            : throw new DataFileException(
                Invariant($"There are {body.Count} classes for {points.Count} points. ")
                    + "Give one a line, or a label and a class on each line."
            );

    private static IEnumerable<Row> ByLabel(List<Row> body, DistanceMatrix points, int key, int chosen)
    {
        ILookup<string, Row> rows = body.ToLookup(row => Spelling.Key(row[key].Label));
        for (int i = 0; i < points.Count; i++)
        {
            string label = PointLookup.LabelOf(points.Labels, i);
            yield return rows[Spelling.Key(label)].DistinctBy(row => row[chosen].Text).ToArray() switch
            {
                [Row only] => only,
                [] => throw new DataFileException(
                    $"The point {Cell.Quote(label)} has no row, so it has no class."
                        + Spelling.Hint(label, body.Select(row => row[key].Label))
                ),
                [_, Row second, ..] => throw second[chosen]
                    .Fault($"The point {Cell.Quote(label)} is given a second class, {second[chosen]}."),
            };
        }
    }
}
