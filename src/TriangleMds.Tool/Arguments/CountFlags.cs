using System.CommandLine;

namespace TriangleMds.Tool;

/// <summary>The flags that prepare a table of points for measuring.</summary>
internal sealed class CountFlags
{
    private readonly Flag<CountTransform?> _transform = Flag.Choice(
        "--transform",
        "Applied to the counts of --points before they are measured. log is ln(1 + x), and clr the centred log-ratio.",
        ("proportions", CountTransform.Proportions),
        ("sqrt", CountTransform.SquareRoot),
        ("log", CountTransform.Log),
        ("hellinger", CountTransform.Hellinger),
        ("wisconsin", CountTransform.Wisconsin),
        ("clr", CountTransform.CentredLogRatio)
    );

    private readonly Flag<double?> _pseudocount = Flag.Parsed<double?>(
        "--pseudocount",
        "X",
        "Added to every count for --transform clr, which takes no zeros.",
        "a positive number such as 1",
        text => (Flag.Number(text) is > 0 and < double.PositiveInfinity, Flag.Number(text))
    );

    private readonly Option<bool> _transpose = Flag.Switch(
        "--transpose",
        "The table of --points has a point in each column, as an OTU table has."
    );

    public Option[] OfTransform => [_transform, _pseudocount];

    public Option[] All => [.. OfTransform, _transpose];

    public CountTables ToReader(ParseResult args, bool readsPoints)
    {
        CountTransform? transform = args.ValueOf(_transform);
        args.RefuseIf(!readsPoints, "needs --points: distances are measured already.", All);
        args.RefuseIf(transform != CountTransform.CentredLogRatio, "needs --transform clr.", _pseudocount);
        return new CountTables(args.Has(_transpose), transform, args.ValueOf(_pseudocount) ?? 0);
    }
}
