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

    // Survey data is this good. Dissimilarities that only nearly fit are not.
    private const double MostNoiseBeyondDoubt = 0.002;

    // A table with fewer broken triangles than this is sound on the whole, even if no map fits it.
    private const double FewBrokenTriangles = 0.05;

    private readonly DistanceMatrix _distances;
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
    public Refinement(DistanceMatrix distances, FitProblem problem, int dimensions, AnchorFrame? anchors, TriangleFilter? filter, TmdsOptions options, RunContext run)
    {
        if (options.Fit != FitKind.Ratio)
        {
            Straightening.Apply(problem, dimensions, options.Fit, run);
        }

        (_distances, _problem, _dimensions, _anchors, _filter, _run) = (distances, problem, dimensions, anchors, filter, run);
        _rule = new TriangleRule(options.TriangleTolerance);
        _leastNoise = options.Fit == FitKind.Ratio ? NoiseModel.LeastLevel : LeastNoiseOfCurve;
        _free = anchors?.Link(problem, run) ?? problem;
        _sample = SearchSample.Of(_free, dimensions, run);
        _search = new ConsensusSearch(_sample.Problem, new NoiseEstimator(_sample.Problem, _leastNoise), run);
    }

    public FitProblem Sample => _sample.Problem;

    private bool HasBrokenTriangles => _filter is null || _filter.Counts.Histogram.Count > 1 || _filter.Counts.Triangles < _problem.PointCount;

    /// <summary>The best consensus of the sample in the given dimension.</summary>
    public Consensus Search(int dimensions) => _search.Best(SearchStarts.All(
        _sample.Problem, _filter?.Threshold is null ? null : (a, b) => _filter.Flags(_sample.Points[a], _sample.Points[b]), dimensions, _run));

    public Verdict Judge()
    {
        Verdict verdict = Decide();
        if (verdict is not { Rejected: { } rejected, Judge: { } judge })
        {
            return verdict;
        }

        double Residual(int i, int j, int pair) => Math.Abs(_problem.Targets[pair] - judge.Points.Distance(i, j));
        var support = PointSupport.Of(_problem.Layout, _distances.Values, rejected, _run);
        return verdict with
        {
            UnreliablePoints = support.UnreliablePoints(judge),
            Guard = PairGuard.Apply(_distances, rejected, support, _dimensions, _anchors?.Points ?? [], Residual, _run),
        };
    }

    private Verdict Decide()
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

        if (!HasBrokenTriangles && !IsBeyondDoubt(found.Noise))
        {
            // No pair can have a witness, so a better model would change nothing.
            return new Verdict(null) { Finding = Finding.OtherDimension };
        }

        var ladder = new DimensionLadder(_search, _rule, _run);
        Consensus lower = ladder.Descend(found);
        found = lower.Dimensions < found.Dimensions ? lower : ladder.Climb(found);
        _run.Report(TmdsStage.Refining, 0.6);
        bool hidesStructure = found.Noise.IsTelling && HiddenStructure.Explains(_sample.Problem, found, _rule, _run);
        bool residualIsProof = found.Noise.IsTight && !hidesStructure && (found.Dimensions <= _dimensions || found.Noise.IsExact);
        Verdict verdict = residualIsProof ? ByResidual(Extend(found)) : ByWitness(Extend(found));
        return verdict with
        {
            Finding = !found.Noise.IsTelling && IsChaotic(found.Noise, verdict.Rejected!) ? Finding.NoConsensus
                : !found.Noise.IsTelling || hidesStructure || found.Dimensions > _dimensions ? Finding.OtherDimension
                : Finding.Fits,
        };
    }

    /// <summary>Values that break no triangle are distances in some space. It takes a very close fit to call any of them wrong.</summary>
    private static bool IsBeyondDoubt(NoiseModel noise) =>
        noise.IsTight && (noise.Level < MostNoiseBeyondDoubt || (noise.IsExact && noise.InlierShare == 1));

    /// <summary>A triangle has three sides, so the rejected pairs account for at most three times their share of the triangles.</summary>
    private bool IsChaotic(NoiseModel noise, bool[] rejected) => _filter is null
        ? !noise.IsSignificant
        : _filter.Counts.BrokenTriangles >= (FewBrokenTriangles + (3.0 * rejected.AsSpan().Count(true) / _problem.KnownPairs())) * _filter.Counts.Triangles;

    private Consensus Extend(Consensus found)
    {
        bool isWhole = _sample.Points.Length == _free.PointCount;
        Configuration points = Relocation.Extend(_free, _sample.Points, found, isWhole ? [] : _search.Support(found).UnreliablePoints(found), _run);

        // Points outside the sample had no say in the map, and fit it a little less well.
        NoiseModel noise = isWhole ? found.Noise : new NoiseEstimator(_problem, _leastNoise).Fit(points);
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

    private Verdict ByWitness(Consensus judge)
    {
        bool[] rejected = new Witnesses(_problem, judge, _rule, _run).Convict(_sample.Points);
        if (_filter is null && !(judge.Noise.IsTelling && judge.Dimensions <= _dimensions))
        {
            Straightening.AcquitUnbroken(_distances, rejected, _rule, _run);
        }

        return Conclude(judge, rejected);
    }

    private Verdict Conclude(Consensus judge, bool[] rejected) => new(rejected)
    {
        Finding = Finding.Fits,
        Judge = judge,
        JudgeMends = judge.Dimensions > _dimensions,
    };
}
