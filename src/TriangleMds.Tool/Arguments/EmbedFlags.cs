using System.CommandLine;
using System.Globalization;
using TriangleMds.IO;

namespace TriangleMds.Tool;

/// <summary>The flags of tmds embed, and the rules for which of them go together.</summary>
internal sealed class EmbedFlags
{
    private const int AutomaticDimension = 0;

    private readonly TriangleFlags _triangles = new();
    private readonly OrdinationFlags _ordination = new();

    private readonly Flag<int?> _dim = Flag.Parsed<int?>(
        "--dim",
        "N|auto",
        "The map's dimensions. Default: those of --anchors or --align, or else 2, or 3 with --height.",
        "a whole number of at least 1, or auto",
        text =>
            text == "auto"
                ? (true, AutomaticDimension)
                : (int.TryParse(text, CultureInfo.InvariantCulture, out int value) && value >= 1, value)
    );

    private readonly Flag<int?> _maxDim = Flag.Whole(
        "--max-dim",
        1,
        "The most dimensions that --dim auto tries. Default: 10."
    );

    private readonly Flag<Method?> _method = Flag.Choice(
        "--method",
        "robust (default) rejects outliers, paper is the published filter, plain is SMACOF, classical is PCoA.",
        ("robust", Method.Robust),
        ("paper", Method.Paper),
        ("plain", Method.Plain),
        ("classical", Method.Classical)
    );

    private readonly Flag<FitKind?> _fit = Flag.Choice(
        "--fit",
        "The values are distances (default), a linear function of them, or only in their order.",
        ("ratio", FitKind.Ratio),
        ("interval", FitKind.Interval),
        ("ordinal", FitKind.Ordinal)
    );

    private readonly Flag<Weighting?> _weighting = Flag.Choice(
        "--weighting",
        "Weigh pairs alike (default), by 1 / distance, or by 1 / fitted distance squared.",
        ("uniform", Weighting.Uniform),
        ("sammon", Weighting.Sammon),
        ("relative", Weighting.Relative)
    );

    private readonly Flag<BiasKind?> _bias = Flag.Choice(
        "--bias",
        "Fit one offset on every value, or one for each point, such as an antenna delay.",
        ("common", BiasKind.Common),
        ("per-point", BiasKind.PerPoint)
    );

    private readonly Flag<double?> _height = Flag.Parsed<double?>(
        "--height",
        "Z",
        "The known last coordinate of every point that is no anchor.",
        "a number such as 1.4",
        text => (double.IsFinite(Flag.Number(text)), Flag.Number(text))
    );

    private readonly Flag<double?> _sigma = Flag.Parsed<double?>(
        "--sigma",
        "X",
        "The known standard deviation of a value of weight 1.",
        "a positive number such as 0.05",
        text => (Flag.Number(text) is > 0 and < double.PositiveInfinity, Flag.Number(text))
    );

    private readonly Flag<string?> _check = Flag.Text(
        "--check",
        "FILE",
        "Surveyed positions that the fit does not use. They measure its error and scale its radii."
    );

    private readonly Flag<string?> _start = Flag.Text(
        "--start",
        "FILE",
        "An earlier map, such as coordinates.csv, to start from and to stay aligned with."
    );

    private readonly Option<bool> _geodesic = Flag.Switch(
        "--geodesic",
        "Map the distances along chains of near neighbours. Classes stand farther apart, and the unit is lost."
    );

    private readonly Option<bool> _allPairs = Flag.Switch(
        "--all-pairs",
        "Fit every pair of --points. Otherwise a set of over 3,000 is placed by 800 landmarks."
    );

