namespace TriangleMds;

/// <summary>Gives each pair its final verdict.</summary>
/// <remarks>
/// It searches a sample of the points for a consensus, lets the evidence choose that model's dimension, and carries it over to
/// all points. If the model is tight and fits the dimension asked for, a residual outside its noise convicts a pair.
/// Otherwise the pair also needs a witness.
/// </remarks>
internal sealed class Refinement
{
    // The rising curve of an interval or ordinal fit is only known about this well.
    private const double LeastNoiseOfCurve = 0.002;

    private readonly FitProblem _problem;
    private readonly FitProblem _free;
    private readonly int _dimensions;
    private readonly AnchorFrame? _anchors;
    private readonly TriangleFilter? _filter;
    private readonly TriangleRule _rule;
    private readonly double _leastNoise;
    private readonly RunContext _run;
    private readonly SearchSample _sample;
    private readonly ConsensusSearch _search;

    /// <summary>For an interval or ordinal fit, this turns the problem's targets into distances.</summary>
    public Refinement(FitProblem problem, int dimensions, AnchorFrame? anchors, TriangleFilter? filter, TmdsOptions options, RunContext run)
    {
        if (options.Fit != FitKind.Ratio)
        {
            Straightening.Apply(problem, dimensions, options.Fit, run);
        }

        (_problem, _dimensions, _anchors, _filter, _run) = (problem, dimensions, anchors, filter, run);
        _rule = new TriangleRule(options.TriangleTolerance);
        _leastNoise = options.Fit == FitKind.Ratio ? NoiseModel.LeastLevel : LeastNoiseOfCurve;
        _free = anchors?.Link(problem, run) ?? problem;
        _sample = SearchSample.Of(_free, dimensions, run);
        _search = new ConsensusSearch(_sample.Problem, new NoiseEstimator(_sample.Problem, _leastNoise), run);
        Ladder = new DimensionLadder(_search, _rule, run);
    }

    public DimensionLadder Ladder { get; }

    public FitProblem Sample => _sample.Problem;

    private bool HasBrokenTriangles => _filter is null || _filter.Counts.Histogram.Count > 1;

    /// <summary>The best consensus of the sample in the given dimension.</summary>
    public Consensus Search(int dimensions) => _search.Best(SearchStarts.All(
        _sample.Problem, _filter?.Threshold is null ? null : (a, b) => _filter.Flags(_sample.Points[a], _sample.Points[b]), dimensions, _run));

    public Verdict Judge(DistanceMatrix distances)
    {
        Verdict verdict = Judge();
        if (verdict is not { Rejected: { } rejected, Judge: { } judge })
        {
            return verdict;
        }

        double Residual(int i, int j, int pair) => Math.Abs(_problem.Targets[pair] - judge.Points.Distance(i, j));
        return verdict with { Guard = PairGuard.Apply(distances, rejected, _dimensions, _anchors?.Points ?? [], Residual, _run) };
    }

    private Verdict Judge()
    {
        if (_sample.Problem.KnownPairs() <= _sample.Problem.FreeCoordinates(_dimensions))
        {
            // Any values fit a map with this much freedom.
            return new Verdict(null);
        }

        Consensus found = Search(_dimensions);
        _run.Report(TmdsStage.Refining, 0.45);
        if (_anchors is not null && TieToAnchors(found, _anchors) is { Noise.IsTight: true } tied)
        {
            return ByResidual(tied);
        }

        if (!HasBrokenTriangles && !found.Noise.IsTight)
        {
            // No pair can have a witness, so a better model would change nothing.
            return new Verdict(null) { Judge = Extend(found) };
        }

        Consensus lower = Ladder.Descend(found);
        found = lower.Dimensions < found.Dimensions ? lower : Ladder.Climb(found);
        _run.Report(TmdsStage.Refining, 0.6);
        Consensus judge = Extend(found);
        return found.Noise.IsTight && (found.Dimensions <= _dimensions || found.Noise.IsExact) ? ByResidual(judge) : ByWitness(judge);
    }

    private Consensus Extend(Consensus found)
    {
        Configuration points = _sample.Extend(_free, found, _search.Support(found), _run);

        // Points outside the sample had no say in the map, and fit it a little less well.
        NoiseModel noise = _sample.Points.Length == points.Count ? found.Noise : new NoiseEstimator(_problem, _leastNoise).Fit(points);
        return new Consensus(points, noise.Level is var level && level > found.Noise.Level && double.IsFinite(level) ? noise : found.Noise);
    }

    /// <summary>The anchors' known positions may correct the free map, so the search goes on with them pinned.</summary>
    private Consensus TieToAnchors(Consensus found, AnchorFrame anchors)
    {
        FitProblem pinned = anchors.Pin(_problem) with { Weights = null };
        var search = new ConsensusSearch(pinned, new NoiseEstimator(pinned, _leastNoise), _run);
        Configuration start = anchors.Adopt(Extend(found).Points, _problem.Unit);
        Consensus settled = search.Improve(search.Assess(start.Clone()));
        bool holds = settled.Noise.IsTight && !search.Support(settled).WeakPoints().Intersect(anchors.Points).Any();
        return holds ? settled : Consensus.Better(settled, search.From(start));
    }

    private Verdict ByResidual(Consensus judge) =>
        Conclude(judge, judge.Dissenters(_problem, _run)) with { JudgeIsStart = judge.Dimensions == _dimensions || (judge.Dimensions < _dimensions && judge.Noise.IsExact) };

    private Verdict ByWitness(Consensus judge) =>
        Conclude(judge, Witnesses.Convict(_problem, judge.Dissenters(_problem, _run), _sample.Points, _rule, _run));

    private Verdict Conclude(Consensus judge, bool[] rejected) => new(rejected)
    {
        Judge = judge,
        JudgeMends = judge.Dimensions > _dimensions,
        UnreliablePoints = PointSupport.Of(_problem.Layout, _problem.Targets, rejected, _run).UnreliablePoints(judge),
    };
}
