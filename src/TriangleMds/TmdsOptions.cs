using System.Text.Json.Serialization;
using MathNet.Numerics.LinearAlgebra;
using TriangleMds.Numerics;
using TriangleMds.Results;

namespace TriangleMds;

/// <summary>
/// Settings for <see cref="Tmds"/>. The defaults need no tuning. A setting that the others would leave without effect
/// is refused.
/// </summary>
public sealed record TmdsOptions
{
    /// <summary>How wrong distances are dealt with. The default is <see cref="TmdsMethod.Robust"/>.</summary>
    public TmdsMethod Method { get; init; }

    /// <summary>Whether the values are distances (the default), or only a linear or rising function of them.</summary>
    public FitKind Fit { get; init; }

    /// <summary>
    /// How much each kept pair counts in the final fit. The default is all alike, or in the robust method as the
    /// learned noise says.
    /// </summary>
    public Weighting Weighting { get; init; }

    /// <summary>Points of known position. They do not move, and the map is in their frame.</summary>
    public IReadOnlyList<Anchor> Anchors
    {
        get;
        init => field = [.. value ?? throw new ArgumentNullException(nameof(Anchors))];
    } = [];

    /// <summary>
    /// Offsets to fit beside the map, such as antenna delays. The default is none. <see cref="TmdsResult.PointBias"/>
    /// reports them.
    /// </summary>
    public BiasKind Bias { get; init; }

    /// <summary>
    /// The known last coordinate of every point that is no anchor, such as the height at which tags are carried.
    /// </summary>
    public double? Height { get; init; }

    /// <summary>
    /// The known standard deviation of a value of weight 1, in the unit of the values. Weights are then inverse
    /// variances. It gives a radius to a map with few values. Many values overrule it, with a warning if they differ.
    /// </summary>
    public double? Sigma { get; init; }

    /// <summary>
    /// Surveyed positions that the fit does not use. The result gives its error at them, and scales every radius so
    /// that it holds 95 in 100 of such points. That takes at least 19 of them.
    /// </summary>
    public IReadOnlyList<Anchor> CheckPoints
    {
        get;
        init => field = [.. value ?? throw new ArgumentNullException(nameof(CheckPoints))];
    } = [];

    /// <summary>
    /// An earlier map, with a row for each point, to start from and to stay aligned with. A point that is new has a row
    /// of NaN, or none at the end. A start that fits poorly gives only the frame, and the side of a mirror image
    /// that anchors leave open.
    /// </summary>
    [JsonConverter(typeof(TmdsJsonConverter))]
    public Matrix<double>? Start
    {
        get;
        init =>
            field = value is null
                ? null
                : new ReadOnlyMatrix(value.RowCount, value.ColumnCount, value.ToColumnMajorArray());
    }

    /// <summary>Whether every triangle is tested or a sample.</summary>
    public TriangleCounting TriangleCounting { get; init; }

    /// <summary>The sample size for each pair. Setting it turns sampling on; without it a sample is 100.</summary>
    public int? TrianglesPerEdge { get; init; }

    /// <summary>A triangle is broken if d1 + d2 &lt; d3 (1 - tolerance). The default is 1e-9.</summary>
    public double TriangleTolerance { get; init; } = BrokenTriangleCounter.DefaultTolerance;

    /// <summary>
    /// If given, the threshold keeps at least 1 minus this share of the pairs, in place of half. See
    /// <see cref="HistogramThreshold.Find"/>.
    /// </summary>
    public double? ExpectedOutlierShare { get; init; }

    /// <summary>
    /// Leaves bin 0 out of the threshold's first rule, as the paper prints it. See
    /// <see cref="HistogramThreshold.Find"/>.
    /// </summary>
    public bool LiteralSum { get; init; }

    /// <summary>
    /// How many random starts the final fit tries besides its own. The lowest stress wins. The default is none.
    /// An ordinal fit of a small table has up to 40 of its own.
    /// </summary>
    public int RandomStarts { get; init; }

    /// <summary>
    /// The most iterations of the final fit, and of each point that is located on its own. The default is 3,000.
    /// </summary>
    public int MaxIterations { get; init; } = SmacofOptions.DefaultMaxIterations;

    /// <summary>
    /// The final fit stops when two iterations in a row each lower the squared stress by less than this share. The
    /// default is 1e-9.
    /// </summary>
    /// <remarks>
    /// Left at that, the robust method stops a large noisy fit sooner, once what is left is far within the noise.
    /// </remarks>
    public double Tolerance { get; init; } = SmacofOptions.DefaultTolerance;

    /// <summary>Seeds every random choice. The same input and seed give the same bits on one machine.</summary>
    public int Seed { get; init; }

    /// <summary>The most threads to use; all cores if null. It does not change the result.</summary>
    public int? MaxThreads { get; init; }

    /// <summary>The names by which the warnings call the settings. The command gives its flags.</summary>
    internal ConcernText Wording { get; init; } = ConcernText.InLibrary;

    /// <summary>Broken triangles say something only about values that are distances.</summary>
    internal bool CountsTriangles => Method != TmdsMethod.Plain && Fit == FitKind.Ratio;

    /// <summary>Whether some setting says that the values are measured ranges.</summary>
    internal bool StatesRanges => Anchors.Count > 0 || Bias != BiasKind.None || Sigma is not null || Height is not null;

    /// <summary>Whether no setting needs a table of the distances.</summary>
    internal bool SuitsVectors => !StatesRanges && CheckPoints.Count == 0 && Method != TmdsMethod.Paper;

    internal SmacofOptions ForSolver =>
        new()
        {
            Fit = Fit,
            Weighting = Weighting,
            RandomStarts = RandomStarts,
            MaxIterations = MaxIterations,
            Tolerance = Tolerance,
            Seed = Seed,
            MaxThreads = MaxThreads,
        };
}
