using System.Globalization;
using System.Text.RegularExpressions;

namespace TriangleMds.IO;

/// <summary>What the usual names of columns say about their content.</summary>
internal static partial class ColumnNames
{
    public static bool IsIdentifier(string name) => IdentifierName().IsMatch(Plain(name));

    /// <summary>As in anchor_id, "Tag name" or beacon: more than <see cref="IsIdentifier"/> takes.</summary>
    public static bool NamesPoints(string name) =>
        IsIdentifier(name) || NamesTags(name) || NamesAnchors(name) || IdentifierWord().IsMatch(Words(name));

    /// <summary>As in plot, "Site no." or sample_id: whole numbers under such a name are no measurements.</summary>
    public static bool NamesSamples(string name) => NamesPoints(name) || SampleName().IsMatch(Role(name));

    public static bool NamesTags(string name) => TagName().IsMatch(Role(name));

    public static bool NamesAnchors(string name) => AnchorName().IsMatch(Role(name));

    /// <summary>As in time, timestamp_ms or "Date".</summary>
    public static bool IsTime(string name) => TimeName().IsMatch(Plain(ColumnUnit.Remove(name)));

    /// <summary>As in distance, range_m or "Measured range (cm)".</summary>
    public static bool IsDistance(string name) => DistanceName().IsMatch(Plain(ColumnUnit.Remove(name)));

    /// <summary>
    /// As in range_m or geoDist: more than <see cref="IsDistance"/> takes, and without its neutral names.
    /// </summary>
    public static bool SaysDistance(string name) => DistanceWord().IsMatch(Words(name));

    public static bool IsSimilarity(string name) => SimilarityWord().IsMatch(Words(name)) && !SaysDistance(name);

    /// <summary>Programs use these names for a similarity and for its complement alike.</summary>
    public static bool MayBeSimilarity(string name) => TwoWayWord().IsMatch(Words(name)) && !SaysDistance(name);

    public static bool IsSummary(string name) => Plain(name) is "total" or "sum" or "mean" or "average";

    public static bool IsRemark(string name) =>
        Plain(name).TrimEnd('s') is "remark" or "note" or "comment" or "description" or "memo" or "info";

    public static bool IsWeight(string name) => Plain(name) is "weight" or "weights";

    /// <summary>As in from and to: names that no other two columns would have.</summary>
    public static bool AreSurelyEnds(string first, string second)
    {
        (string one, string other) = (Role(first), Role(second));
        bool areLinked = LinkEnds().IsMatch($"{one} {other}") || LinkEnds().IsMatch($"{other} {one}");
        return Ends().IsMatch($"{one} {other}") || areLinked || AreTagAndAnchor(first, second);
    }

    /// <summary>In either order.</summary>
    public static bool AreTagAndAnchor(string first, string second) =>
        (NamesTags(first) && NamesAnchors(second)) || (NamesAnchors(first) && NamesTags(second));

    /// <summary>As in from and to, or Var1 and Var2.</summary>
    public static bool AreEnds(string first, string second) =>
        AreSurelyEnds(first, second) || (Plain(first) is [_, .., '1'] one && Plain(second) == one[..^1] + "2");

    /// <summary>The letters and digits, in lower case and without accents.</summary>
    public static string Plain(string name) =>
        string.Concat(Spelling.Key(name).Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>The column that the caller asked for, by name or by number from 1.</summary>
    public static int Find(string wanted, string[]? names, int columns, string option = nameof(ReadOptions.Column))
    {
        int found = Array.FindIndex(names ?? [], name =>
            Spelling.Key(name).Equals(Spelling.Key(wanted.Trim()), StringComparison.OrdinalIgnoreCase)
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
    public static string Words(string name) => WordBreak().Replace(name, " ").Trim().ToLowerInvariant();

    /// <summary>What a column of labels stands for: "anchor" for AnchorID, and "from" for from_node.</summary>
    private static string Role(string name) => RoleSuffix().Replace(Plain(name), "");

    [GeneratedRegex("^(labels?|id|names?|index|point|sample|sampleid|node|anchor|rownames?|unnamed0)$")]
    private static partial Regex IdentifierName();

    [GeneratedRegex("^(tag|mobile|client|rover|device)$")]
    private static partial Regex TagName();

    [GeneratedRegex("^(anchor|beacon|ap|accesspoint|bss|station|basestation|gateway|landmark)$")]
    private static partial Regex AnchorName();

    [GeneratedRegex("^(from to|source target|src dst|origin destination|i j|row col|row column|u v|a b)$")]
    private static partial Regex Ends();

    // The two ends of a radio link, which a log may give in either order.
    [GeneratedRegex("^(tx rx|transmitter receiver|sender receiver|initiator responder)$")]
    private static partial Regex LinkEnds();

    [GeneratedRegex("(?<=..)(node|point)?(id|name|label|no|nr|num|number|index|mac|addr|address)?$")]
    private static partial Regex RoleSuffix();

    [GeneratedRegex("^((sub)?plot|site|sample|quadrat|transect|releve|stand|subject|patient|specimen)(code)?$")]
    private static partial Regex SampleName();

    [GeneratedRegex(@"\b(id|name|label|mac)$")]
    private static partial Regex IdentifierWord();

    [GeneratedRegex(
        "^((unix|utc|local|elapsed)?(time|timestamp|date|datetime)(utc)?|ts|epoch|elapsed|millis|seconds)$"
    )]
    private static partial Regex TimeName();

    [GeneratedRegex(
        "^distance|^(measured|raw|est|estimated)(range|dist|distance)$"
            + "|^(dist|d|dissimilarity|measured|range|similarity|value|rtt|length)$"
    )]
    private static partial Regex DistanceName();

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
            + @"|kendall|rho|r|r2|overlap|proximity|agreement|ibs|dst"
            + @"|counts?|shared|common|co ?occurrences?|intersection)\b"
    )]
    private static partial Regex TwoWayWord();
}
