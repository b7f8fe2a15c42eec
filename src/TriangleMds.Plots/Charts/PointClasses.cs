using static System.FormattableString;

namespace TriangleMds.Plots;

/// <summary>The caller's classes, checked, and grouped into as many looks as an eye can tell apart.</summary>
internal sealed class PointClasses
{
    // A longer legend cannot be read.
    private const int MaxLooks = 30;

    private const Symbol SymbolOfColumns = Symbol.OpenDiamond;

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

    // As many as there are colours, so that up to ten classes can be told apart in grey.
    private static readonly Symbol[] Symbols =
    [
        Symbol.Circle,
        Symbol.Square,
        Symbol.UpTriangle,
        Symbol.Diamond,
        Symbol.DownTriangle,
        Symbol.Cross,
        Symbol.Star,
        Symbol.RightTriangle,
        Symbol.Hourglass,
        Symbol.LeftTriangle,
    ];

    private readonly string[]? _classes;
    private readonly int? _firstColumn;
    private readonly Dictionary<string, int> _groupOfClass = [];

    public PointClasses(ShownMap map, IReadOnlyList<string>? classes, string parameter)
    {
        DistanceMatrix distances = map.Distances;

        // Anchors have a mark of their own.
        _firstColumn = map.Result?.Options.Anchors is [_, ..] ? null : Rectangle.FirstColumn(distances);
        if (classes is null)
        {
            Groups = _firstColumn is null
                ? [new Look("Points", Theme.Kept, Symbols[0])]
                : [new Look("Rows", Theme.Kept, Symbols[0]), new Look("Columns", Theme.Ink, SymbolOfColumns)];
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
        string[] named =
        [
            .. sizes
                .OrderByDescending(size => size.Value)
                .Take(MaxLooks)
                .Select(size => size.Key)
                .Order(StringComparer.Ordinal),
        ];
        _groupOfClass = named.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        Groups = [.. named.Select(LookOf)];
        if (sizes.Length > MaxLooks)
        {
            Groups = [.. Groups, new Look("Other classes", Theme.Faint, Symbols[0])];
            Note = Invariant(
                $"The {MaxLooks} largest of {sizes.Length:N0} classes are coloured, and the others are grey."
            );
        }

        if (_firstColumn is not null)
        {
            Note = Wording.Paragraph(Note, "Open diamonds are the columns of the table.");
        }
    }

    public Look[] Groups { get; }

    public string? Note { get; }

    public bool AreInLegend => _classes is not null || _firstColumn is not null;

    /// <summary>The colours repeat after ten.</summary>
    public static string ColourOf(int index) => Colours[index % Colours.Length];

    /// <summary>The layers of one class are switched together.</summary>
    public static string LayerGroup(int group) => Invariant($"class{group}");

    public int GroupOf(int point)
    {
        int side = point >= _firstColumn ? 1 : 0;
        return _classes is null ? side : _groupOfClass.GetValueOrDefault(_classes[point], Groups.Length - 1);
    }

    public Symbol SymbolOf(int point) => point >= _firstColumn ? SymbolOfColumns : Groups[GroupOf(point)].Symbol;

    public string? NameOf(int point) => _classes is null ? null : Shown(_classes[point]);

    /// <summary>Each time that the colours repeat, they take other shapes.</summary>
    private static Look LookOf(string name, int group) =>
        new(Shown(name), ColourOf(group), Symbols[(group + (group / Colours.Length)) % Symbols.Length])
        {
            IsOneClass = !string.IsNullOrWhiteSpace(name) && name != "NA",
        };

    private static string Shown(string name) => string.IsNullOrWhiteSpace(name) ? "(no class)" : Wording.ForChart(name);

    public sealed record Look(string Name, string Colour, Symbol Symbol)
    {
        /// <summary>False for points whose class is blank or NA, and for several classes in one look.</summary>
        public bool IsOneClass { get; init; }
    }
}
