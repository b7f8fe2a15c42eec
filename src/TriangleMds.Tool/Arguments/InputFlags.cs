using System.CommandLine;
using System.Globalization;
using System.Text;
using TriangleMds.IO;

namespace TriangleMds.Tool;

/// <summary>The file, and the flags that say how to read it.</summary>
internal sealed class InputFlags
{
    private readonly Flag<DistanceFormat?> _format = Flag.Choice(
        "--format",
        "The file's layout. In a rectangle, rows and columns are different points, as are the two columns of a list.",
        ("matrix", DistanceFormat.Matrix),
        ("pairs", DistanceFormat.Pairs),
        ("phylip", DistanceFormat.Phylip),
        ("rectangle", DistanceFormat.Rectangle)
    );

    private readonly Flag<char?> _delimiter = Flag.Parsed<char?>(
        "--delimiter",
        "CHAR",
        "The character between cells, or tab or space.",
        "tab, space or one punctuation mark other than a quote or a point",
        text =>
            text switch
            {
                "tab" or "\\t" or "\t" => (true, '\t'),
                "space" => (true, ' '),
                _ => (
                    text is [>= ' ' and <= '~' and not ('"' or '.')] && !char.IsLetterOrDigit(text[0]),
                    text.FirstOrDefault()
                ),
            }
    );

    private readonly Flag<char?> _decimal = Flag.Choice(
        "--decimal",
        "The decimal mark.",
        ("point", '.'),
        ("comma", ',')
    );
    private readonly Flag<Encoding?> _encoding = Flag.Parsed(
        "--encoding",
        "NAME",
        "The text's code page, such as windows-1251.",
        "the name or number of a code page",
        ParseEncoding
    );
    private readonly Flag<Flag.Answer?> _header = Flag.YesOrNo("--header", "Whether the first row names the columns.");
    private readonly Flag<Flag.Answer?> _rowLabels = Flag.YesOrNo(
        "--row-labels",
        "Whether the first column names the rows."
    );
    private readonly Flag<Flag.Answer?> _diagonal = Flag.YesOrNo(
        "--diagonal",
        "Whether a triangle includes its diagonal."
    );
    private readonly Flag<string?> _sheet = Flag.Text(
        "--sheet",
        "NAME",
        "The workbook's sheet, or the array of a .npz or .mat file, by name or number."
    );
    private readonly Flag<string?> _column = Flag.Text(
        "--column",
        "NAME",
        "The column of distances in a list of pairs, by name or number."
    );
    private readonly Flag<string?> _from = Flag.Text(
        "--from",
        "NAME",
        "The column of each pair's first point in a list, by name or number."
    );
    private readonly Flag<string?> _to = Flag.Text(
        "--to",
        "NAME",
        "The column of each pair's second point in a list, by name or number."
    );

    private readonly Flag<MatrixHalf?> _half = Flag.Choice(
        "--half",
        "The half of a square table to read, or both to average them however much they differ.",
        ("lower", MatrixHalf.Lower),
        ("upper", MatrixHalf.Upper),
        ("both", MatrixHalf.Both)
    );

    private readonly Flag<NegativeValues?> _negative = Flag.Choice(
        "--negative",
        "What a negative value counts as. Default: it is refused.",
        ("zero", NegativeValues.Zero),
        ("missing", NegativeValues.Missing)
    );

    private readonly Option<string[]> _missing = new("--missing")
    {
        HelpName = "VALUE",
        Description = "A value that means missing, such as -1. May be repeated.",
    };

    private readonly Flag<SimilarityConversion?> _similarity = Flag.Choice(
        "--similarity",
        "The values are similarities s: use max - s, sqrt(max - s), -ln(s / max) or 1 / s.",
        ("subtract", SimilarityConversion.Subtract),
        ("sqrt", SimilarityConversion.SquareRoot),
        ("log", SimilarityConversion.NegativeLog),
        ("reciprocal", SimilarityConversion.Reciprocal)
    );

    private readonly Flag<double?> _maxSimilarity = Flag.Parsed<double?>(
        "--max-similarity",
        "X",
        "The top of the similarity scale. Default: 1, or the largest value if that is more.",
        "a number",
        text => (double.IsFinite(Flag.Number(text)), Flag.Number(text))
    );

    private readonly Option<bool> _points = Flag.Switch(
        "--points",
        "The file is a table of points, one a row, to be measured."
    );

    private readonly Flag<DistanceMetric?> _metric = Flag.Parsed(
        "--metric",
        "NAME",
        "How --points are measured: euclidean (default), manhattan, chebyshev, cosine, correlation, "
            + "bray-curtis, jaccard or minkowski:P.",
        "euclidean, manhattan, chebyshev, cosine, correlation, bray-curtis, jaccard, or minkowski:P with P at least 1",
        ParseMetric
    );

    public Argument<string> File { get; } =
        new("FILE")
        {
            Description =
                "The distances: a table or a list of pairs as text, "
                + "a workbook or an array, or PHYLIP, NEXUS and the like. - is standard input.",
        };

    public Flag<string?> Labels { get; } =
        Flag.Text("--labels", "FILE", "One label for each point, in the order of the distances.");

    public Flag<string?> LabelColumn { get; } =
        Flag.Text("--label-column", "NAME", "The column of --labels to use, by name or number.");

    public Flag<string?> Time { get; } =
        Flag.Text("--time", "COLUMN", "The column of seconds or ISO dates in a log. Each tag is then a track.");

    public CountFlags Counts { get; } = new();

    public FlagGroup Values =>
        new("What the values are", [_similarity, _maxSimilarity, _missing, _negative, _points, _metric, .. Counts.All]);

