using System.Numerics.Tensors;
using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Solving;

/// <summary>A fitted map, with the targets and weights that it was fitted to.</summary>
/// <param name="Points">The positions, in the problem's unit.</param>
/// <param name="Problem">The final targets and weights.</param>
/// <param name="Summary">How the descent ended.</param>
/// <param name="Curve">From measured values to targets, in an interval or ordinal fit.</param>
internal sealed record Solution(
    Configuration Points,
    StressProblem Problem,
    DescentSummary Summary,
    MonotoneCurve? Curve
);

/// <summary>
/// Runs the descent from each start, under the chosen weighting and transformation, and keeps the best map. It writes
/// into neither the problem nor the start that it is given.
/// </summary>
internal sealed class Solver
{
    // Duplicates would get infinite weight. In typical distances, this caps it at 1,000 times the usual.
    public const double MinSammonLength = 1e-3;

    // Relative weights follow the map, so a long descent on old ones is wasted.
    private const int IterationsPerReweighting = 8;

    // Large weights between points that are close only for the moment would lock a rough start in place.
    private const int IterationsBeforeReweighting = 100;

    // A move that still loses at a thousandth of its length starts from a minimum.
    private const int MaxHalvings = 10;

    // The rounding of a mean deviance, whose terms are differences of numbers near 1.
    private const double DevianceRounding = 1e-15;

    private readonly StressProblem _given;
    private readonly StressProblem _problem;
    private readonly RelativeWeights? _relative;
    private readonly int _dimensions;
    private readonly SmacofOptions _options;
    private readonly RunContext _run;
    private readonly Transformation? _transformation;
    private readonly Descent _descent;

    public Solver(StressProblem problem, int dimensions, SmacofOptions options, RunContext run)
    {
        _given = problem;
        _dimensions = dimensions;
        _options = options;
        _run = run;

        bool isRelative = options.Weighting == Weighting.Relative;
        _problem = problem with { Weights = FirstWeights(problem, options.Weighting, run) };
        if (options.Fit != FitKind.Ratio)
        {
            // A negative target draws its pair onto one spot, where a relative weight would swamp the rest.
            _transformation = new Transformation(_problem, options.Fit, run) { AllowsNegativeTargets = !isRelative };
            _problem = _transformation.Problem;
        }

        _relative = isRelative ? new RelativeWeights(_problem, problem.Weights, run) : null;
        _descent = new Descent(
            _problem,
            dimensions,
            run,
            _transformation is null ? null : _transformation.UpdateTargets
        )
        {
            Penalty = _transformation is null ? null : _transformation.Penalty,
        };
    }

    /// <summary>Fits from the given start, or else the classical one, and from any random starts.</summary>
    public Solution Solve(Configuration? start)
    {
        Configuration first = start?.Clone() ?? ClassicalStart.Find(_problem, _dimensions, _run);
        first = first.WithBias(_problem.Frame.HasBias);
        Solution best = SolveFrom(first);

        if (start is null && _options.Fit == FitKind.Ordinal)
        {
            // A strong distortion misleads the classical start, and cannot mislead one that sees only ranks.
            _transformation!.SetTargetsByRank(_dimensions);
            best = Better(best, SolveFrom(ClassicalStart.Find(_problem, _dimensions, _run)));
        }

        for (int k = 0; k < _options.RandomStarts; k++)
        {
            var random = Configuration.Random(first, IsFixed, new SeededRandom(_run.Seed, k));
            best = Better(best, SolveFrom(random));
        }

        // A later start that lost has left its own weights and targets behind.
        _relative?.Follow(best.Points);
        _transformation?.UpdateTargets(best.Points.Values);
        MonotoneCurve? curve = _transformation?.Curve();

        // Among few columns, one step at the curve's end can fit exactly and so escape the penalty. A line has none.
        bool hasEscaped =
            _options.Fit == FitKind.Ordinal
            && _transformation!.IsUnfolding
            && Unfolding.IsFlat(curve!, _given.Targets, _given.Excluded);
        if (hasEscaped)
        {
            return new Solver(_given, _dimensions, _options with { Fit = FitKind.Interval }, _run).Solve(start);
        }

        return best with
        {
            Curve = curve,
        };
    }

