using System.Globalization;

namespace TriangleMds.IO;

/// <summary>
/// Finds the points that a second file speaks of: by label, or by index from 0 where the points have no labels.
/// </summary>
internal sealed class PointLookup(DistanceMatrix points)
{
    private readonly ILookup<string, int> _byLabel = Enumerable
        .Range(0, points.Count)
        .ToLookup(i => LabelOf(points.Labels, i));

    public static string LabelOf(IReadOnlyList<string>? labels, int point) =>
        labels?[point] ?? point.ToString(CultureInfo.InvariantCulture);

    public bool Contains(string label) => _byLabel.Contains(label);

    public int Find(string label) =>
        _byLabel[label].ToArray() switch
        {
            [int point] => point,
            [] => throw new DataFileException(
                $"{Cell.Quote(label)} is not one of the points"
                    + (
                        points.Labels is null
                            ? Invariant($", which have no labels and are numbered from 0 to {points.Count - 1}.")
                            : $", which are {ColumnNames.List(points.Labels)}."
                    )
            ),
            _ => throw new DataFileException(
                $"Several points have the label {Cell.Quote(label)}, so it cannot be matched."
            ),
        };

    /// <summary>The point of each label. Without labels there must be one entry for each point, in order.</summary>
    public int[] FindAll(IReadOnlyList<string>? labels, int count, string entries)
    {
        if (labels is null || (points.Labels is not null && labels.SequenceEqual(points.Labels)))
        {
            return count == points.Count
                ? [.. Enumerable.Range(0, count)]
                : throw new DataFileException(
                    Invariant($"There are {count} {entries} without labels for {points.Count} points. ")
                        + "Label them, or give one for each point."
                );
        }

        return labels.Tally(label => label).FirstOrDefault(entry => entry.Value > 1).Key is string repeated
            ? throw new DataFileException($"Several {entries} have the label {Cell.Quote(repeated)}.")
            : [.. labels.Select(Find)];
    }
}
