namespace TriangleMds.IO;

/// <summary>
/// Reads PHYLIP's distance format: the number of points, then for each a name and its values, perhaps over several
/// lines.
/// </summary>
internal static class PhylipLayout
{
    // The strict format gives a name exactly this many columns, and the first value may touch it.
    private const int NameWidth = 10;

    // Square, then each triangle without and with its diagonal.
    private static readonly Triangle[] Shapes =
    [
        Triangle.Whole,
        new(true, false, false),
        new(true, true, false),
        new(false, false, true),
        new(false, true, true),
    ];

    /// <summary>A lone whole number also starts a column of numbers, or a lower triangle without labels.</summary>
    public static bool Recognizes(Grid grid)
    {
        if (grid.Delimiter is not (DelimitedText.Spaces or '\t') || grid.Rows.Count < 2)
        {
            return false;
        }

        Row[] start = [.. grid.Rows.Take(4).Select(Words)];
        if (!IsSize(start[0]))
        {
            return false;
        }

        bool hasRowForEach = start[0][0].RoughValue == grid.Rows.Count - 1;
        if (start[0].Width == 2)
        {
            return start[1].Width == start[0][0].RoughValue + 1 && (hasRowForEach || start[1][0].IsWord);
        }

        // By its third row a triangle has outgrown a PHYLIP file's lower triangle and has not reached its square.
        // Numbers for names and a diagonal give both one shape, but the size is then no part of that diagonal.
        bool isColumn = start.All(row => row.Width == 1);
        bool isBareTriangle = start.Numbered().All(entry => entry.Item.Width == entry.Index + 1);
        Cell[] edge = [.. start.Select((row, i) => row[i])];
        bool hasOwnDiagonal =
            hasRowForEach && edge.Length > 2 && MatrixFrame.IsUniform(edge[1..]) && !MatrixFrame.IsUniform(edge);
        return start[1][0].IsWord || !(isColumn || isBareTriangle) || (isBareTriangle && hasOwnDiagonal);
    }

    public static PairValues Read(Grid grid)
    {
        ReadOptions options = grid.Options;
        options.RefuseFor("a PHYLIP file", [.. ReadOptions.OfFrame, .. ReadOptions.OfList]);
        if (grid.Delimiter is null || Words(grid.Rows[0]) is not TextRow top || !IsSize(top))
        {
            throw grid.Rows[0]
                .Fault("A PHYLIP file is text that starts with the number of points.", nameof(options.Format));
        }

        List<List<TextRow>> records = Records([.. grid.Rows.Skip(1).Select(Words)], top[0]);
        int points = records.Count;
        (Triangle shape, Entry?[] entries) = BestShape(records);
        if (Array.IndexOf(entries, null) is >= 0 and int misfit)
        {
            throw records[misfit]
                [0]
                .Fault(
                    Invariant($"{records[misfit][0][0]} has {records[misfit].Sum(row => row.Width) - 1} value(s) ")
                        + Invariant($"where its place in the matrix calls for {shape.CountInRow(misfit, points)}.")
                );
        }

        List<MeasuredPair> limits = [];
        double[][] square = shape.Fill(points, entries.SelectMany(entry => entry!.Values), options, limits: limits);
        return new PairValues(square, [.. entries.Select(entry => entry!.Name)], limits);
    }

    /// <summary>The number of points. IQ-TREE gives it twice, for the rows and the columns.</summary>
    private static bool IsSize(Row line) =>
        line.Width is 1 or 2
        && line.Cells.All(cell => cell.Text == line[0].Text)
        && line[0].Text.All(char.IsAsciiDigit)
        && line[0].RoughValue != 0;

    private static TextRow Words(Row row) =>
        DelimitedText.SplitLine(((TextRow)row).Text, DelimitedText.Spaces, row.Line);

    /// <summary>Joins wrapped lines. The claimed size is only ever compared, so an absurd one costs nothing.</summary>
    private static List<List<TextRow>> Records(List<TextRow> lines, Cell size)
    {
        bool hasNumericNames = lines.Count > 0 && lines[0][0].IsNumber;
        bool Continues(TextRow line) => line[0].IsNumber && (!hasNumericNames || line.Text[0] is ' ' or '\t');
        bool isWrapped =
            lines.Count != size.RoughValue
            || lines.Exists(line => Continues(line) && !line[0].IsWholeNumber && line.Text[0] == ' ');
        List<List<TextRow>> records = [];
        foreach (TextRow line in lines)
        {
            if (records.Count == 0 || !isWrapped || !Continues(line))
            {
                records.Add([]);
            }

            records[^1].Add(line);
        }

        if (records.Count == size.RoughValue && records.Count > 0)
        {
            return records;
        }

        string question = records.Count < size.RoughValue ? "Is it cut short?" : "Does it hold several matrices?";
        throw size.Fault(
            Invariant($"The first line claims {size.Text} points, and the file has rows for {records.Count}. ")
                + question
        );
    }

