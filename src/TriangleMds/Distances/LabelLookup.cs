using System.Collections.ObjectModel;
using System.Diagnostics.CodeAnalysis;
using System.Text;
using static System.FormattableString;

namespace TriangleMds.Distances;

/// <summary>Finds a point by its exact label, or says why there is none.</summary>
internal sealed class LabelLookup(PointNames names)
{
    private readonly ReadOnlyCollection<string> _labels = names.Labels ?? ReadOnlyCollection<string>.Empty;
    private readonly ILookup<string, int> _points = Enumerable
        .Range(0, names.Labels?.Count ?? 0)
        .ToLookup(point => names.Labels![point], StringComparer.Ordinal);

    /// <exception cref="ArgumentException">The label belongs to no point, or to several.</exception>
    public int Find(string label, string parameter)
    {
        ArgumentNullException.ThrowIfNull(label, parameter);
        return TryFind(label, out int point, out string? fault) ? point : throw new ArgumentException(fault, parameter);
    }

    public bool TryFind(string label, out int point, [NotNullWhen(false)] out string? fault)
    {
        int[] matches = [.. _points[label]];
        point = matches.FirstOrDefault(-1);
        fault = matches switch
        {
            [_] => null,
            [] => $"No point has the label '{label}'. {Hint(label)}",
            _ => Invariant($"Points {matches[0]} and {matches[1]} both have the label '{label}'."),
        };
        return fault is null;
    }

    /// <summary>Composed accents and plain forms of letters. Going through runes replaces broken surrogates.</summary>
    private static string Normalized(string label)
    {
        // U+FFFE is the one valid rune that Normalize refuses.
        IEnumerable<Rune> runes = label.EnumerateRunes().Where(rune => rune.Value != 0xFFFE);
        return string.Concat(runes).Normalize(NormalizationForm.FormKC);
    }

    private string Hint(string label)
    {
        if (_labels.Count == 0)
        {
            return "The distances have no labels: give them some, or use the point's index.";
        }

        string wanted = Normalized(label);
        if (FirstLabel(other => Normalized(other) == wanted) is string sameText)
        {
            return $"'{sameText}' differs only in its Unicode form, such as a letter and its accent stored apart.";
        }

        if (FirstLabel(other => Normalized(other).Equals(wanted, StringComparison.OrdinalIgnoreCase)) is string cased)
        {
            return $"'{cased}' differs in letter case.";
        }

        if (FirstLabel(other => other.Trim() == label.Trim()) is string spaced)
        {
            return $"'{spaced}' differs only in the spaces around it.";
        }

        // An app with invariant globalization cannot normalize, so it may get here with a label that looks right.
        string known = $"The distances have the {names.List([.. Enumerable.Range(0, _labels.Count)])}.";
        return Ascii.IsValid(label) ? known : $"{known} A label's Unicode form must match too.";
    }

    private string? FirstLabel(Func<string, bool> matches) => _labels.FirstOrDefault(matches);
}
