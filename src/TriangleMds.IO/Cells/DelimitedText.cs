using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using nietras.SeparatedValues;

namespace TriangleMds.IO;

/// <summary>Makes rows of text: CSV with any delimiter, or words between spaces.</summary>
internal static partial class DelimitedText
{
    /// <summary>The delimiter that stands for any run of spaces and tabs.</summary>
    public const char Spaces = ' ';

    /// <summary>The delimiter of a file with one cell a line: ASCII's unit separator, which nobody types.</summary>
    public const char None = '\u001F';

    public static bool Allows(char delimiter) =>
        delimiter is '\t' or None or (>= ' ' and <= '~' and not ('"' or '.')) && !char.IsLetterOrDigit(delimiter);

    /// <summary>Splits one line on trial: an open quote is no fault.</summary>
    public static TextRow SplitLine(string line, char delimiter, int number = 1) =>
        Rows(new StringReader(line + '\n'), delimiter, strict: false, number).First();

    /// <summary>Every row, blank ones included. The reader is disposed at the end.</summary>
    /// <param name="text">The text.</param>
    /// <param name="delimiter">The character between cells.</param>
    /// <param name="strict">False where a quote that never closes is no fault.</param>
    /// <param name="firstLine">The number of the first line.</param>
    public static IEnumerable<TextRow> Rows(TextReader text, char delimiter, bool strict = true, int firstLine = 1) =>
        delimiter is Spaces or None or '#'
            ? TextFile.LinesOf(text).Select((line, index) => SplitPlainly(line, delimiter, firstLine + index))
            : Records(text, delimiter, strict, firstLine);

    private static TextRow SplitPlainly(string line, char delimiter, int number)
    {
        if (delimiter != Spaces)
        {
            return new TextRow(
                number,
                line,
                [.. Enumerable.Range(0, line.Length).Where(at => line[at] == delimiter), line.Length]
            );
        }

        List<int> ends = [];
        foreach (ValueMatch word in Word().EnumerateMatches(line))
        {
            ends.Add(word.Index + word.Length);
        }

        return new TextRow(number, line, [.. ends]);
    }

    /// <summary>The rows keep their quotes, since a quoted label keeps its spaces and is no comment.</summary>
    private static IEnumerable<TextRow> Records(TextReader text, char delimiter, bool strict, int firstLine)
    {
        var settings = new SepReaderOptions(new Sep(delimiter)) { HasHeader = false, DisableColCountCheck = true };
        using SepReader csv = WithinLimit(() => settings.From(text), firstLine);
        Func<bool> moveNext = csv.MoveNext;
        for (int line = firstLine; WithinLimit(moveNext, line); line = firstLine + csv.Current.LineNumberToExcl - 1)
        {
            int[] ends = EndsOf(csv.Current);
            int stray = StrayQuote(csv.Current, delimiter);
            if (stray < 0)
            {
                yield return new TextRow(line, csv.Current.Span, ends);
                continue;
            }

            if (strict && csv.Current[stray].Span.TrimStart() is ['"', ..] && csv.Current.Span[0] != '#')
            {
                throw new DataFileException("A quote opens here and never closes.", null, line, stray + 1);
            }

            // The mark of inches in 5" opens nothing: its line has no quoted cells, and the next starts afresh.
            var swallowed = new StringReader(csv.Current.Span.ToString());
            yield return SplitPlainly(swallowed.ReadLine()!, delimiter, line);
            foreach (TextRow row in Records(swallowed, delimiter, strict, line + 1))
            {
                yield return row;
            }
        }
    }

    private static T WithinLimit<T>(Func<T> read, int line)
    {
        try
        {
            return read();
        }
        catch (NotSupportedException fault)
        {
            const string Reason = "This row runs past 16 million letters. Does a quote open here and never close?";
            throw new DataFileException(Reason, line: line, inner: fault);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] EndsOf(SepReader.Row row)
    {
        int[] ends = GC.AllocateUninitializedArray<int>(row.ColCount, pinned: row.ColCount >= TextRow.MinCellsPinned);
        for (int k = 0, start = 0; k < ends.Length; start = ends[k++] + 1)
        {
            ends[k] = start + row[k].Span.Length;
        }

        return ends;
    }

    /// <summary>The first cell that runs past a delimiter or a line end and does not stand in quotes, or -1.</summary>
    private static int StrayQuote(SepReader.Row row, char delimiter)
    {
        int lastQuote = row.Span.LastIndexOf('"');
        for (int k = 0, start = 0; start <= lastQuote; start += row[k++].Span.Length + 1)
        {
            ReadOnlySpan<char> cell = row[k].Span;
            if (cell.Trim() is not ['"', .., '"'] && cell.ContainsAny(delimiter, '\r', '\n'))
            {
                return k;
            }
        }

        return -1;
    }

    // A word may be quoted, and the spaces between the sign of a limit and its number part nothing.
    [GeneratedRegex("(?:\"(?>[^\"]+|\"\")*\"|[" + LimitText.Signs + "]=? +(?=[0-9.])|[^ \t])[^ \t]*")]
    private static partial Regex Word();
}
