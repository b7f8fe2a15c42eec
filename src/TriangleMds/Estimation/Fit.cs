using System.Runtime.CompilerServices;
using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Search;
using TriangleMds.Solving;

namespace TriangleMds.Estimation;

/// <summary>What the residuals of a map are.</summary>
internal enum Misfit
{
    /// <summary>Nothing was checked.</summary>
    Unchecked,

    /// <summary>Independent errors: the values are the distances of a map in the dimension asked for.</summary>
    Noise,

    /// <summary>Structure that the map lacks, such as further dimensions.</summary>
    Structure,

    /// <summary>The values agree on nothing.</summary>
    NoConsensus,
}

/// <summary>A finished map and all that was decided on the way to it. Every method ends in one. Immutable.</summary>
/// <param name="Readings">The values as the caller gave them.</param>
/// <param name="Problem">Their links, as distances.</param>
/// <param name="Points">The map, in the model's unit.</param>
/// <param name="Rejected">The outliers.</param>
/// <param name="Stress">Of the kept readings.</param>
/// <param name="Converged">False if the last fit ran out of iterations.</param>
internal sealed record Fit(
    Readings Readings,
    Problem Problem,
    Configuration Points,
    Rejections Rejected,
    StressReport Stress,
    bool Converged
)
{
    public Misfit Misfit { get; init; }

    /// <summary>The hypothesis that named the outliers, if the values were taken for measured.</summary>
    public Hypothesis? Model { get; init; }

    /// <summary>The noise model of the map's own residuals, or null if none was learned.</summary>
    public NoiseModel? Noise { get; init; }

    public BiasPrior Bias { get; init; } = new(0, 0, 0, 0);

    /// <summary>From measured values to distances, in an interval or ordinal fit.</summary>
    public MonotoneCurve? Curve { get; init; }

    /// <summary>The leaves, if they were located one by one.</summary>
    public LocatedLeaves? Leaves { get; init; }

    /// <summary>Null if all points were fitted together.</summary>
    public HeldLandmarks? Held { get; init; }

    /// <summary>Other maps of the joint points that explain the values nearly as well.</summary>
    public IReadOnlyList<Configuration> Alternatives { get; init; } = [];

    /// <summary>What the other values predict of a pair's, if they fill a gap better than the map does.</summary>
    public Func<int, int, double>? Predict { get; init; }

    /// <summary>The value at which the instrument stops, from which on values were taken for lower bounds.</summary>
    public double? Limit { get; init; }

    /// <summary>Of the kept values, if they were taken for a table.</summary>
    public TriangleCensus? Triangles { get; init; }

    /// <summary>The points for which rejected links were taken back, so that they can be placed.</summary>
    public IReadOnlyList<int> Reconnected { get; init; } = [];

    /// <summary>The points whose values are so far beyond the others' that their ranks cannot place them.</summary>
    public int[] Odd { get; init; } = [];

    /// <summary>How far each point lies off the axes of a table, if that was asked on the way.</summary>
    public double[]? Outlyingness { get; init; }

    /// <summary>The points that clearly do.</summary>
    public int[] OffSpace { get; init; } = [];

    /// <summary>The stages that led here, in order.</summary>
    public IReadOnlyList<StageSummary> Stages { get; init; } = [];

    /// <summary>The map with its own noise model, or null if none was learned.</summary>
    public Hypothesis? Learned => Noise is null ? null : Model! with { Points = Points, Noise = Noise };

    public int FreeAxes => Problem.Frame.FreeAxes(Points.Dimensions);

    /// <summary>The coordinates, and the biases by their effective degrees of freedom.</summary>
    public double FreeParameters => Problem.FreeCoordinates(Points.Dimensions) + Bias.EffectiveCount;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsKept(int link) => Problem.Links.IsKnown(link) && Rejected.Links?[link] != true;

    /// <summary>Whether a point has an estimate in <see cref="Leaves"/>.</summary>
    public bool IsLocatedLeaf(int point) => Leaves is not null && Problem.Roles[point] == PointRole.Leaf;

    /// <summary>
    /// The same fit in the frame of its anchors, on the side of any start; or else in the frame of the start, or else
    /// on its principal axes.
    /// </summary>
    public Fit InFrameOf(WarmStart? start)
    {
        if (!Problem.Frame.HasAnchors)
        {
            return this with { Points = start?.Align(Points) ?? Points.Canonical() };
        }

        double sigma = Noise?.Sigma ?? NoiseModel.MinSigma;
        return Problem.Start is { } given
            ? this with
            {
                Points = Mirrors.TowardsStart(Problem, Points, given, sigma),
            }
            : this;
    }

    /// <summary>The same fit with stages that came before its own.</summary>
    public Fit After(params IEnumerable<StageSummary> earlier) => this with { Stages = [.. earlier, .. Stages] };

    /// <summary>The stress of a map over the kept readings, under the caller's weights and weighting.</summary>
    public static StressReport StressOf(
        Readings readings,
        Frame frame,
        Configuration points,
        Rejections rejected,
        Weighting weighting,
        RunContext run
    )
    {
        StressProblem kept = StressProblem.Of(readings.All, frame) with { Excluded = rejected.Readings };
        return StressReport.Of(Solver.Weigh(kept, points, weighting, run), points, run);
    }
}
