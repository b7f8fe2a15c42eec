using System.Runtime.CompilerServices;

namespace TriangleMds;

/// <summary>Finds the map that the most pairs agree with the most closely.</summary>
/// <remarks>
/// From each start it anneals: the loss forgives large residuals, on a scale that shrinks down to the noise. It then settles
/// by least squares on the agreeing pairs, and moves the points that were stranded on the way.
/// </remarks>
internal sealed class ConsensusSearch(FitProblem problem, NoiseEstimator noise, RunContext run)
{
    // The scale must not shrink faster than the map follows, or points are stranded. A sparse map follows slowly.
    private const double Cooling = 0.6;
    private const int DenseIterationsPerRound = 12;
    private const int SparseIterationsPerRound = 40;
    private const double RoundTolerance = 1e-5;

    // At three deviations the loss still uses nearly all of the good pairs.
    private const double LastScaleInDeviations = 3;

    // A consensus of a minority hides in what looks like wide noise until the scale is this small.
    private const double LastScaleInWideNoise = 0.03;

    // So few outliers come this close to the truth that settling can take over.
    private const double LastScale = 1e-3;

    private const int IterationsPerSettling = 60;
    private const double SettlingTolerance = 1e-6;
    private const int MostSettlings = 30;
    private const int MostRelocations = 12;

    // In nats a pair: less progress than this is not worth another round, and two maps this close are the same map.
    private const double LeastProgress = 0.002;
    private const double SameEvidence = 0.02;

    private readonly FitProblem _agreeing = problem with { Targets = new double[problem.Targets.Length] };

    public FitProblem Problem => problem;

    /// <summary>Tries starts until one is exact or two find the same tight map.</summary>
    public Consensus Best(IEnumerable<Configuration> starts)
    {
        Consensus? best = null;
        foreach (Configuration start in starts)
        {
            Consensus found = From(start);
            bool confirmed = found.Noise.IsTight && Math.Abs(found.Evidence - (best?.Evidence ?? double.NaN)) < SameEvidence;
            best = Consensus.Better(best, found);
            if (confirmed || (best.Noise is { IsExact: true, IsTight: true } && Support(best).WeakPoints().Length == 0))
            {
                break;
            }
        }

        return best!;
    }

    public Consensus From(Configuration start) => Improve(Anneal(start));

    public Consensus Assess(Configuration points) => new(points, noise.Fit(points));

    public PointSupport Support(Consensus consensus) => PointSupport.Of(problem.Layout, problem.Targets, consensus.Dissenters(problem, run), run);

    public Consensus Improve(Consensus consensus)
    {
        consensus = Settle(consensus);
        for (int round = 0; round < MostRelocations && consensus.Noise.IsTelling; round++)
        {
            Configuration points = consensus.Points.Clone();
            if (Relocation.MoveStranded(problem, new Consensus(points, consensus.Noise), Support(consensus).WeakPoints(), round, run) == 0)
            {
                break;
            }

            consensus = Settle(Assess(points));
        }

        return consensus;
    }

    private Consensus Anneal(Configuration points)
    {
        var descent = new Descent(problem, points.Dimensions, run);
        int iterations = problem.Layout.IsDense ? DenseIterationsPerRound : SparseIterationsPerRound;
        Consensus best = Assess(points.Clone());
        if (best.Noise is { IsExact: true, InlierShare: 1 })
        {
            return best;
        }

        for (double scale = Math.Max(LastScale, noise.LargeResidual(points)); ; scale *= Cooling)
        {
            descent.Run(points, iterations, RoundTolerance, scale);
            Consensus reached = Assess(points.Clone());
            best = Consensus.Better(best, reached);
            bool atNoise = scale < LastScaleInDeviations * reached.Noise.Level;
            if (scale <= LastScale || (atNoise && (reached.Noise.IsTight || scale < LastScaleInWideNoise)))
            {
                return best;
            }
        }
    }

    private Consensus Settle(Consensus consensus)
    {
        var descent = new Descent(_agreeing, consensus.Dimensions, run);
        for (int round = 0; round < MostSettlings; round++)
        {
            KeepAgreeing(consensus.Dissenters(problem, run));
            Configuration points = consensus.Points.Clone();
            descent.Run(points, IterationsPerSettling, SettlingTolerance);
            (double before, consensus) = (consensus.Evidence, Assess(points));
            if (!(consensus.Evidence > before + LeastProgress))
            {
                break;
            }
        }

        return consensus;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void KeepAgreeing(bool[] dissent)
    {
        (double[] all, double[] agreeing) = (problem.Targets, _agreeing.Targets);
        for (int pair = 0; pair < dissent.Length; pair++)
        {
            agreeing[pair] = dissent[pair] ? double.NaN : all[pair];
        }
    }
}
