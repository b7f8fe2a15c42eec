using System.Globalization;

namespace TriangleMds.IO;

/// <summary>What the usual names of columns say about their content.</summary>
internal static class ColumnNames
{
    private static readonly string[] Identifiers = ["label", "labels", "id", "name", "names", "index", "point", "sample", "sampleid", "node", "anchor", "rowname", "rownames", "unnamed0"];

    private static readonly string[] Distances = ["distance", "distances", "dist", "d", "dissimilarity", "measured", "range", "similarity", "value", "rtt", "length"];

    private static readonly (string, string)[] Ends =
        [("from", "to"), ("source", "target"), ("src", "dst"), ("origin", "destination"), ("i", "j"), ("row", "col"), ("row", "column"), ("u", "v"), ("a", "b")];

    public static bool IsIdentifier(string name) => Identifiers.Contains(Plain(name));

    public static bool IsDistance(string name) => Distances.Contains(Plain(name)) || Plain(name).StartsWith("distance", StringComparison.Ordinal);

    public static bool IsWeight(string name) => Plain(name) is "weight" or "weights";

    /// <summary>As in from and to, or Var1 and Var2.</summary>
    public static bool AreEnds(string first, string second) =>
        Ends.Contains((Plain(first), Plain(second))) || (Plain(first) is [_, .., '1'] one && Plain(second) == one[..^1] + "2");

    /// <summary>The letters and digits, in lower case.</summary>
    public static string Plain(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>The column that the caller asked for, by name or by number from 1.</summary>
    public static int Find(string wanted, string[]? names, int columns)
    {
        int found = Array.FindIndex(names ?? [], name => name.Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase));
        if (found < 0 && int.TryParse(wanted, CultureInfo.InvariantCulture, out int number) && number >= 1 && number <= columns)
        {
            found = number - 1;
        }

        return found >= 0
            ? found
            : throw new DataFileException(
                $"There is no column {Cell.Quote(wanted)}; " + (names is null ? Invariant($"there are {columns}, without names.") : $"there are {List(names)}."),
                nameof(ReadOptions.Column));
    }

    public static string List(IEnumerable<string> names)
    {
        // Enough to recognize a pattern, few enough to read.
        const int MostListed = 12;
        string[] all = [.. names];
        return string.Join(", ", all.Take(MostListed).Select(Cell.Quote)) + (all.Length > MostListed ? Invariant($" and {all.Length - MostListed} more") : "");
    }

    /// <summary>Whether the cells count up from 0 or 1, as the default labels of pandas and R do.</summary>
    public static bool CountUp(IEnumerable<Cell> cells) =>
        cells.FirstOrDefault() is { Row: not null, Text: "0" or "1", RoughValue: var first }
        && cells.Index().All(entry => entry.Item.Text == (first + entry.Index).ToString(CultureInfo.InvariantCulture));
}
