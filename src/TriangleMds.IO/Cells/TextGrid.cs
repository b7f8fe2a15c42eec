namespace TriangleMds.IO;

/// <summary>Turns text into a grid: settles the delimiter, and takes out the comments.</summary>
internal static class TextGrid
{
    // A header, and enough pairs for a label to turn up in the second column.
    private const int RowsSampled = 20;

    public static Grid Read(TextFile text, ReadOptions options, bool holdsNumbers)
    {
        // Excel's hint.
        char? declared =
            text.Head is ['s', 'e', 'p', '=', var mark, '\n', ..] && DelimitedText.Allows(mark) ? mark : null;
        char delimiter = options.Delimiter
            ?? declared
            ?? (holdsNumbers ? DelimiterGuess.ForNumbers(text) : DelimiterGuess.ForNames(text));
        if (holdsNumbers)
        {
            ForeignText.Refuse(text);
        }

        IEnumerable<TextRow> lines = DelimitedText.Rows(text.Open(), delimiter).Skip(declared is null ? 0 : 1);
        List<TextRow> rows = [.. Grid.WithoutBlanks(lines.Where(row => !row.StartsWith("```"u8)))];
        bool hashLabels = LabelsStartWithHash(rows);
        bool IsComment(TextRow row) => StartsWithHash(row) && !(hashLabels && IsHashWord(row[0]));

        int first = rows.FindIndex(row => !IsComment(row));
        bool MayBeRow(TextRow row) => IsComment(row) && IsHashWord(row[0]) && row.HasNumber;
        if (rows.Skip(first).FirstOrDefault(MayBeRow) is Row doubtful)
        {
            options.Warn(
                Invariant($"Line {doubtful.Line} starts with # and was skipped as a comment. ")
                    + Invariant($"If {doubtful[0]} is a label, put it in quotes.")
            );
        }

        TextRow? above = first > 0 ? rows[first - 1] : null;
        above = above is null ? null : DelimitedText.SplitLine(above.Text.TrimStart('#', ' '), delimiter, above.Line);
        return new Grid([.. rows.Where(row => !IsComment(row))], delimiter, options) { CommentAbove = above };
    }

    private static bool StartsWithHash(TextRow row) => row.StartsWith("#"u8) && !row[0].IsFormulaError;

    private static bool IsHashWord(Cell cell) =>
        cell.Text is ['#', var next, ..] && char.IsLetterOrDigit(next) && !cell.IsFormulaError;

    /// <summary>
    /// Labels such as #1 or #ff0000 also stand in the header or the second column, or start every row.
    /// </summary>
    private static bool LabelsStartWithHash(List<TextRow> rows) =>
        rows.Take(RowsSampled).Any(row => (!StartsWithHash(row) || IsHashWord(row[0])) && IsHashWord(row[1]))
        || (rows.Count > 2 && rows.Skip(1).All(row => IsHashWord(row[0])));
}
