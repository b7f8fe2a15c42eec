namespace TriangleMds.IO;

/// <summary>Finds the delimiter: that of the header, or else the one that sets numbers free on most lines.</summary>
internal static class DelimiterGuess
{
    // Room for titles, and below them enough rows to outvote a footnote or a triangle's short rows.
    private const int LinesSampled = 64;
    private const int RowsVoting = 24;

    // The start of a long line shows as much as the whole.
    private const int LettersSampled = 2048;

    // Two points and a value.
    private const int MinNames = 3;

    // A comma comes late because it may be a decimal mark, and a bar because it is common in the names of sequences.
    private const string Marks = "\t;,|";

    public static char ForNumbers(TextFile text)
    {
        // Our own header. The labels below it may hold any character.
        if (text.Head.StartsWith("label,", StringComparison.Ordinal))
        {
            return ',';
        }

        string sample = Sample(text);
        Split[] splits = [.. (Marks + DelimitedText.Spaces).Select(mark => new Split(mark, sample))];
        if (splits.Where(split => split.HeaderLine is not null).MinBy(split => split.HeaderLine) is Split headed)
        {
            return headed.Mark;
        }

        Split spaces = splits[^1];
        Split[] marks = splits[..^1];
        bool FreesNumbers(Split split) =>
            split.IsSupported(row => !row[row.Width - 1].IsWord || (split.Mark != '|' && row.HasNumber));
        Split found = marks.Where(FreesNumbers).MinBy(split => split.MixedShare)
            ?? (spaces.IsSupported(row => row.HasNumber) ? spaces : null)
            ?? marks.FirstOrDefault(split => split.IsSupported(_ => true), spaces);

        // As in "0 1,5 2,5".
        bool commasLieWithinNumbers =
            found.Mark == ','
            && spaces.Voters.Any(row => row.Count > 2)
            && spaces.Voters.SelectMany(row => row.Cells).All(cell => !cell.Text.Contains(',') || cell.IsNumber);
        return commasLieWithinNumbers ? spaces.Mark : found.Mark;
    }

    /// <summary>Names hold spaces and the odd comma, so only a mark that is on most lines counts.</summary>
    public static char ForNames(TextFile text)
    {
        string sample = Sample(text);
        bool IsOnMostLines(Split split) => 2 * split.Voters.Count(row => row.Count > 1) > split.Voters.Length;
        return "\t;,".FirstOrDefault(mark => IsOnMostLines(new Split(mark, sample)), DelimitedText.None);
    }

    private static string Sample(TextFile text)
    {
        static bool HoldsAnything(string line) =>
            line.Trim(' ', '\t', ';', ',', '|') != "" && line is not ['`', '`', ..];
        static string Shortened(string line) => line.Length > LettersSampled ? line[..LettersSampled] : line;
        string[] First(Func<string, bool> isWanted) =>
            [.. text.Lines().Where(HoldsAnything).Where(isWanted).Take(LinesSampled).Select(Shortened)];

        // Where nearly every line starts with #, the labels do.
        string[] lines = First(line => line[0] != '#');
        lines = lines.Length > 1 ? lines : First(line => line is not ['#', ' ', ..]);
        return string.Join('\n', lines);
    }

    /// <summary>The first lines, split by one mark.</summary>
    private sealed class Split(char mark, string sample)
    {
        private readonly TextRow[] _rows = [.. DelimitedText.Rows(new StringReader(sample), mark, strict: false)];

        public char Mark => mark;

        public TextRow[] Voters => _rows[Math.Max(0, _rows.Length - RowsVoting)..];

        /// <summary>The first line of plain names that has a cell for each cell of most rows below it.</summary>
        public int? HeaderLine =>
            _rows.Where((row, k) => row.Width >= MinNames && IsHeader(row, _rows[(k + 1)..])).FirstOrDefault()?.Line;

        public double MixedShare => Voters.SelectMany(row => row.Cells).Average(cell => IsMixed(cell) ? 1 : 0);

        public bool IsSupported(Func<Row, bool> supports) =>
            Voters.Count(row => row.Count > 1 && row.Width > 0 && supports(row)) is > 0 and int votes
            && 2 * votes >= Voters.Length;

        private static bool IsHeader(Row row, Row[] below)
        {
            bool Fits(Row other) =>
                other.Count == row.Count && !other.Cells.TakeWhile(cell => !cell.IsNumber).Any(IsMixed);
            return !row.Cells.Any(cell => cell.IsNumber || IsMixed(cell))
                && 2 * below.Count(Fits) > below.Length
                && below.Where(Fits).Any(row => row.HasNumber);
        }

        /// <summary>Whether a word holds another delimiter. A mark before a space is more likely punctuation.</summary>
        private static bool IsMixed(Cell cell) =>
            cell.Text.Replace(", ", "").Replace("; ", "").AsSpan().ContainsAny("\t;,")
            && !((TextRow)cell.Row).IsQuotedAt(cell.Position)
            && !cell.IsNumber;
    }
}
