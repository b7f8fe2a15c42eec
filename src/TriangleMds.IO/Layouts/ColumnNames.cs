using System.Globalization;
using System.Text.RegularExpressions;

namespace TriangleMds.IO;

/// <summary>What the usual names of columns say about their content.</summary>
internal static partial class ColumnNames
{
    private static readonly string[] Identifiers =
    [
        "label",
        "labels",
        "id",
        "name",
        "names",
        "index",
        "point",
        "sample",
        "sampleid",
        "node",
        "anchor",
        "rowname",
        "rownames",
        "unnamed0",
    ];

    private static readonly string[] Distances =
    [
        "distance",
        "distances",
        "dist",
        "d",
        "dissimilarity",
        "measured",
        "range",
        "similarity",
        "value",
        "rtt",
        "length",
    ];

    private static readonly (string, string)[] Ends =
    [
        ("from", "to"),
        ("source", "target"),
        ("src", "dst"),
        ("origin", "destination"),
        ("i", "j"),
        ("row", "col"),
        ("row", "column"),
        ("u", "v"),
        ("a", "b"),
    ];

    public static bool IsIdentifier(string name) => Identifiers.Contains(Plain(name));

    public static bool IsDistance(string name) =>
        Distances.Contains(Plain(name)) || Plain(name).StartsWith("distance", StringComparison.Ordinal);

    /// <summary>
    /// As in range_m or geoDist: more than <see cref="IsDistance"/> takes, and without its neutral names.
    /// </summary>
    public static bool SaysDistance(string name) => DistanceWord().IsMatch(Words(name));

    public static bool IsSimilarity(string name) => SimilarityWord().IsMatch(Words(name)) && !SaysDistance(name);

    /// <summary>Programs use these names for a similarity and for its complement alike.</summary>
    public static bool MayBeSimilarity(string name) => TwoWayWord().IsMatch(Words(name)) && !SaysDistance(name);

    public static bool IsSummary(string name) => Plain(name) is "total" or "sum" or "mean" or "average";

    public static bool IsWeight(string name) => Plain(name) is "weight" or "weights";

    /// <summary>As in from and to: names that no other two columns would have.</summary>
    public static bool AreSurelyEnds(string first, string second) => Ends.Contains((Plain(first), Plain(second)));

    /// <summary>As in from and to, or Var1 and Var2.</summary>
    public static bool AreEnds(string first, string second) =>
        AreSurelyEnds(first, second) || (Plain(first) is [_, .., '1'] one && Plain(second) == one[..^1] + "2");

    /// <summary>The letters and digits, in lower case.</summary>
    public static string Plain(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>The column that the caller asked for, by name or by number from 1.</summary>
    public static int Find(string wanted, string[]? names, int columns, string option = nameof(ReadOptions.Column))
    {
        int found = Array.FindIndex(names ?? [], name =>
            name.Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase)
        );
        if (found >= 0)
        {
            return found;
        }

        if (int.TryParse(wanted, CultureInfo.InvariantCulture, out int number) && number >= 1 && number <= columns)
        {
            return number - 1;
        }

        string present = names is null ? Invariant($"{columns}, without names") : List(names);
        throw new DataFileException($"There is no column {Cell.Quote(wanted)}; there are {present}.", option);
    }

    public static string List(IEnumerable<string> names)
    {
        // Enough to recognize a pattern, few enough to read.
        const int MaxListed = 12;
        string[] all = [.. names];
        return string.Join(", ", all.Take(MaxListed).Select(Cell.Quote))
            + (all.Length > MaxListed ? Invariant($" and {all.Length - MaxListed} more") : "");
    }

    /// <summary>Whether the cells count up from 0 or 1, as the default labels of pandas and R do.</summary>
    public static bool CountUp(IEnumerable<Cell> cells) =>
        cells.FirstOrDefault() is { Row: not null, Text: "0" or "1", RoughValue: var first }
        && cells
            .Numbered()
            .All(entry => entry.Item.Text == (first + entry.Index).ToString(CultureInfo.InvariantCulture));

    /// <summary>The name's words, in lower case and parted by spaces: "percentIdentity (%)" has two.</summary>
    private static string Words(string name) => WordBreak().Replace(name, " ").Trim().ToLowerInvariant();

    [GeneratedRegex(@"[^\p{L}\p{N}]+|(?<=\p{Ll})(?=\p{Lu})")]
    private static partial Regex WordBreak();

    [GeneratedRegex(@"distan|dissim|\b(dist|range|diff\w*|diverg\w*|minus)\b|^1 ")]
    private static partial Regex DistanceWord();

    [GeneratedRegex(
        @"similar|identit|correlat|\b(sim|[pfn]?ident|pid|ani|aai|corr?"
            + @"|containment|affinity|kinship|relatedness|pi hat|bitscore)\b"
    )]
    private static partial Regex SimilarityWord();

    [GeneratedRegex(
        @"\b(score|jaccard|cosine|cos|dice|tanimoto|pearson|spearman"
            + @"|kendall|rho|r|r2|overlap|proximity|agreement|ibs|dst)\b"
    )]
    private static partial Regex TwoWayWord();
}
