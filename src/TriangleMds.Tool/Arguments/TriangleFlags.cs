using System.CommandLine;

namespace TriangleMds.Tool;

/// <summary>The flags for counting broken triangles, which both subcommands take.</summary>
internal sealed class TriangleFlags
{
    private readonly Flag<TriangleCounting?> _counting = Flag.Choice(
        "--triangles",
        "Test every triangle or a sample. Default: auto, which samples large matrices.",
        ("auto", TriangleCounting.Automatic),
        ("exact", TriangleCounting.Exact),
        ("sampled", TriangleCounting.Sampled)
    );

    private readonly Flag<int?> _perEdge = Flag.Whole(
        "--triangles-per-edge",
        1,
        "Sample this many triangles for each pair."
    );
    private readonly Flag<double?> _tolerance = Flag.Share(
        "--triangle-tolerance",
        "A triangle is broken if d1 + d2 < d3 (1 - X). Default: 1e-9."
    );
    private readonly Flag<double?> _expectedShare = Flag.Share(
        "--expected-outliers",
        "The share of pairs expected to be wrong, for the threshold."
    );
    private readonly Option<bool> _literalSum = Flag.Switch(
        "--literal-sum",
        "Leave bin 0 out of the threshold's first rule, as the paper prints it."
    );

    public Flag<int?> Seed { get; } = Flag.Whole("--seed", int.MinValue, "Seeds every random choice. Default: 0.");

    public Flag<int?> Threads { get; } =
        Flag.Whole("--threads", 1, "The most threads to use. It does not change the result.");

    public Option[] Counting => [_counting, _perEdge, _tolerance, _expectedShare, _literalSum];

    public FlagGroup Group => new("Counting triangles", Counting);

    public TmdsOptions ToOptions(ParseResult args)
    {
        args.RefuseIf(
            args.ValueOf(_counting) == TriangleCounting.Exact,
            "sets the size of a sample, and --triangles exact takes none.",
            _perEdge
        );
        return new TmdsOptions
        {
            TriangleCounting = args.ValueOf(_counting) ?? TriangleCounting.Automatic,
            TrianglesPerEdge = args.ValueOf(_perEdge),
            TriangleTolerance = args.ValueOf(_tolerance) ?? new TmdsOptions().TriangleTolerance,
            ExpectedOutlierShare = args.ValueOf(_expectedShare),
            LiteralSum = args.Has(_literalSum),
            Seed = args.ValueOf(Seed) ?? 0,
            MaxThreads = args.ValueOf(Threads),
        };
    }
}
