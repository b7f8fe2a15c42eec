using System.Globalization;
using System.Text.RegularExpressions;

namespace TriangleMds.IO;

/// <summary>
/// Reads MEGA's distance format: commands, a name after # for each taxon, then either triangle without its diagonal.
/// </summary>
internal static partial class Mega
{
    public static DeclaredFormat Format { get; } = new("a MEGA file", Signature(), Read);

    private static PairValues Read(TextFile file, ReadOptions options)
    {
        string text = file.ReadAll();
        Dictionary<string, string> settings = Settings(text);
        string type = settings.GetValueOrDefault("DATATYPE", "DISTANCE");
        if (!type.StartsWith("DISTANCE", StringComparison.Ordinal))
        {
            throw new DataFileException(
                $"This MEGA file holds no distances: its DataType is {Cell.Quote(type)}. "
                    + "Export the pairwise distances from MEGA."
            );
        }

        string data = Comment().Replace(Command().Replace(text, LineEndsOf), LineEndsOf);
        List<Row> lines = [.. DeclaredFormat.Lines(new StringReader(data)).Skip(1).SkipWhile(line => !IsName(line))];
        string[] names =
        [
            .. lines
                .TakeWhile(IsName)
                .Select(line =>
                    Group().Replace(string.Join(' ', line.Cells.Select(word => word.Text))[1..], "").Trim()
                ),
        ];
        if (settings.TryGetValue("NTAXA", out string? declared) && declared != Invariant($"{names.Length}"))
        {
            throw new DataFileException(
                Invariant($"NTaxa is {Cell.Quote(declared)}, and the file names {names.Length} taxa.")
            );
        }

        List<Row[]> rows = JoinBlocks(lines[names.Length..], text.Split('\n'));
        int[] lengths = [.. rows.Select(row => row.Sum(line => line.Width))];
        bool Fits(bool lower) =>
            lengths.SequenceEqual(
                Enumerable.Range(1, Math.Max(0, names.Length - 1)).Select(k => lower ? k : names.Length - k)
            );
        bool isLower = settings.GetValueOrDefault("DATAFORMAT") switch
        {
            "LOWERLEFT" => true,
            "UPPERRIGHT" => false,
            null => Fits(lower: true) || !Fits(lower: false),
            _ => throw new DataFileException(
                "This MEGA file must hold distances, "
                    + "and say DataFormat=LowerLeft or DataFormat=UpperRight in its !Format command."
            ),
        };

        // Unless the values run on from line to line, the rows' lengths must bear out the format.
        bool runOn = rows.Count != names.Length - 1 || (lengths.SkipLast(1).Distinct().Count() == 1 && !Fits(!isLower));
        var triangle = new Triangle(isLower, Diagonal: false, !isLower);
        for (int k = 0, first = isLower ? 1 : 0; k < rows.Count && !runOn; k++)
        {
            triangle.RequireLength(rows[k][0], names[first + k], lengths[k], first + k, names.Length);
        }

        IEnumerable<Cell> values = rows.SelectMany(row => row).SelectMany(line => line.Cells);
        return new PairValues(
            triangle.Fill(names.Length, values, options with { MissingValues = [.. options.MissingValues, "n/c"] }),
            names
        );
    }

    private static Dictionary<string, string> Settings(string text) =>
        Command()
            .Matches(text)
            .Where(command => command.Value.TrimStart().StartsWith("!format", StringComparison.OrdinalIgnoreCase))
            .SelectMany(command => Setting().Matches(command.Value.ToUpperInvariant()))
            .DistinctBy(setting => setting.Groups["key"].Value)
            .ToDictionary(setting => setting.Groups["key"].Value, setting => setting.Groups["value"].Value);

    /// <summary>
    /// MEGA writes a wide matrix in blocks of columns, and starts each line with its row's number as a comment.
    /// </summary>
    private static List<Row[]> JoinBlocks(List<Row> lines, string[] original)
    {
        string NumberOf(Row line) => RowNumber().Match(original[line.Line - 1]).Groups["row"].Value;
        return lines.TrueForAll(line => NumberOf(line).Length > 0)
            ?
            [
                .. lines
                    .GroupBy(line => int.Parse(NumberOf(line), CultureInfo.InvariantCulture))
                    .OrderBy(row => row.Key)
                    .Select(row => row.ToArray()),
            ]
            : lines.ConvertAll(line => new[] { line });
    }

    private static bool IsName(Row line) => line[0].Text.StartsWith('#');

    private static string LineEndsOf(Match skipped) => " " + new string('\n', skipped.ValueSpan.Count('\n'));

    [GeneratedRegex(@"\A\s*#mega(?!\S)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Signature();

    // The end of the text closes what is left open, so that no search runs twice over it.
    [GeneratedRegex(@"^[ \t]*![^;]*(;|\z)", RegexOptions.Multiline)]
    private static partial Regex Command();

    [GeneratedRegex(@"\[(?>[^\[\]]+|(?<open>\[)|(?<-open>\]))*(\]|\z)")]
    private static partial Regex Comment();

    [GeneratedRegex(@"\b(?<key>\w+)\s*=\s*(?<value>[^\s;,]+)")]
    private static partial Regex Setting();

    [GeneratedRegex(@"\A\s*\[\s*(?<row>[0-9]{1,9})\s*\]")]
    private static partial Regex RowNumber();

    [GeneratedRegex(@"_?\{[^{}]*\}\z")]
    private static partial Regex Group();
}
