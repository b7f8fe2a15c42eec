using System.CommandLine;
using System.Globalization;
using TriangleMds.Plots;

namespace TriangleMds.Tool;

/// <summary>What is to be tested and drawn beside the map.</summary>
internal sealed record OrdinationRequest(string? VariablesFile, PermutationOptions Permutations, MapOptions Figure);

/// <summary>The flags for classes, variables and the figure.</summary>
internal sealed class OrdinationFlags
{
    private readonly Flag<int?> _permutations = Flag.Whole(
        "--permutations",
        1,
        "For the tests of --classes and --variables. Default: 999."
    );

    private readonly Flag<ClassOutline?> _outline = Flag.Choice(
        "--outline",
        "The dashed line round each class. Default: hull.",
        ("hull", ClassOutline.Hull),
        ("ellipse", ClassOutline.Ellipse),
        ("none", ClassOutline.None)
    );

    private readonly Flag<(int, int)?> _axes = Flag.Parsed<(int, int)?>(
        "--axes",
        "X,Y",
        "The axes to draw. Default: 1,2.",
        "two different axes, such as 1,3",
        text =>
            Array.ConvertAll(text.Split(','), AxisNumber) is [> 0 and int x, > 0 and int y] && x != y
                ? (true, (x, y))
                : (false, null)
    );

    private readonly Flag<Flag.Answer?> _names = Flag.YesOrNo(
        "--names",
        "Whether the map names its points where they fit. Default: yes."
    );

    public Flag<string?> Classes { get; } =
        Flag.Text("--classes", "FILE", "The class of each point, to draw it by and to test by PERMANOVA.");

    public Flag<string?> ClassColumn { get; } =
        Flag.Text("--class-column", "NAME", "The column of --classes to use, by name or number.");

    public Flag<string?> Variables { get; } =
        Flag.Text("--variables", "FILE", "A table whose numeric columns are fitted to the map and drawn as arrows.");

    /// <summary>Those whose results go to files alone.</summary>
    public Option[] ForFiles => [Classes, Variables, _axes, _names];

    public FlagGroup Group =>
        new(
            "Classes, variables and the figure",
            Classes,
            ClassColumn,
            Variables,
            _permutations,
            _outline,
            _axes,
            _names
        );

    public bool Permutes(ParseResult args) => args.Has(Classes) || args.Has(Variables);

    public OrdinationRequest ToRequest(ParseResult args, TmdsOptions options)
    {
        args.RefuseIf(!args.Has(Classes), "needs --classes.", ClassColumn, _outline);
        args.RefuseIf(!Permutes(args), "needs --classes or --variables.", _permutations);
        var permutations = new PermutationOptions { Seed = options.Seed, MaxThreads = options.MaxThreads };
        return new OrdinationRequest(
            args.ValueOf(Variables),
            permutations with
            {
                Permutations = args.ValueOf(_permutations) ?? permutations.Permutations,
            },
            new MapOptions
            {
                Outline = args.ValueOf(_outline) ?? (args.Has(Classes) ? ClassOutline.Hull : ClassOutline.None),
                Axes = args.ValueOf(_axes) ?? (1, 2),
                ShowsNames = args.IsYes(_names) ?? true,
            }
        );
    }

    private static int AxisNumber(string text) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out int axis) ? axis : 0;
}
