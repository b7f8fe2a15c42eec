using System.Numerics.Tensors;
using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Scaling;

/// <summary>A fitted map, with the targets and weights that it was fitted to.</summary>
/// <param name="Points">The positions, in the problem's unit.</param>
/// <param name="Problem">The final targets and weights.</param>
/// <param name="Outcome">How the descent ended.</param>
/// <param name="Curve">From measured values to targets, in an interval or ordinal fit.</param>
internal sealed record Solution(Configuration Points, FitProblem Problem, DescentOutcome Outcome, MonotoneCurve? Curve);

/// <summary>
/// Runs the descent from each start, under the chosen weighting and transformation, and keeps the best map.
/// </summary>
internal sealed class Solver
{
    // Duplicates would get infinite weight. In typical distances, this caps it at 1,000 times the usual.
    private const double ShortestForSammon = 1e-3;

    // Relative weights follow the map, so a long descent on old ones is wasted.
    private const int IterationsPerReweighting = 8;

    // Heavy springs between points that are close only for the moment would lock a rough start in place.
    private const int IterationsBeforeReweighting = 100;

    // A move that still loses at a thousandth of its length starts from a minimum.
    private const int MostHalvings = 10;

    // The rounding of a mean deviance, whose terms are differences of numbers near 1.
    private const double DevianceRounding = 1e-15;

    private readonly FitProblem _problem;
    private readonly RelativeWeights? _relative;
    private readonly int _dimensions;
    private readonly SmacofOptions _options;
    private readonly RunContext _run;
    private readonly Transformation? _transformation;
    private readonly Descent _descent;

    public Solver(FitProblem problem, int dimensions, SmacofOptions options, RunContext run)
    {
        _dimensions = dimensions;
        _options = options;
        _run = run;
        _relative = options.Weighting == Weighting.Relative ? new RelativeWeights(problem, run) : null;
        _problem = problem with
        {
            Weights =
                options.Weighting == Weighting.Sammon
                    ? SammonWeights(problem, run)
                    : _relative?.Values ?? problem.Weights,
        };

        // A negative target pulls its pair onto one spot, where a relative weight would swamp the rest.
        _transformation =
            options.Fit == FitKind.Ratio
                ? null
                : new Transformation(_problem, options.Fit, run) { AllowsNegativeTargets = _relative is null };
        _descent = new Descent(
            _problem,
            dimensions,
            run,
            _transformation is null ? null : _transformation.UpdateTargets
        );
    }

    /// <summary>
    /// Fits from the given start, or else the classical one, and from any random starts. The start is moved in place.
    /// </summary>
    public Solution Solve(Configuration? start)
    {
        Solution? best = null;
        foreach (Configuration points in Starts(start))
        {
            DescentOutcome outcome = _relative is null
                ? Descend(points, _options.MaxIterations)
                : DescendReweighting(points, _relative);
            best =
                best is null || outcome.Loss < best.Outcome.Loss ? new Solution(points, _problem, outcome, null) : best;
        }

        // A later start that lost has left its own weights and targets behind.
        _relative?.Follow(best!.Points);
        _transformation?.UpdateTargets(best!.Points.Values);
        return best! with { Curve = _transformation?.Curve() };
    }

    /// <summary>The problem under the weights that a weighting gives it at a finished map.</summary>
    public static FitProblem Weigh(FitProblem problem, Configuration points, Weighting weighting, RunContext run)
    {
        RelativeWeights? relative = weighting == Weighting.Relative ? new RelativeWeights(problem, run) : null;
        relative?.Follow(points);
        return problem with
        {
            Weights = weighting == Weighting.Sammon ? SammonWeights(problem, run) : relative?.Values ?? problem.Weights,
        };
    }

    private static double[] SammonWeights(FitProblem problem, RunContext run)
    {
        double[] weights = new double[problem.Targets.Length];
        problem.Layout.ForEachShare(weights.Length, run, (first, end) =>
        {
            for (int pair = first; pair < end; pair++)
            {
                double target = problem.Targets[pair];
                weights[pair] = double.IsNaN(target)
                    ? 0
                    : (problem.Weights?[pair] ?? 1) / Math.Max(target, ShortestForSammon);
            }
        });
        return weights;
    }

    private IEnumerable<Configuration> Starts(Configuration? given)
    {
        Configuration first = (given ?? ClassicalStart.Find(_problem, _dimensions, _run)).WithBias(_problem.HasBias);
        yield return first;
        if (given is null && _options.Fit == FitKind.Ordinal)
        {
            // A strong distortion misleads the classical start, and cannot mislead one that sees only ranks.
            _transformation!.SetTargetsByRank(_dimensions);
            yield return ClassicalStart.Find(_problem, _dimensions, _run);
        }

        for (int k = 0; k < _options.RandomStarts; k++)
        {
            yield return Configuration.Random(
                first,
                (point, axis) => _problem.IsFixed(point, axis, _dimensions),
                new SeededRandom(_run.Seed, k)
            );
        }
    }

    private DescentOutcome Descend(Configuration points, int iterations) =>
        _descent.Run(points, iterations, _options.Tolerance);

    /// <summary>
    /// Descends a little under the weights of the current map, again and again. Where the data fits badly such a move
    /// overshoots, and the map would swing without end, so each is shortened until it lowers the deviance. That is the
    /// outcome's loss.
    /// </summary>
    private DescentOutcome DescendReweighting(Configuration points, RelativeWeights weights)
    {
        weights.Reset();
        int used = Descend(points, Math.Min(IterationsBeforeReweighting, _options.MaxIterations)).Iterations;
        double[] before = new double[points.Values.Length];
        double deviance = Reweigh(points, weights);
        while (used < _options.MaxIterations)
        {
            points.Values.CopyTo(before, 0);
            DescentOutcome move = Descend(points, Math.Min(IterationsPerReweighting, _options.MaxIterations - used));
            used += Math.Max(move.Iterations, 1);
            double reached = Reweigh(points, weights);
            int halvings = 0;
            for (; reached > deviance + DevianceRounding && halvings < MostHalvings; halvings++)
            {
                TensorPrimitives.Lerp(before, points.Values, 0.5, points.Values);
                reached = Reweigh(points, weights);
            }

            if (
                deviance - reached <= (_options.Tolerance * deviance) + DevianceRounding
                && (move.Converged || halvings > 0)
            )
            {
                return new DescentOutcome(reached, used, true);
            }

            deviance = reached;
        }

        return new DescentOutcome(deviance, used, false);
    }

    private double Reweigh(Configuration points, RelativeWeights weights)
    {
        if (_transformation is not null)
        {
            weights.Follow(points);
            _transformation.UpdateTargets(points.Values);

            // New weights give the targets a new size, which must not count against the map.
            TensorPrimitives.Multiply(points.Values, weights.Follow(points).Stretch, points.Values);
        }

        return weights.Follow(points).Deviance;
    }
}
