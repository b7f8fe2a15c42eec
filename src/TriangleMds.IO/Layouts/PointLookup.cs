using System.Globalization;

namespace TriangleMds.IO;

/// <summary>
/// Finds the points that a second file speaks of: by label, or by index from 0 where the points have no labels.
/// </summary>
internal sealed class PointLookup(IReadOnlyList<string>? known, int pointCount)
{
    private readonly ILookup<string, int> _byLabel = Enumerable
        .Range(0, pointCount)
        .ToLookup(i => Spelling.Key(LabelOf(known, i)));

    public PointLookup(DistanceMatrix points)
        : this(points.Labels, points.Count) { }

    public static string LabelOf(IReadOnlyList<string>? labels, int point) =>
        labels?[point] ?? point.ToString(CultureInfo.InvariantCulture);

    public bool Contains(string label) => _byLabel.Contains(Spelling.Key(label));

    public int Find(string label) =>
        _byLabel[Spelling.Key(label)].ToArray() switch
        {
            [int point] => point,
            [] => throw Misspelled(label, known ?? []) ?? Unknown(label),
            _ => throw new DataFileException(
                $"Several points have the label {Cell.Quote(label)}, so it cannot be matched."
            ),
        };

    /// <summary>The fault of a label that is no point's but is nearly one of these. Null if it is like none.</summary>
    public static DataFileException? Misspelled(string label, IEnumerable<string> candidates) =>
        Spelling.FindAlike(label, candidates) is string alike
            ? new DataFileException(
                $"{Cell.Quote(label)} is not one of the points, though {Cell.Quote(alike)} is: they differ only in "
                    + $"{Spelling.Difference(label, alike)}. Spell them alike, or remove it."
            )
            : null;

    /// <summary>
    /// The labels as the points spell them, if the whole file writes them in another letter case, or differs from
    /// them only by what a header adds, as in "range_door (m)". Otherwise the same labels.
    /// </summary>
    public IReadOnlyList<string> Respell(IReadOnlyList<string> labels)
    {
        // One label in another case among exact ones may be a slip or another point.
        if (known is null || labels.Any(label => label.Any(char.IsLetter) && Contains(label)))
        {
            return labels;
        }

        ILookup<string, string> spellings = known.ToLookup(label => Spelling.Bare(label));
        string Respelled(string label) =>
            !Contains(label) && spellings[Spelling.Bare(label)].ToArray() is [string only] ? only : label;
        return [.. labels.Select(Respelled)];
    }

    /// <summary>The point of each label. Without labels there must be one entry for each point, in order.</summary>
    public int[] FindAll(IReadOnlyList<string>? labels, int count, string entries)
    {
        if (labels is null || (known is not null && labels.SequenceEqual(known)))
        {
            return count == pointCount
                ? [.. Enumerable.Range(0, count)]
                : throw new DataFileException(
                    Invariant($"There are {count} {entries} without labels for {pointCount} points. ")
                        + "Label them, or give one for each point."
                );
        }

        labels = Respell(labels);
        return labels.GroupBy(Spelling.Key).FirstOrDefault(alike => alike.Count() > 1)?.First() is string repeated
            ? throw new DataFileException($"Several {entries} have the label {Cell.Quote(repeated)}.")
            : [.. labels.Select(Find)];
    }

    private DataFileException Unknown(string label)
    {
        string all = known is null
            ? Invariant($"have no labels and are numbered from 0 to {pointCount - 1}")
            : $"are {ColumnNames.List(known)}";
        return new DataFileException($"{Cell.Quote(label)} is not one of the points, which {all}.");
    }
}