    private static (Triangle Shape, Entry?[] Entries) BestShape(List<List<TextRow>> records)
    {
        IEnumerable<(Triangle Shape, Entry?[] Entries)> Trials(Func<List<TextRow>, int, Entry?> split) =>
            Shapes.Select(shape =>
                (shape, records.Select((record, i) => split(record, shape.CountInRow(i, records.Count))).ToArray())
            );

        // A name may end in a number, as "Strain 1.2" does, but only where every row bears it out.
        bool firstWordsRepeat = records.DistinctBy(record => record[0][0].Text).Count() < records.Count;
        return Trials(Split)
            .Concat(
                Trials(SplitStrictly)
                    .Concat(firstWordsRepeat ? Trials(SplitAfterTwoWords) : [])
                    .Where(trial => Array.TrueForAll(trial.Entries, entry => entry is not null))
            )
            .MaxBy(trial =>
                (
                    trial.Entries.Count(entry => entry is not null),
                    HasUniformDiagonal(trial.Shape, trial.Entries),
                    trial.Entries.Count(entry => entry is { IsOneWord: true })
                )
            );
    }

    /// <summary>
    /// Names such as "Site 1" seem to add a value to each row, which only the diagonal gives away. True if the shape
    /// has none.
    /// </summary>
    private static bool HasUniformDiagonal(Triangle shape, Entry?[] entries) =>
        !shape.Diagonal
        || (
            Array.TrueForAll(entries, entry => entry is not null)
            && MatrixFrame.IsUniform(entries.Select((entry, i) => entry!.Values.ElementAt(shape.Lower ? i : 0)))
        );

    private static Entry? SplitStrictly(List<TextRow> record, int count)
    {
        TextRow first = record[0];
        int onFirstLine = count - record.Skip(1).Sum(row => row.Width);
        if (onFirstLine < 0 || first.Width < onFirstLine || first.Width > onFirstLine + (NameWidth / 2))
        {
            return null;
        }

        string line = first.Text.PadRight(NameWidth);
        string name = line[..NameWidth].Trim();
        TextRow rest = AfterName(line[NameWidth..], first.Line);
        bool hasName = name.Length > 0 && !name.Contains('\t', StringComparison.Ordinal);
        bool restIsValues = rest.Width == onFirstLine + 1 && !rest[1].IsWord;
        return hasName && restIsValues && !CutsValue(line)
            ? new Entry(name, rest.Cells.Skip(1).Concat(record.Skip(1).SelectMany(row => row.Cells)))
            : null;
    }

    /// <summary>
    /// Whether column ten falls within a value, as in "Site 1  0.82", and not between a name and a value that touch.
    /// </summary>
    private static bool CutsValue(string line)
    {
        if (line.Length == NameWidth || char.IsWhiteSpace(line[NameWidth]) || char.IsWhiteSpace(line[NameWidth - 1]))
        {
            return false;
        }

        string[] words = line[..NameWidth].Split(' ', StringSplitOptions.RemoveEmptyEntries);
        static bool IsNumber(string word) => !double.IsNaN(NumberText.ParseEitherWay(LimitText.Split(word).Number));
        return IsNumber(words[^1] + line[NameWidth..].Split(' ', '\t')[0])
            && !(words is [_, var ending] && ending.All(char.IsAsciiDigit) && char.IsAsciiDigit(line[NameWidth]));
    }

    private static Entry? SplitAfterTwoWords(List<TextRow> record, int count) =>
        record[0].Width >= 2 && record.Sum(row => row.Width) == count + 2
            ? new Entry($"{record[0][0].Label} {record[0][1].Text}", record.SelectMany(row => row.Cells).Skip(2))
            : null;

    /// <summary>The stand-in for the name keeps the column numbers of the values.</summary>
    private static TextRow AfterName(string values, int line) =>
        DelimitedText.SplitLine("name " + values, DelimitedText.Spaces, line);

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

        string line = first.Text;
        int nameEnd = line.IndexOf('\t') is > 0 and int tab ? tab : Math.Min(NameWidth, line.Length);
        string name = line[..nameEnd].Trim();
        TextRow rest = AfterName(line[nameEnd..], first.Line);
        bool swallowsValue = name.Split(' ')
            .Skip(1)
            .Select(word => LimitText.Split(word).Number)
            .Any(word => word.Contains('.', StringComparison.Ordinal) && !double.IsNaN(NumberText.Parse(word, '.')));
        bool restIsValues = rest.Width == onFirstLine + 1 && !rest[1].IsWord;
        if (name.Length > 0 && !swallowsValue && restIsValues)
        {
            return new Entry(name, rest.Cells.Skip(1).Concat(later));
        }

        return words == 1 || (words > 1 && first[words - 1].IsWord)
            ? new Entry(
                string.Join(' ', first.Cells.Take(words).Select(cell => cell.Text)),
                first.Cells.Skip(words).Concat(later)
            )
            : null;
    }

    private sealed record Entry(string Name, IEnumerable<Cell> Values, bool IsOneWord = false);
}
