using System.Text;
using System.Text.RegularExpressions;

namespace TriangleMds.IO;

/// <summary>Compares labels that two files may spell in two ways.</summary>
internal static partial class Spelling
{
    /// <summary>
    /// The same for labels that look the same: in either Unicode form, with any kind of space, and with or without
    /// invisible marks. It is for comparing, and not for showing.
    /// </summary>
    public static string Key(string label)
    {
        // A round trip through UTF-8 replaces half a surrogate pair, which cannot be normalized.
        string visible = Invisible().Replace(label, "");
        string valid = Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(visible));
        return Spaces().Replace(valid, " ").Normalize(NormalizationForm.FormD);
    }

    /// <summary>The same, too, for labels that differ only in letter case.</summary>
    public static string Caseless(string label) => Key(label).ToUpperInvariant();

    /// <summary>The same, too, with full-width letters, an underscore for a space, or a stop at the end.</summary>
    public static string Loose(string label) =>
        Caseless(label).Normalize(NormalizationForm.FormKD).Replace('_', ' ').TrimEnd('.', ',', ';', ':');

    /// <summary>The same as <see cref="Caseless"/> for a column's name that adds a quantity or a unit.</summary>
    public static string Bare(string label)
    {
        // Only in brackets is it surely a unit: site_m and site_s are two points.
        string withoutUnit = label is [.., ')' or ']'] ? ColumnUnit.Remove(label) : label;
        return Quantity().Replace(Caseless(withoutUnit), "");
    }

    /// <summary>The first of the others that differs only in case, accents or punctuation, or null.</summary>
    public static string? FindAlike(string label, IEnumerable<string> others)
    {
        string plain = ColumnNames.Plain(label);
        return others.FirstOrDefault(other => ColumnNames.Plain(other) == plain);
    }

    /// <summary>How two labels that are alike differ.</summary>
    public static string Difference(string label, string other) =>
        Caseless(label) == Caseless(other) ? "letter case" : "punctuation, spaces or accents";

    /// <summary>A sentence, after a space, that names a label like this one. Empty if there is none.</summary>
    public static string Hint(string label, IEnumerable<string> others) =>
        FindAlike(label, others) is string alike
            ? $" The file has {Cell.Quote(alike)}, which differs only in {Difference(label, alike)}."
            : "";

    [GeneratedRegex(@"[\p{Cf}\uFFFE]")]
    private static partial Regex Invisible();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();

    [GeneratedRegex("^(RANGE|DIST|DISTANCE)[_ ](TO[_ ])?|[_ ](RANGE|DIST|DISTANCE)$")]
    private static partial Regex Quantity();
}