    private readonly Flag<string?> _out = Flag.Text(
        "--out",
        "DIR",
        "Write the coordinates, the outliers and a report to this folder."
    );
    private readonly Flag<string?> _weights = Flag.Text(
        "--weights",
        "FILE",
        "A weight for each pair, as a matrix or a list."
    );
    private readonly Flag<string?> _anchors = Flag.Text(
        "--anchors",
        "FILE",
        "Points of known position: a label and coordinates on each row."
    );
    private readonly Flag<string?> _place = Flag.Text(
        "--place",
        "FILE",
        "New points to place in the finished map: a row of distances for each."
    );
    private readonly Flag<string?> _align = Flag.Text(
        "--align",
        "FILE",
        "Turn and shift the map onto these reference coordinates."
    );
    private readonly Option<bool> _alignScale = Flag.Switch("--align-scale", "Let --align resize the map.");
    private readonly Option<bool> _noReflection = Flag.Switch("--no-reflection", "Do not let --align mirror the map.");
    private readonly Option<bool> _repaired = Flag.Switch(
        "--repaired",
        "Also write the matrix with rejected and missing pairs filled in."
    );
    private readonly Flag<int?> _randomStarts = Flag.Whole(
        "--random-starts",
        0,
        "Further starts for the final fit. Default: 0."
    );
    private readonly Flag<int?> _maxIterations = Flag.Whole(
        "--max-iterations",
        0,
        "The most iterations of the final fit. Default: 3000."
    );
    private readonly Flag<double?> _tolerance = Flag.Share(
        "--tolerance",
        "The final fit stops when it gains less than this share. Default: 1e-9."
    );

    private enum Method
    {
        Robust,
        Paper,
        Plain,
        Classical,
    }

    public InputFlags Input { get; } = new();

    /// <summary>Every flag, in the order of the help. A new flag needs only a place in one of these.</summary>
    public FlagGroup[] Groups =>
        [
            new("Most used", _out, _dim, _anchors, _fit, _method),
            Input.Values,
            new("The fit", _geodesic, _allPairs, _weights, _weighting, _maxDim),
            new("Ranging", Input.Time, _bias, _height, _sigma, _check),
            new("The map and its files", _start, _align, _alignScale, _noReflection, _place, _repaired),
            _ordination.Group,
            Input.Columns,
            Input.Layout,
            _triangles.Group,
            new("The run", _triangles.Seed, _triangles.Threads, _randomStarts, _maxIterations, _tolerance),
        ];

    public EmbedRequest ToRequest(ParseResult args)
    {
        Method method = args.ValueOf(_method) ?? Method.Robust;
        FitKind fit = args.ValueOf(_fit) ?? FitKind.Ratio;
        bool choosesDimension = args.ValueOf(_dim) == AutomaticDimension;
        RefuseByTime(args, method);
        RefuseByMethod(args, method, fit, choosesDimension);
        RefuseByCompanion(args, choosesDimension);
        TmdsOptions options = _triangles.ToOptions(args);
        return new EmbedRequest
        {
            Options = options with
            {
                Method = method switch
                {
                    Method.Robust => TmdsMethod.Robust,
                    Method.Paper => TmdsMethod.Paper,
                    _ => TmdsMethod.Plain,
                },
                Fit = fit,
                Weighting = args.ValueOf(_weighting) ?? options.Weighting,
                Bias = args.ValueOf(_bias) ?? options.Bias,
                Height = args.ValueOf(_height),
                Sigma = args.ValueOf(_sigma),
                RandomStarts = args.ValueOf(_randomStarts) ?? options.RandomStarts,
                MaxIterations = args.ValueOf(_maxIterations) ?? options.MaxIterations,
                Tolerance = args.ValueOf(_tolerance) ?? options.Tolerance,
            },
            IsClassical = method == Method.Classical,
            Dimensions = choosesDimension ? null : args.ValueOf(_dim),
            ChoosesDimension = choosesDimension,
            MaxDimensions = args.ValueOf(_maxDim),
            Folder = args.ValueOf(_out),
            WeightsFile = args.ValueOf(_weights),
            AnchorsFile = args.ValueOf(_anchors),
            CheckFile = args.ValueOf(_check),
            StartFile = args.ValueOf(_start),
            IsTimed = args.Has(Input.Time),
            IsGeodesic = args.Has(_geodesic),
            FitsAllPairs = args.Has(_allPairs),
            NewPointsFile = args.ValueOf(_place),
            ReferenceFile = args.ValueOf(_align),
            AllowsScaling = args.Has(_alignScale),
            AllowsReflection = !args.Has(_noReflection),
            ClassesFile = args.ValueOf(_ordination.Classes),
            ClassColumn = args.ValueOf(_ordination.ClassColumn),
            Ordination = _ordination.ToRequest(args, options),
            WritesRepaired = args.Has(_repaired),
        };
    }

