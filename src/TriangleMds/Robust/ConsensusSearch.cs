using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Solving;

namespace TriangleMds.Robust;

/// <summary>Finds the map that the most pairs agree with the most closely.</summary>
/// <remarks>
/// From each start it anneals down to the noise, fits the inliers by least squares, and moves the points that were
/// stranded on the way.
/// </remarks>
internal sealed class ConsensusSearch
{
    // The scale must not shrink faster than the map follows, or points are stranded. A network follows slowly.
    private const double Cooling = 0.6;
    private const int IterationsPerRound = 12;
    private const int IterationsPerRoundOfNetwork = 40;
    private const double RoundTolerance = 1e-5;

    // Where a grown network closes a loop, its two ends may be this far apart though every other pair fits.
    private const double FirstScaleOfNetwork = 0.5;

    // A consensus of a minority hides in what looks like wide noise until the scale is this small.
    private const double LastScaleInWideNoise = 0.03;

    // So few outliers come this close to the truth that least squares on the inliers can take over.
    private const double LastScale = 1e-3;

    private const int MostRelocations = 12;

    // In nats a pair: two maps this close are the same map. In a network a fold costs only a few pairs, so it takes
    // more.
    private const double SameEvidence = 0.02;

    // In a map this small one outlier passes for noise on all its pairs, and a full search costs next to nothing.
    private const int MostPairsIfTiny = 200;

    // A second start takes seconds in a larger network, so a first one that shows no seam of rejected pairs and no fold
    // is enough.
    private const int MostPairsToConfirm = 30_000;

    // Two parts that each fit, but are mirrored against each other, hold fewer of the pairs than this.
    private const double LeastShareOfOneMap = 0.7;

    // Trying every point costs the cube of the dimension, and layouts that are mostly flat belong to the plane and to
    // space.
    private const int MostDimensionsToDoubtAll = 3;

    private readonly InlierFit _inlierFit;
    private readonly RunContext _run;
    private readonly bool _isNetwork;
    private readonly bool _isTiny;
    private readonly bool _isLargeNetwork;

    public ConsensusSearch(FitProblem problem, double leastDeviation, RunContext run)
    {
        Problem = problem;
        _run = run;
        Sample = new PairSample(problem, leastDeviation);
        Split = new InlierSplit(Sample);
        _inlierFit = new InlierFit(problem, Split, run);
        _isNetwork = problem.IsNetwork();
        _isTiny = problem.KnownPairs() < MostPairsIfTiny;
        _isLargeNetwork = _isNetwork && problem.KnownPairs() > MostPairsToConfirm;
    }

    public FitProblem Problem { get; }

    public PairSample Sample { get; }

    public InlierSplit Split { get; }

    /// <summary>
    /// Tries starts until one is exact or two find the same tight map. Returns what each found, best first.
    /// </summary>
    public List<Consensus> From(IEnumerable<Configuration> starts)
    {
        List<Consensus> all = [];
        Consensus? best = null;
        double bestCost = 0;
        foreach (Configuration start in starts)
        {
            if (
                _isLargeNetwork
                && all.Count == 0
                && Improve(Split.Assess(start.Clone())) is { IsTight: true, InlierShare: > LeastShareOfOneMap } grown
                && Support(grown).IsEven()
                && CostOfFolds(grown) == 0
            )
            {
                return [grown];
            }

            Consensus found = From(start);
            double cost = CostOfFolds(found);
            bool confirmed =
                !_isTiny
                && found.IsTight
                && cost + bestCost == 0
                && Math.Abs(found.Evidence - (best?.Evidence ?? double.NaN))
                    < (_isNetwork ? Consensus.ClearLead / Sample.Pairs.Length : SameEvidence);
            all.Add(found);
            if (best is null || found.Evidence - cost > best.Evidence - bestCost)
            {
                best = found;
                bestCost = cost;
            }

            if (confirmed || (IsPerfect(best) && best.InlierShare >= (_isNetwork || _isTiny ? 1 : LeastShareOfOneMap)))
            {
                break;
            }
        }

        // A map with more evidence than the best one lost by its folds, and must not win later without them.
        return [.. all.Where(found => !(found.Evidence > best?.Evidence)).OrderByDescending(found => found.Evidence)];
    }

