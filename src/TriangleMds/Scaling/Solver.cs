using System.Runtime.CompilerServices;

namespace TriangleMds;

/// <summary>A fitted map, with the targets and weights that it was fitted to.</summary>
/// <param name="Points">The positions, in the problem's unit.</param>
/// <param name="Problem">The final targets and weights.</param>
/// <param name="Outcome">How the descent ended.</param>
/// <param name="Curve">From measured values to targets, in an interval or ordinal fit.</param>
internal sealed record Solution(Configuration Points, FitProblem Problem, DescentOutcome Outcome, MonotoneCurve? Curve);

/// <summary>Runs the descent from each start, under the chosen weighting and transformation, and keeps the best map.</summary>
internal sealed class Solver
{
    // Duplicates would get infinite weight. In typical distances, these cap it at 1,000 and 2,500 times the usual.
    private const double ShortestForSammon = 1e-3;
    private const double ShortestForRelative = 0.02;

    // Relative weights follow the map, so a long descent on old ones is wasted. They have settled when none changes by this share.
    private const int IterationsPerReweighting = 8;
    private const double SettledWeights = 1e-4;

    private readonly FitProblem _problem;
    private readonly double[]? _givenWeights;
    private readonly int _dimensions;
    private readonly SmacofOptions _options;
    private readonly RunContext _run;
    private readonly Transformation? _transformation;
    private readonly Descent _descent;

    public Solver(FitProblem problem, int dimensions, SmacofOptions options, RunContext run)
    {
        (_givenWeights, _dimensions, _options, _run) = (problem.Weights, dimensions, options, run);
        _problem = options.Weighting == Weighting.Uniform ? problem : problem with { Weights = new double[problem.Targets.Length] };
        _transformation = options.Fit == FitKind.Ratio ? null : new Transformation(_problem, options.Fit, run);
        _descent = new Descent(_problem, dimensions, run, _transformation is null ? null : _transformation.UpdateTargets);
        if (options.Weighting == Weighting.Sammon)
        {
            SetWeights((_, pair) => double.IsNaN(problem.Targets[pair]) ? 0 : 1 / Math.Max(problem.Targets[pair], ShortestForSammon));
        }
    }

    /// <summary>Fits from the given start, or else the classical one, and from any random starts. The start is moved in place.</summary>
    public Solution Solve(Configuration? start)
    {
        Solution? best = null;
        foreach (Configuration points in Starts(start))
        {
            DescentOutcome outcome = _options.Weighting == Weighting.Relative ? DescendReweighting(points) : Descend(points, _options.MaxIterations);
            best = best is null || outcome.Loss < best.Outcome.Loss ? new Solution(points, _problem, outcome, null) : best;
        }

        // A later start that lost has left its own weights and targets behind.
        if (_options.Weighting == Weighting.Relative)
        {
            WeighByFittedDistance(best!.Points, blend: false);
        }

        _transformation?.UpdateTargets(best!.Points.Values);
        return best! with { Curve = _transformation?.Curve() };
    }

    private IEnumerable<Configuration> Starts(Configuration? given)
    {
        Configuration first = given ?? ClassicalStart.Find(_problem, _dimensions, _run);
        yield return first;
        if (given is null && _options.Fit == FitKind.Ordinal)
        {
            // A strong distortion misleads the classical start, and cannot mislead one that sees only ranks.
            _transformation!.SetTargetsByRank(_dimensions);
            yield return ClassicalStart.Find(_problem, _dimensions, _run);
        }

        for (int k = 0; k < _options.RandomStarts; k++)
        {
            yield return Configuration.Random(first, _problem.Pinned, new SeededRandom(_run.Seed, k));
        }
    }

    private DescentOutcome Descend(Configuration points, int iterations) => _descent.Run(points, iterations, _options.Tolerance);

    private DescentOutcome DescendReweighting(Configuration points)
    {
        SetWeights((_, _) => 1);
        DescentOutcome outcome = Descend(points, Math.Min(IterationsPerReweighting, _options.MaxIterations));
        int used = outcome.Iterations;
        for (int round = 0; used < _options.MaxIterations; round++)
        {
            double change = WeighByFittedDistance(points, blend: round > 0);
            outcome = Descend(points, Math.Min(IterationsPerReweighting, _options.MaxIterations - used));
            used += Math.Max(outcome.Iterations, 1);
            if (change < SettledWeights && outcome.Converged)
            {
                return outcome with { Iterations = used };
            }
        }

        return new DescentOutcome(outcome.Loss, used, false);
    }

    /// <summary>Going only half of the way keeps a close pair from swinging between heavy and light.</summary>
    private double WeighByFittedDistance(Configuration points, bool blend) => SetWeights((i, pair) =>
    {
        double fitted = Math.Max(points.Distance(i, _problem.Layout.Partner(i, pair)), ShortestForRelative);
        double given = _givenWeights?[pair] ?? 1;
        return blend && given > 0 ? Math.Sqrt(_problem.Weights![pair] / given) / fitted : 1 / (fitted * fitted);
    });

    /// <summary>Sets each weight to the caller's times a factor, and returns the largest relative change.</summary>
    private double SetWeights(Func<int, int, double> factor)
    {
        (PairLayout layout, double[] weights) = (_problem.Layout, _problem.Weights!);
        double[] changes = new double[layout.BlockCount];
        layout.ForEachRow(_run, [MethodImpl(MethodImplOptions.AggressiveOptimization)] (block, i) =>
        {
            double largest = changes[block];
            for (int pair = layout.RowStart(i); pair < layout.RowEnd(i); pair++)
            {
                double weight = (_givenWeights?[pair] ?? 1) * factor(i, pair);
                largest = weight > 0 ? Math.Max(largest, Math.Abs(1 - (weights[pair] / weight))) : largest;
                weights[pair] = weight;
            }

            changes[block] = largest;
        });
        return changes.Max();
    }
}