    private void RefuseByTime(ParseResult args, Method method)
    {
        bool isTimed = args.Has(Input.Time);
        args.RefuseIf(!args.Has(_anchors), "needs --anchors, which the tags move among.", Input.Time);
        args.RefuseIf(isTimed && method != Method.Robust, "must be robust with --time.", _method);
        args.RefuseIf(isTimed, "does not work with --time, which learns the errors.", _weights, _weighting, _sigma);
        args.RefuseIf(
            isTimed,
            "is for points that stand still, and does not work with --time.",
            [_start, _place, .. _ordination.ForFiles, _repaired, Input.Labels, .. _triangles.Counting]
        );
    }

    private void RefuseByMethod(ParseResult args, Method method, FitKind fit, bool choosesDimension)
    {
        string fitFlag = $"--fit {fit.ToString().ToLowerInvariant()}";
        bool isRatio = fit == FitKind.Ratio;
        args.RefuseIf(
            method == Method.Classical,
            "does not work with --method classical, which is one eigendecomposition of the matrix as it stands.",
            [
                _fit,
                _weighting,
                _weights,
                _anchors,
                _bias,
                _height,
                _sigma,
                _check,
                _start,
                _place,
                _repaired,
                _randomStarts,
                _maxIterations,
                _tolerance,
                .. _triangles.Counting,
            ]
        );
        args.RefuseIf(
            method == Method.Classical && !choosesDimension && !_ordination.Permutes(args),
            "would have no effect on --method classical without --dim auto, --classes or --variables.",
            _triangles.Seed,
            _triangles.Threads
        );
        args.RefuseIf(
            method == Method.Paper && !isRatio,
            $"paper does not work with {fitFlag}: such values break triangles without being wrong. "
                + "Use robust or plain.",
            _method
        );
        args.RefuseIf(
            method == Method.Plain || !isRatio,
            $"would have no effect: {(isRatio ? "--method plain" : fitFlag)} counts no triangles.",
            _triangles.Counting
        );
        args.RefuseIf(
            !isRatio,
            $"does not work with {fitFlag}, whose map has no unit of length to share with their positions.",
            _anchors,
            _check
        );
        args.RefuseIf(!isRatio, $"does not work with {fitFlag}, which allows for an offset already.", _bias);
        args.RefuseIf(
            !isRatio,
            $"does not work with {fitFlag}, whose map has no unit of length to share with it.",
            _height,
            _sigma
        );
        args.RefuseIf(
            !isRatio && !args.Has(_alignScale),
            $"needs --align-scale with {fitFlag}, whose map has no size of its own.",
            _align
        );
    }

    private void RefuseByCompanion(ParseResult args, bool choosesDimension)
    {
        args.RefuseIf(!choosesDimension, "needs --dim auto.", _maxDim);
        args.RefuseIf(Input.Metric(args) is null, "needs --points: every given distance is fitted.", _allPairs);
        args.RefuseIf(
            args.Has(_geodesic),
            "does not work with --geodesic, whose distances are not the measured ones.",
            _anchors,
            _check,
            _sigma,
            _height,
            _bias,
            _weights,
            _place
        );
        args.RefuseIf(
            args.Has(_geodesic) && !args.Has(_alignScale),
            "needs --align-scale with --geodesic, whose map has no unit.",
            _align
        );
        args.RefuseIf(
            choosesDimension,
            "fixes the number of dimensions, so it does not work with --dim auto.",
            _anchors,
            _check,
            _start,
            _align
        );
        args.RefuseIf(
            choosesDimension,
            "does not work with --dim auto, which chooses from the values as they stand. Give --dim a number.",
            _bias,
            _height
        );
        args.RefuseIf(args.ValueOf(_dim) == 1, "fixes the last coordinate, and --dim 1 has no other.", _height);
        args.RefuseIf(args.Has(_height), "would move the points off their --height.", _align);
        args.RefuseIf(args.Has(_anchors), "would move the --anchors, which already fix the map's frame.", _align);
        args.RefuseIf(!args.Has(_align), "needs --align.", _alignScale, _noReflection);
        args.RefuseIf(
            !args.Has(_out),
            "needs --out: standard output holds the coordinates alone.",
            [.. _ordination.ForFiles, _repaired]
        );
        args.RefuseIf(
            Input.ToOptions(args)
                is {
                    MaxSimilarity: null,
                    Similarity: not (SimilarityConversion.None or SimilarityConversion.Reciprocal)
                },
            "needs --max-similarity, so that both files are converted on one scale.",
            _place
        );
    }
}