    public Consensus From(Configuration start) => Improve(Anneal(start));

    /// <summary>Whether the map is exact for every point.</summary>
    public bool IsPerfect(Consensus consensus) =>
        consensus is { IsExact: true, IsTight: true } && Support(consensus).WeaklyHeld(consensus).Length == 0;

    public PointSupport Support(Consensus consensus) =>
        PointSupport.Of(Problem, consensus.Dissenters(Problem, _run), _run);

    /// <summary>Least squares on the inliers.</summary>
    public Consensus Refit(Consensus consensus) => _inlierFit.Run(consensus);

    /// <summary>The search from a map that is nearly right.</summary>
    public Consensus Improve(Consensus consensus)
    {
        consensus = _inlierFit.Run(consensus);
        if (
            !_isNetwork
            && consensus.IsTelling
            && ThinMap.Of(Problem, consensus, _run) is { } thin
            && thin.Mended() is { } mended
        )
        {
            Consensus moved = consensus with { Points = mended };
            consensus = _inlierFit.Run(
                Split.Assess(
                    consensus.IsExact ? Relocation.Polish(Problem, moved, thin.IsMirrored, _run).Points : mended
                )
            );
        }

        for (int round = 0; round < MostRelocations && consensus.IsTelling; round++)
        {
            Configuration points = consensus.Points.Clone();
            if (
                Relocation.MoveStranded(
                    Problem,
                    consensus with
                    {
                        Points = points,
                    },
                    WorthMoving(consensus),
                    round,
                    _run
                ) == 0
            )
            {
                break;
            }

            double before = consensus.Evidence;
            consensus = _inlierFit.Run(Split.Assess(points));
            if (consensus.Evidence < before + InlierFit.LeastProgress)
            {
                break;
            }
        }

        return consensus;
    }

    /// <summary>
    /// In nats a pair, as the evidence is. Each overlap counts as strongly against a map as a decisive lead does.
    /// </summary>
    private double CostOfFolds(Consensus consensus) =>
        !_isNetwork
            ? 0
            : Consensus.DecisiveLead
                * Folds.Overlaps(Problem, consensus.Points, _run.Cancellation).Length
                * Sample.Share
                / Sample.Pairs.Length;

    /// <summary>
    /// A point that is mirrored across a line of most of the others loses hardly any pairs, so an exact map doubts
    /// every point that lost one.
    /// </summary>
    private int[] WorthMoving(Consensus consensus)
    {
        PointSupport support = Support(consensus);
        return consensus is { IsExact: true, Dimensions: <= MostDimensionsToDoubtAll }
            ? [.. Enumerable.Range(0, Problem.PointCount).Where(point => support.Rejected[point] > 0)]
            : support.Lagging();
    }

    private Consensus Anneal(Configuration points)
    {
        Consensus best = Split.Assess(points.Clone());
        Consensus reached = best;
        if (best is { IsExact: true, InlierShare: 1 })
        {
            return best;
        }

        // At twice the upper quartile of the residuals, the loss ignores only wild values.
        var descent = new Descent(Problem with { Weights = null }, points.Dimensions, _run);
        double first = Math.Max(_isNetwork ? FirstScaleOfNetwork : LastScale, 2 * Split.ResidualQuantile(points, 0.75));
        Annealing.Run(first, LastScale, Cooling, scale =>
        {
            descent.Run(points, _isNetwork ? IterationsPerRoundOfNetwork : IterationsPerRound, RoundTolerance, scale);

            // The noise only falls on the way, so it needs no new estimate while the scale is above the last one.
            if (scale <= LastScale || scale <= ErrorModel.LeastCutoff * reached.Errors.Deviation)
            {
                reached = Split.Assess(points.Clone());
                best = Consensus.Better(best, reached);
            }

            bool atNoise = scale < ErrorModel.LeastCutoff * reached.Errors.Deviation;
            return !atNoise || _isTiny || !(reached.IsTight || scale < LastScaleInWideNoise);
        });
        return best;
    }
}