    /// <summary>The flags that say how --points become distances.</summary>
    public Option[] Measuring => [_metric, .. Counts.OfTransform];

    public FlagGroup Columns => new("Columns, sheets and labels", _from, _to, _column, _sheet, Labels, LabelColumn);

    public FlagGroup Layout =>
        new(
            "If a message asks how to read the file",
            _format,
            _header,
            _rowLabels,
            _diagonal,
            _half,
            _delimiter,
            _decimal,
            _encoding
        );

    /// <summary>The flag that sets a property of <see cref="ReadOptions"/>.</summary>
    public Option FlagFor(string option) =>
        option switch
        {
            nameof(ReadOptions.Format) => _format,
            nameof(ReadOptions.Delimiter) => _delimiter,
            nameof(ReadOptions.DecimalMark) => _decimal,
            nameof(ReadOptions.Encoding) => _encoding,
            nameof(ReadOptions.HasHeader) => _header,
            nameof(ReadOptions.HasRowLabels) => _rowLabels,
            nameof(ReadOptions.HasDiagonal) => _diagonal,
            nameof(ReadOptions.Sheet) => _sheet,
            nameof(ReadOptions.Column) => _column,
            nameof(ReadOptions.From) => _from,
            nameof(ReadOptions.Time) => Time,
            nameof(ReadOptions.Half) => _half,
            nameof(ReadOptions.Negative) => _negative,
            nameof(ReadOptions.Labels) => Labels,
            nameof(ReadOptions.MissingValues) => _missing,
            nameof(ReadOptions.Similarity) => _similarity,
            nameof(ReadOptions.MaxSimilarity) => _maxSimilarity,
            _ => throw new InvalidOperationException($"No flag sets {option}."),
        };

    /// <summary>Null unless the file is a table of points.</summary>
    public DistanceMetric? Metric(ParseResult args) =>
        args.Has(_points) ? args.ValueOf(_metric) ?? DistanceMetric.Euclidean : null;

    public ReadOptions ToOptions(ParseResult args)
    {
        SimilarityConversion similarity = args.ValueOf(_similarity) ?? SimilarityConversion.None;
        args.RefuseIf(!args.Has(_points), "needs --points: distances are measured already.", _metric);
        args.RefuseIf(
            args.Has(_points),
            "is for a file of distances, and --points reads coordinates.",
            _format,
            _diagonal,
            _half,
            _from,
            _to,
            _column,
            Time,
            _missing,
            _negative,
            _similarity,
            _maxSimilarity
        );
        args.RefuseIf(args.Has(Time), "does not work with --time, which takes ranges.", _similarity);
        args.RefuseIf(
            args.ValueOf(_format) is DistanceFormat.Matrix or DistanceFormat.Phylip,
            "needs a list with a reading on each row.",
            Time
        );
        args.RefuseIf(!args.Has(_to), "needs --to.", _from);
        args.RefuseIf(!args.Has(_from), "needs --from.", _to);
        args.RefuseIf(!args.Has(Labels), "needs --labels.", LabelColumn);
        args.RefuseIf(
            similarity is SimilarityConversion.None or SimilarityConversion.Reciprocal,
            "needs --similarity subtract, sqrt or log.",
            _maxSimilarity
        );
        args.RefuseIf(
            similarity is SimilarityConversion.NegativeLog && args.ValueOf(_maxSimilarity) <= 0,
            "must be above zero for --similarity log.",
            _maxSimilarity
        );
        return new ReadOptions
        {
            Format = args.ValueOf(_format) ?? DistanceFormat.Automatic,
            Delimiter = args.ValueOf(_delimiter),
            DecimalMark = args.ValueOf(_decimal),
            Encoding = args.ValueOf(_encoding),
            HasHeader = args.IsYes(_header),
            HasRowLabels = args.IsYes(_rowLabels),
            HasDiagonal = args.IsYes(_diagonal),
            Sheet = args.ValueOf(_sheet),
            Column = args.ValueOf(_column),
            From = args.ValueOf(_from),
            To = args.ValueOf(_to),
            Time = args.ValueOf(Time),
            Half = args.ValueOf(_half) ?? MatrixHalf.Automatic,
            Negative = args.ValueOf(_negative) ?? NegativeValues.Refuse,
            MissingValues = args.GetValue(_missing) ?? [],
            Similarity = similarity,
            MaxSimilarity = args.ValueOf(_maxSimilarity),
        };
    }

    private static (bool, Encoding?) ParseEncoding(string name)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        string number = name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name;
        try
        {
            return (
                true,
                int.TryParse(number, CultureInfo.InvariantCulture, out int codePage)
                    ? Encoding.GetEncoding(codePage)
                    : Encoding.GetEncoding(name)
            );
        }
        catch (Exception unknown) when (unknown is ArgumentException or NotSupportedException)
        {
            return (false, null);
        }
    }

    private static (bool, DistanceMetric?) ParseMetric(string name) =>
        name.ToLowerInvariant().Split(':') switch
        {
            ["euclidean"] => (true, DistanceMetric.Euclidean),
            ["manhattan"] => (true, DistanceMetric.Minkowski(1)),
            ["chebyshev"] => (true, DistanceMetric.Minkowski(double.PositiveInfinity)),
            ["cosine"] => (true, DistanceMetric.Cosine),
            ["correlation"] => (true, DistanceMetric.Correlation),
            ["bray-curtis"] => (true, DistanceMetric.BrayCurtis),
            ["jaccard"] => (true, DistanceMetric.Jaccard),
            ["minkowski", var power] when Flag.Number(power) >= 1 => (
                true,
                DistanceMetric.Minkowski(Flag.Number(power))
            ),
            _ => (false, null),
        };
}
