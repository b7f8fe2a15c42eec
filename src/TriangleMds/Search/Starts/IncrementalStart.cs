using TriangleMds.Distances;
using TriangleMds.Locating;
using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Solving;

namespace TriangleMds.Search;

/// <summary>
/// A start for sparse networks, built by robust multilateration from the anchors or from one neighbourhood.
/// </summary>
/// <remarks>
/// Classical scaling fills the gaps with path lengths, which bend round every hole and shrink through every false link.
/// This uses only what agrees with the part that is placed, so the shape of the network does not matter.
/// </remarks>
internal sealed class IncrementalStart
{
    // A neighbourhood of this many points an axis has links to spare, and its search takes a millisecond.
    private const int SeedPointsPerAxis = 12;

    // Errors add up from point to point, so all placed points are refitted each time their number has grown by half.
    private const double GrowthBetweenFits = 1.5;
    private const int IterationsPerFit = 30;
    private const int IterationsPerFitWithMesh = 12;

    private readonly Problem _problem;
    private readonly Hypothesis _hypothesis;
    private readonly RunContext _run;
    private readonly Frontier _frontier;
    private readonly RobustLocator _locator;
    private readonly FlipAmbiguity _flips;

    private IncrementalStart(
        Problem problem,
        Hypothesis hypothesis,
        Configuration points,
        IEnumerable<int> placed,
        RunContext run
    )
    {
        // The edge of the placed part is less sure than its middle, so the tolerance is doubled.
        NoiseModel lenient = hypothesis.Noise with
        {
            Cutoff = 2 * hypothesis.Noise.Cutoff,
            Scale = new ScaleModel { Growth = hypothesis.Noise.Scale.Growth },
        };
        _problem = problem;
        _hypothesis = hypothesis with { Points = points, Noise = lenient };
        _run = run;
        _frontier = new Frontier(problem.Links, problem.FreeAxes);
        _locator = new RobustLocator(
            _hypothesis,
            problem.Frame,
            Math.Min(problem.Layout.MaxDegree, Relocation.MaxRanges / 4)
        );
        _flips = new FlipAmbiguity(_locator.Ranges);
        foreach (int point in placed)
        {
            _frontier.MarkPlaced(point);
        }
    }

    private Configuration Points => _hypothesis.Points;

    /// <summary>The map grown from a well-connected point, or null if that point's neighbours agree on none.</summary>
    public static Configuration? FromSeed(Problem problem, SeededRandom random, RunContext run)
    {
        PairLayout layout = problem.Layout;
        int centre = Enumerable
            .Range(0, SeedPointsPerAxis)
            .Select(_ => random.Next(layout.PointCount))
            .MaxBy(layout.Degree);
        IEnumerable<int> neighbours = problem.Links.Neighbours(centre).OrderByDescending(layout.Degree);
        Subproblem seed = problem.Among([centre, .. neighbours.Take(SeedPointsPerAxis * problem.Dimensions)], run);

        SearchResult found = MultiStart.Run(seed, search => ClassicalStarts.Unfiltered(search.Problem, run), run);
        Support support = found.Search.SupportOf(found.Best);
        int[] placed = [.. seed.Points.Where((_, k) => support.Kept(k) > problem.Dimensions + 1)];
        if (!found.Best.IsInformative || placed.Length <= problem.Dimensions)
        {
            return null;
        }

        return new IncrementalStart(problem, found.Best, seed.Lift(found.Best.Points, problem), placed, run).Grow();
    }

    /// <summary>The map grown from the anchors, under the noise of a hypothesis.</summary>
    public static Configuration FromAnchors(Problem problem, Hypothesis noise, RunContext run) =>
        new IncrementalStart(problem, noise, problem.NewMap(), problem.Roles.All(PointRole.Fixed), run).Grow();

    private Configuration Grow()
    {
        double nextFit = GrowthBetweenFits * _frontier.PlacedCount;
        while (_frontier.TryNext(out int point, out bool isLastTurn))
        {
            _run.Cancellation.ThrowIfCancellationRequested();
            Place(point, isLastTurn);
            if (_frontier.PlacedCount > nextFit)
            {
                nextFit = GrowthBetweenFits * _frontier.PlacedCount;
                RefitPlacedPoints();
            }
        }

        return Points;
    }

    /// <summary>A point that its placed neighbours do not localize waits for more of them, while it can.</summary>
    private void Place(int point, bool isLastTurn)
    {
        RangeSet ranges = _locator.Ranges;
        ranges.Load(_problem.Links, point, _frontier.IsPlaced);
        ReadOnlySpan<double> place = _locator.Locate([], new SeededRandom(_run.Seed, point), out double cost);

        bool isUnique = _flips.IsUnique(place);

        // The cost is about the number of ranges that disagree.
        double agreeing = ranges.Count - cost;
        bool isLocalized = isUnique && agreeing > Math.Max(ranges.Axes + 0.5, ranges.Count / 2.0);
        if (!isLocalized && !isLastTurn)
        {
            _frontier.Postpone(point);
            return;
        }

        bool isTie = !isUnique && _flips.Cost(_flips.Alternative) < cost + FlipAmbiguity.MinLead;
        bool takesAlternative =
            isTie
            && Clearance.IsGreater(_problem.Links, Points, _frontier.IsPlaced, point, _flips.Alternative, [.. place]);
        Points.SetPosition(point, takesAlternative ? _flips.Alternative : place);
        _frontier.MarkPlaced(point);
    }

    private void RefitPlacedPoints()
    {
        int[] placedPoints = [.. Enumerable.Range(0, Points.Count).Where(point => _frontier.IsPlaced[point])];
        Subproblem placed = _problem.Among(placedPoints, _run);
        StressProblem fit = StressProblem.Of(placed.Problem.Links, placed.Problem.Frame) with
        {
            Weights = null,
            BiasWeights = BiasPrior.InitialWeights(placed.Problem, 1),
        };
        Configuration part = placed.Restrict(Points);
        int iterations = MeshStep.Suits(fit, part.Dimensions) ? IterationsPerFitWithMesh : IterationsPerFit;
        var descent = new Descent(fit, part.Dimensions, _run);
        descent.Run(part, iterations, tolerance: 0, scale: _hypothesis.Noise.TypicalTolerance);
        Points.SetAmong(placed.Points, part);
    }
}
