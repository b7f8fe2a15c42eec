namespace TriangleMds.IO;

/// <summary>Reads PHYLIP's distance format: the number of points, then for each a name and its values, perhaps over several lines.</summary>
internal static class PhylipLayout
{
    // The strict format gives a name exactly this many columns, and the first value may touch it.
    private const int NameWidth = 10;

    // The first column and the number of values in row i of n: square, then each triangle without and with its diagonal.
    private static readonly Func<int, int, (int First, int Count)>[] Shapes =
        [(_, n) => (0, n), (i, _) => (0, i), (i, _) => (0, i + 1), (i, n) => (i + 1, n - i - 1), (i, n) => (i, n - i)];

    /// <summary>A lone whole number also starts a column of numbers, or a lower triangle without labels.</summary>
    public static bool Recognizes(Grid grid)
    {
        if (grid.Delimiter is not (RowSplitter.Spaces or '\t') || grid.Rows.Count < 2 || Words(grid.Rows[0]) is not { Width: 1 } top
            || !top[0].Text.All(char.IsAsciiDigit) || top[0].RoughValue == 0)
        {
            return false;
        }

        // By its third row a triangle has outgrown a PHYLIP file's lower triangle and has not reached its square.
        Row[] start = [.. grid.Rows.Take(4).Select(Words)];
        return start[1][0].IsWord || !(start.All(row => row.Width == 1) || start.Index().All(entry => entry.Item.Width == entry.Index + 1));
    }

    public static PairValues Read(Grid grid)
    {
        ReadOptions options = grid.Options;
        options.RefuseFor("a PHYLIP file", nameof(options.HasHeader), nameof(options.HasRowLabels), nameof(options.HasDiagonal), nameof(options.Column));
        if (grid.Delimiter is null || Words(grid.Rows[0]) is not { Width: 1 } top || !top[0].IsWholeNumber)
        {
            throw grid.Rows[0].Fault("A PHYLIP file is text that starts with the number of points.", nameof(options.Format));
        }

        List<List<TextRow>> records = Records([.. grid.Rows.Skip(1).Select(Words)], top[0]);
        int points = records.Count;
        (var shape, Entry?[] entries) = BestShape(records);
        if (Array.IndexOf(entries, null) is >= 0 and int misfit)
        {
            throw records[misfit][0].Fault(Invariant(
                $"{records[misfit][0][0]} has {records[misfit].Sum(row => row.Width) - 1} value(s) where its place in the matrix calls for {shape(misfit, points).Count}."));
        }

        var numbers = new NumberReader(grid, entries.SelectMany(entry => entry!.Values), options.Similarity == SimilarityConversion.None);
        double[][] square = PairValues.EmptySquare(points);
        for (int i = 0; i < points; i++)
        {
            int column = shape(i, points).First;
            foreach (Cell cell in entries[i]!.Values)
            {
                square[i][column++] = numbers.Read(cell);
            }
        }

        return new PairValues(square, [.. entries.Select(entry => entry!.Name)]);
    }

    private static TextRow Words(Row row) => RowSplitter.SplitLine(((TextRow)row).Bytes, RowSplitter.Spaces, row.Line);

    /// <summary>Joins wrapped lines. The claimed size is only ever compared, so an absurd one costs nothing.</summary>
    private static List<List<TextRow>> Records(List<TextRow> lines, Cell size)
    {
        bool hasNumericNames = lines.Count > 0 && lines[0][0].IsNumber;
        bool Continues(TextRow line) => line[0].IsNumber && (!hasNumericNames || line.Bytes.Span[0] is (byte)' ' or (byte)'\t');
        bool isWrapped = lines.Count != size.RoughValue || lines.Exists(line => Continues(line) && !line[0].IsWholeNumber && line.Bytes.Span[0] == ' ');
        List<List<TextRow>> records = [];
        foreach (TextRow line in lines)
        {
            if (records.Count == 0 || !isWrapped || !Continues(line))
            {
                records.Add([]);
            }

            records[^1].Add(line);
        }

        return records.Count == size.RoughValue && records.Count > 0
            ? records
            : throw size.Fault(Invariant($"The first line claims {size.Text} points, and the file has rows for {records.Count}. ")
                + (records.Count < size.RoughValue ? "Is it cut short?" : "Does it hold several matrices?"));
    }

    private static (Func<int, int, (int First, int Count)> Shape, Entry?[] Entries) BestShape(List<List<TextRow>> records) => Shapes
        .Select(shape => (shape, Entries: records.Select((record, i) => Split(record, shape(i, records.Count).Count)).ToArray()))
        .MaxBy(trial => (
            trial.Entries.Count(entry => entry is not null),
            HasUniformDiagonal(trial.shape, trial.Entries),
            trial.Entries.Count(entry => entry is { IsOneWord: true })));

    /// <summary>Names such as "Site 1" seem to add a value to each row, which only the diagonal gives away. True if the shape has none.</summary>
    private static bool HasUniformDiagonal(Func<int, int, (int First, int Count)> shape, Entry?[] entries) =>
        shape(0, entries.Length) is not (0, > 0)
        || (Array.TrueForAll(entries, entry => entry is not null)
            && MatrixFrame.IsUniform(entries.Select((entry, i) => entry!.Values.ElementAt(i - shape(i, entries.Length).First))));

    /// <summary>Tells the name from the values, given how many values there must be.</summary>
    private static Entry? Split(List<TextRow> record, int count)
    {
        TextRow first = record[0];
        IEnumerable<Cell> later = record.Skip(1).SelectMany(row => row.Cells);
        int onFirstLine = count - record.Skip(1).Sum(row => row.Width);
        int words = first.Width - onFirstLine;
        if (onFirstLine < 0)
        {
            return null;
        }

        if (words == 1 && !first[1].IsWord)
        {
            return new Entry(first[0].Label, first.Cells.Skip(1).Concat(later), IsOneWord: true);
        }

        ReadOnlySpan<byte> line = first.Bytes.Span;
        int nameEnd = line.IndexOf((byte)'\t') is > 0 and int tab ? tab : Math.Min(NameWidth, line.Length);
        string name = TextEncoding.Decode(line[..nameEnd]).Trim();

        // The stand-in for the name keeps the column numbers of the values.
        TextRow rest = RowSplitter.SplitLine((byte[])[.. "name "u8, .. line[nameEnd..]], RowSplitter.Spaces, first.Line);
        bool swallowsValue = name.Split(' ').Skip(1).Any(word => word.Contains('.', StringComparison.Ordinal) && !double.IsNaN(NumberText.Parse(word, '.')));
        if (rest.Width == onFirstLine + 1 && name.Length > 0 && !swallowsValue && !rest[1].IsWord)
        {
            return new Entry(name, rest.Cells.Skip(1).Concat(later));
        }

        return words == 1 || (words > 1 && first[words - 1].IsWord)
            ? new Entry(string.Join(' ', first.Cells.Take(words).Select(cell => cell.Text)), first.Cells.Skip(words).Concat(later))
            : null;
    }

    private sealed record Entry(string Name, IEnumerable<Cell> Values, bool IsOneWord = false);
}
