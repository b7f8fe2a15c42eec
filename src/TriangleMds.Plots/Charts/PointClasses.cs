using static System.FormattableString;

namespace TriangleMds.Plots;

/// <summary>The caller's classes, checked, and grouped into as many looks as an eye can tell apart.</summary>
internal sealed class PointClasses
{
    // Vermilion is left out, since it means "rejected".
    private static readonly string[] Colours =
    [
        Theme.Kept,
        "#e69f00",
        "#009e73",
        "#cc79a7",
        "#56b4e9",
        "#5d3a9b",
        "#8c6d31",
        "#222222",
        "#a6d854",
        "#882255",
    ];

    // These three exist in 3-D too.
    private static readonly Symbol[] Symbols = [Symbol.Circle, Symbol.Square, Symbol.Diamond];

    private readonly string[]? _classes;
    private readonly Dictionary<string, int> _groupOfClass = [];

    public PointClasses(DistanceMatrix distances, IReadOnlyList<string>? classes, string parameter)
    {
        if (classes is null)
        {
            Groups = [new Look("Points", Theme.Kept, Symbols[0])];
            return;
        }

        _classes =
            classes.Count == distances.Count
                ? [.. classes]
                : throw new ArgumentException(
                    Invariant(
                        $"There are {classes.Count} classes for {distances.Count} points. Give one for each point."
                    ),
                    parameter
                );
        if (Array.IndexOf(_classes, null) is >= 0 and int absent)
        {
            throw new ArgumentException(
                Invariant($"The class of point {absent} is null. Use an empty string for a point without one."),
                parameter
            );
        }

        KeyValuePair<string, int>[] sizes = [.. _classes.CountBy(name => name)];
        int looks = Colours.Length * Symbols.Length;
        string[] named =
        [
            .. sizes
                .OrderByDescending(size => size.Value)
                .Take(looks)
                .Select(size => size.Key)
                .Order(StringComparer.Ordinal),
        ];
        _groupOfClass = named.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        Groups =
        [
            .. named.Select(
                (name, group) => new Look(Shown(name), Colours[group % Colours.Length], Symbols[group / Colours.Length])
            ),
        ];
        if (sizes.Length > looks)
        {
            Groups = [.. Groups, new Look("Other classes", Theme.Faint, Symbols[0])];
            Note = Invariant(
                $"The {looks} largest of {sizes.Length:N0} classes are coloured, and the others are grey."
            );
        }
    }

    public Look[] Groups { get; }

    public string? Note { get; }

    public bool AreGiven => _classes is not null;

    /// <summary>The colours repeat after ten.</summary>
    public static string ColourOf(int index) => Colours[index % Colours.Length];

    public int GroupOf(int point) =>
        _classes is null ? 0 : _groupOfClass.GetValueOrDefault(_classes[point], Groups.Length - 1);

    public string? NameOf(int point) => _classes is null ? null : Shown(_classes[point]);

    private static string Shown(string name) => string.IsNullOrWhiteSpace(name) ? "(no class)" : Wording.ForChart(name);

    public sealed record Look(string Name, string Colour, Symbol Symbol);
}
