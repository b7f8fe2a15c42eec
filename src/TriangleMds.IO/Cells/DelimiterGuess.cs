using System.Buffers;

namespace TriangleMds.IO;

/// <summary>Finds the delimiter: the one that sets numbers free on most lines.</summary>
internal static class DelimiterGuess
{
    // The last lines are free of titles, and this many outvote a footnote or a triangle's short rows.
    private const int LinesSampled = 24;

    // A comma comes late because it may be a decimal mark, and a bar because it is common in the names of sequences.
    private const string Marks = "\t;,|";

    private static readonly SearchValues<byte> Filler = SearchValues.Create(" \t;,|\""u8);

    public static char ForNumbers(ReadOnlyMemory<byte> text)
    {
        // Our own header. The labels below it may hold any character, line ends included.
        if (text.Span.StartsWith("label,"u8))
        {
            return ',';
        }

        List<ReadOnlyMemory<byte>> lines = LastLines(text);
        char? found = First(Marks, lines, row => row[row.Width - 1].IsNumber || row[row.Width - 1].IsMissing)
            ?? First("\t;, ", lines, row => row.Cells.Any(cell => cell.IsNumber))
            ?? First(Marks, lines, _ => true);
        return found is null || (found == ',' && CommasLieWithinNumbers(lines)) ? RowSplitter.Spaces : found.Value;
    }

    /// <summary>Names hold spaces and the odd comma, so only a mark that is on most lines counts.</summary>
    public static char ForNames(ReadOnlyMemory<byte> text)
    {
        List<ReadOnlyMemory<byte>> lines = LastLines(text);
        return "\t;,".FirstOrDefault(
            mark => 2 * lines.Count(line => RowSplitter.SplitLine(line, mark).Count > 1) > lines.Count,
            RowSplitter.None
        );
    }

    private static char? First(string marks, List<ReadOnlyMemory<byte>> lines, Func<Row, bool> supports)
    {
        foreach (char mark in marks)
        {
            int votes = lines
                .Select(line => RowSplitter.SplitLine(line, mark))
                .Count(row => row.Count > 1 && row.Width > 0 && supports(row));
            if (votes > 0 && 2 * votes >= lines.Count)
            {
                return mark;
            }
        }

        return null;
    }

    /// <summary>As in "0 1,5 2,5".</summary>
    private static bool CommasLieWithinNumbers(List<ReadOnlyMemory<byte>> lines)
    {
        TextRow[] rows = [.. lines.Select(line => RowSplitter.SplitLine(line, RowSplitter.Spaces))];
        return rows.Any(row => row.Count > 2)
            && rows.SelectMany(row => row.Cells)
                .All(cell => !cell.Text.Contains(',', StringComparison.Ordinal) || cell.IsNumber);
    }

    private static List<ReadOnlyMemory<byte>> LastLines(ReadOnlyMemory<byte> text)
    {
        List<ReadOnlyMemory<byte>> lines = [];
        List<ReadOnlyMemory<byte>> comments = [];
        while (!text.IsEmpty && lines.Count < LinesSampled)
        {
            int lineEnd = text.Span.LastIndexOfAny("\r\n"u8);
            ReadOnlyMemory<byte> line = text[(lineEnd + 1)..];
            text = text[..Math.Max(lineEnd, 0)];
            if (line.Span.ContainsAnyExcept(Filler) && !line.Span.StartsWith("```"u8))
            {
                (line.Span[0] == '#' ? comments : lines).Add(line);
            }
        }

        // Where nearly every line starts with #, the labels do.
        return lines.Count > 1
            ? lines
            : [.. lines, .. comments.Where(line => !line.Span.StartsWith("# "u8)).Take(LinesSampled)];
    }
}
