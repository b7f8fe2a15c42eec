using System.Globalization;
using System.Text.RegularExpressions;

namespace TriangleMds.IO;

/// <summary>
/// Reads a table as R and pandas print it: in blocks of columns that each repeat the row labels, and with spaces in
/// names unquoted.
/// </summary>
/// <remarks>Only the alignment tells the cells apart: every column ends where its name ends.</remarks>
internal static partial class PrintedTable
{
    // Ten times the most that R prints by default. A larger table is not decoded on trial.
    private const int MaxBytes = 16 << 20;

    // Follows each letter that is two columns wide, so that positions in a line are columns.
    private const string SecondHalf = "\0";

    /// <summary>
    /// The blocks side by side. Null if the text is no such print, or is one that splitting at spaces reads as well.
    /// </summary>
    public static Grid? TryJoin(TextFile text, ReadOptions options)
    {
        bool mayBePrint = text.Bytes <= MaxBytes && text.Head.TrimStart('\n') is [' ' or '>', ..];
        if (!mayBePrint || text.ReadAll() is not string decoded || decoded.AsSpan().ContainsAny('\t', '"'))
        {
            return null;
        }

        // R gives a Chinese, Japanese or Korean letter two columns, and pandas one.
        return TryJoin(decoded, options)
            ?? (
                WideLetter().IsMatch(decoded)
                    ? TryJoin(WideLetter().Replace(decoded, "$0" + SecondHalf), options)
                    : null
            );
    }

    private static Grid? TryJoin(string text, ReadOptions options)
    {
        // R's prompts go, and so does the backslash by which pandas says that a block follows.
        Line[] lines =
        [
            .. text.Split('\n')
                .Select((line, k) => new Line(k + 1, line.TrimEnd(' ', '\\')))
                .Where(line => line.Text is [not '>', ..]),
        ];
        if (lines.Length <= 2)
        {
            return null;
        }

        Match label = Word().Match(lines[1].Text);
        int labelEnd = label.Index + label.Length;
        if (lines[0].Indent < labelEnd)
        {
            return null;
        }

        int height = Array.FindIndex(lines, 1, line => line.Indent >= labelEnd) is > 0 and int next
            ? next
            : lines.Length;
        string[][]?[] blocks = [.. lines.Chunk(height).Select(Split)];
        if (
            Array.Exists(blocks, block =>
                block is null || !block.Select(row => row[0]).SequenceEqual(blocks[0]!.Select(row => row[0]))
            )
        )
        {
            return null;
        }

        string[][] table =
        [
            .. Enumerable
                .Range(0, height)
                .Select(row => blocks.SelectMany(block => block![row].Skip(1)).Prepend(blocks[0]![row][0]).ToArray()),
        ];
        bool namesHoldSpaces = table[0]
            .Concat(table.Select(row => row[0]))
            .Any(name => name.Contains(' ', StringComparison.Ordinal));
        bool namesAreRows = table[0].Skip(1).Except(table.Select(row => row[0])).Count() <= 1;
        return blocks.Length > 1 || (namesHoldSpaces && namesAreRows)
            ? new Grid([.. table.Select((row, k) => ToRow(lines[k].Number, row))], null, options)
            : null;
    }

    /// <summary>The label and the cells of each line, or null if they do not line up.</summary>
    private static string[][]? Split(Line[] block)
    {
        Line[] body = block[1..];
        int gap = block[0].Indent - 1;
        while (gap >= 0 && !Array.TrueForAll(body, line => line.IsBlankAt(gap)))
        {
            gap--;
        }

        IEnumerable<Match> values = body.Where(line => gap > 0 && gap < line.Text.Length)
            .SelectMany(line => Word().Matches(line.Text, gap));
        int[] ends = [.. values.Select(value => value.Index + value.Length).Distinct().Order()];
        bool EndsColumn(int end) =>
            !block[0].IsBlankAt(end - 1) && Array.TrueForAll(block, line => line.IsBlankAt(end));
        if (ends.Length == 0 || (long)ends.Length * block.Length > MaxBytes || !Array.TrueForAll(ends, EndsColumn))
        {
            return null;
        }

        int[] edges =
        [
            0,
            gap,
            .. ends,
            .. block[0].Text.Length > ends[^1] ? [block[0].Text.Length] : Array.Empty<int>(),
        ];
        return Array.ConvertAll(block, line => edges.Zip(edges.Skip(1), line.Between).ToArray());
    }

    private static SheetRow ToRow(int line, string[] cells) =>
        new(
            line,
            Array.ConvertAll(cells, cell =>
                double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
                    ? value
                    : double.NaN
            ),
            cells
        );

    [GeneratedRegex("[^ ]+")]
    private static partial Regex Word();

    [GeneratedRegex(@"[\u1100-\u115F\u2E80-\uA4CF\uAC00-\uD7A3\uF900-\uFAFF\uFF01-\uFF60]")]
    private static partial Regex WideLetter();

    private readonly record struct Line(int Number, string Text)
    {
        public int Indent => Text.AsSpan().IndexOfAnyExcept(' ');

        public bool IsBlankAt(int column) => column >= Text.Length || Text[column] == ' ';

        public string Between(int start, int end) =>
            Text[Math.Min(start, Text.Length)..Math.Min(end, Text.Length)]
                .Replace(SecondHalf, "", StringComparison.Ordinal)
                .Trim();
    }
}