    public static Solution Better(Solution best, Solution other) =>
        other.Summary.Loss < best.Summary.Loss ? other : best;

    /// <summary>The problem under the weights that a weighting gives it at a finished map.</summary>
    public static StressProblem Weigh(StressProblem problem, Configuration points, Weighting weighting, RunContext run)
    {
        StressProblem weighted = problem with { Weights = FirstWeights(problem, weighting, run) };
        if (weighting == Weighting.Relative)
        {
            new RelativeWeights(weighted, problem.Weights, run).Follow(points);
        }

        return weighted;
    }

    /// <summary>The weights before there is a map. Relative ones only get their array here.</summary>
    private static double[]? FirstWeights(StressProblem problem, Weighting weighting, RunContext run) =>
        weighting switch
        {
            Weighting.Sammon => SammonWeights(problem, run),
            Weighting.Relative => new double[problem.Targets.Length],
            _ => problem.Weights,
        };

    /// <summary>The caller's weights over the targets (Sammon 1969).</summary>
    private static double[] SammonWeights(StressProblem problem, RunContext run)
    {
        double[] weights = new double[problem.Targets.Length];
        problem.Layout.ForEachShare(weights.Length, run, (first, end) =>
        {
            for (int pair = first; pair < end; pair++)
            {
                double given = problem.Weights?[pair] ?? 1;
                weights[pair] = problem.IsUsed(pair) ? given / Math.Max(problem.Targets[pair], MinSammonLength) : 0;
            }
        });
        return weights;
    }

    private bool IsFixed(int point, int axis) => _problem.Frame.IsFixed(point, axis, _dimensions);

    private Solution SolveFrom(Configuration points)
    {
        DescentSummary summary = _relative is null
            ? Descend(points, _options.MaxIterations)
            : DescendReweighting(points, _relative);
        return new Solution(points, _problem, summary, Curve: null);
    }

    private DescentSummary Descend(Configuration points, int iterations) =>
        _descent.Run(points, iterations, _options.Tolerance);

    /// <summary>
    /// Descends a little under the weights of the current map, again and again. Where the data fits badly such a move
    /// overshoots, and the map would swing without end, so each is shortened until it lowers the deviance. That is the
    /// summary's loss.
    /// </summary>
    private DescentSummary DescendReweighting(Configuration points, RelativeWeights weights)
    {
        weights.Reset();
        int used = Descend(points, Math.Min(IterationsBeforeReweighting, _options.MaxIterations)).Iterations;
        double[] before = new double[points.Values.Length];
        double deviance = Reweigh(points, weights);
        while (used < _options.MaxIterations)
        {
            points.Values.CopyTo(before, 0);
            DescentSummary move = Descend(points, Math.Min(IterationsPerReweighting, _options.MaxIterations - used));
            used += Math.Max(move.Iterations, 1);

            double reached = Reweigh(points, weights);
            int halvings = 0;
            while (reached > deviance + DevianceRounding && halvings < MaxHalvings)
            {
                TensorPrimitives.Lerp(before, points.Values, 0.5, points.Values);
                reached = Reweigh(points, weights);
                halvings++;
            }

            bool isSmallGain = deviance - reached <= (_options.Tolerance * deviance) + DevianceRounding;
            bool wasCutShort = !move.Converged && halvings == 0;
            if (isSmallGain && !wasCutShort)
            {
                return new DescentSummary(reached, used, true);
            }

            deviance = reached;
        }

        return new DescentSummary(deviance, used, false);
    }

    private double Reweigh(Configuration points, RelativeWeights weights)
    {
        if (_transformation is not null)
        {
            weights.Follow(points);
            _transformation.UpdateTargets(points.Values);

            // New weights give the targets a new size, which must not count against the map.
            double stretch = weights.Follow(points).Stretch;
            TensorPrimitives.Multiply(points.Values, stretch, points.Values);
        }

        return weights.Follow(points).Deviance;
    }
}
