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

    // Where a grown network closes a loop, its two ends may be this far apart though every other pair fits.
    private const double FirstScaleOfNetwork = 0.5;

    // At three deviations the loss still uses nearly all of the good pairs.
    private const double LastScaleInDeviations = 3;

    // A consensus of a minority hides in what looks like wide noise until the scale is this small.
    private const double LastScaleInWideNoise = 0.03;

    // So few outliers come this close to the truth that settling can take over.
    private const double LastScale = 1e-3;

    private const int MostRelocations = 12;

    // In nats a pair: two maps this close are the same map.
    private const double SameEvidence = 0.02;

    // In a map this small one outlier passes for noise on all its pairs, and a full search costs next to nothing.
    private const int MostPairsIfTiny = 200;

    // Two parts that each fit, but are mirrored against each other, hold fewer of the pairs than this.
    private const double LeastShareOfOneMap = 0.7;

    // Trying every point costs the cube of the dimension, and layouts that are mostly flat belong to the plane and to space.
    private const int MostDimensionsToDoubtAll = 3;

    private readonly Settling _settling = new(problem, noise, run);

    public FitProblem Problem => problem;

    private bool IsTiny => problem.Targets.Length < MostPairsIfTiny;

    /// <summary>Tries starts until one is exact or two find the same tight map.</summary>
    public Consensus Best(IEnumerable<Configuration> starts)
    {
        Consensus? best = null;
        foreach (Configuration start in starts)
        {
            Consensus found = From(start);
            bool confirmed = !IsTiny && found.Noise.IsTight && Math.Abs(found.Evidence - (best?.Evidence ?? double.NaN)) < SameEvidence;
            best = Consensus.Better(best, found);
            if (confirmed || (IsPerfect(best) && best.Noise.InlierShare >= (problem.Layout.IsDense && !IsTiny ? LeastShareOfOneMap : 1)))
            {
                break;
            }
        }

        return best!;
    }

    public Consensus From(Configuration start) => Improve(Anneal(start));

    public Consensus Assess(Configuration points) => _settling.Assess(points);

    /// <summary>Whether the map is exact for every point.</summary>
    public bool IsPerfect(Consensus consensus) => consensus.Noise is { IsExact: true, IsTight: true } && Support(consensus).UnreliablePoints(consensus).Length == 0;

    public PointSupport Support(Consensus consensus) => PointSupport.Of(problem.Layout, problem.Targets, consensus.Dissenters(problem, run), run);

    public Consensus Improve(Consensus consensus)
    {
        consensus = _settling.Run(consensus);
        for (int round = 0; round < MostRelocations && consensus.Noise.IsTelling; round++)
        {
            Configuration points = consensus.Points.Clone();
            if (Relocation.MoveStranded(problem, new Consensus(points, consensus.Noise), WorthMoving(consensus), round, run) == 0)
            {
                break;
            }

            (double before, consensus) = (consensus.Evidence, _settling.Run(Assess(points)));
            if (consensus.Evidence < before + Settling.LeastProgress)
            {
                break;
            }
        }

        return consensus;
    }

    /// <summary>A point that is mirrored across a line of most of the others loses hardly any pairs, so an exact map doubts every point that lost one.</summary>
    private int[] WorthMoving(Consensus consensus)
    {
        PointSupport support = Support(consensus);
        return consensus is { Noise.IsExact: true, Dimensions: <= MostDimensionsToDoubtAll }
            ? [.. Enumerable.Range(0, problem.PointCount).Where(point => support.Rejected[point] > 0)]
            : support.WeakPoints();
    }

    private Consensus Anneal(Configuration points)
    {
        var descent = new Descent(problem, points.Dimensions, run);
        int iterations = problem.Layout.IsDense ? DenseIterationsPerRound : SparseIterationsPerRound;
        Consensus best = Assess(points.Clone()), reached = best;
        if (best.Noise is { IsExact: true, InlierShare: 1 })
        {
            return best;
        }

        for (double scale = Math.Max(problem.Layout.IsDense ? LastScale : FirstScaleOfNetwork, noise.LargeResidual(points)); ; scale *= Cooling)
        {
            descent.Run(points, iterations, RoundTolerance, scale);

            // The noise only falls on the way, so it needs no new estimate while the scale is above the last one.
            if (scale > LastScale && scale > LastScaleInDeviations * reached.Noise.Level)
            {
                continue;
            }

            reached = Assess(points.Clone());
            best = Consensus.Better(best, reached);
            bool atNoise = scale < LastScaleInDeviations * reached.Noise.Level;
            if (scale <= LastScale || (atNoise && !IsTiny && (reached.Noise.IsTight || scale < LastScaleInWideNoise)))
            {
                return best;
            }
        }
    }
}
