using System.Collections.ObjectModel;
using static System.FormattableString;

namespace TriangleMds.Distances;

/// <summary>Names points and cells in messages: by label where there are labels, otherwise by index.</summary>
internal sealed class PointNames
{
    /// <summary>A message or a summary names this many items, enough to show a pattern, and counts the rest.</summary>
    public const int MaxListed = 10;

    public PointNames(IReadOnlyList<string>? labels, int points)
    {
        if (labels is null)
        {
            return;
        }

        if (labels.Count != points)
        {
            throw new ArgumentException(
                Invariant($"There are {labels.Count} labels for {points} points."),
                nameof(labels)
            );
        }

        string[] copy = [.. labels];
        int absent = Array.FindIndex(copy, label => label is null);
        if (absent >= 0)
        {
            throw new ArgumentException(Invariant($"Label {absent} is null."), nameof(labels));
        }

        Labels = copy.AsReadOnly();
    }

    public ReadOnlyCollection<string>? Labels { get; }

    /// <summary>Built on first use. Threads that race here build equal ones.</summary>
    public LabelLookup Lookup => field ??= new LabelLookup(this);

    /// <summary>The label without quotes, or the index where there are no labels.</summary>
    public string Label(int i) => Labels?[i] ?? Invariant($"{i}");

    public string Point(int i)
    {
        if (Labels is null)
        {
            return Invariant($"{i}");
        }

        return i < Labels.Count ? $"'{Labels[i]}'" : "the new point";
    }

    public string Cell(int i, int j) =>
        Invariant($"[{i}, {j}]") + (Labels is null ? "" : $" ({Point(i)} to {Point(j)})");

    /// <summary>"point 3", or "points 3, 8 and 2 more".</summary>
    public string List(IReadOnlyList<int> points)
    {
        string noun = points.Count == 1 ? "point" : "points";
        string listed = string.Join(", ", points.Take(MaxListed).Select(Point));
        string rest = points.Count > MaxListed ? Invariant($" and {points.Count - MaxListed} more") : "";
        return $"{noun} {listed}{rest}";
    }
}
