using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Robust;
using TriangleMds.Solving;
using TriangleMds.Trust;

namespace TriangleMds.Results;

/// <summary>
/// What a result keeps of its fit, for the work that waits until it is asked for. It holds no array of the pairs' size
/// but the verdict's marks.
/// </summary>
internal sealed class FitRecord(
    DistanceMatrix distances,
    TmdsOptions options,
    Verdict verdict,
    Solution solution,
    FittedMap map,
    double rmsResidual
)
{
    private readonly FitProblem _shape = solution.Problem with { Targets = [], Weights = null };
    private readonly Verdict _verdict = verdict with
    {
        Weighted = null,
        BiasStiffness = verdict.IsModelTheMap ? verdict.BiasStiffness : solution.Problem.BiasWeights?[0] ?? 1,
    };

    /// <summary>The finished fit with all its measurements, which are written into the given array.</summary>
    public FinishedFit Reload(double[] targets, RunContext run, bool holdsThemAlready = false)
    {
        FitProblem problem = _shape with { Targets = targets, Weights = FitProblem.WeightsOf(distances) };
        if (options.Fit == FitKind.Ratio && !holdsThemAlready)
        {
            problem.Load(distances, null, run);
        }
        else if (options.Fit != FitKind.Ratio)
        {
            problem.Layout.ForEachShare(targets.Length, run, (first, end) =>
            {
                for (int pair = first; pair < end; pair++)
                {
                    targets[pair] = map.ToTarget(distances.Values[pair]);
                }
            });
        }

        bool isLearned = _verdict.IsModelTheMap && options.Fit == FitKind.Ratio;
        return new FinishedFit(problem, map.Points, _verdict, rmsResidual)
        {
            Learned = isLearned ? _verdict.Model! with { Points = map.Points } : null,
        };
    }

    public double[] Covariances(int[] doubtful)
    {
        var run = new RunContext(options.Seed, options.MaxThreads);
        FinishedFit fit = Reload(new double[distances.Values.Length], run);
        return PointCovariances.Of(
            fit.Learned is null
                ? fit with
                {
                    Problem = Solver.Weigh(fit.Problem, fit.Points, options.Weighting, run),
                }
                : fit,
            doubtful,
            run
        );
    }

    public PointPlacer Placer(int[] doubtful, Lazy<double[]> covariances) =>
        new(
            map,
            Reload(new double[distances.Values.Length], new RunContext(options.Seed, options.MaxThreads)),
            doubtful,
            covariances,
            options.Seed
        );
}
