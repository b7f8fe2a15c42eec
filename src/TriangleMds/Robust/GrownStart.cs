namespace TriangleMds;

/// <summary>A start for sparse networks, grown point by point from the consensus of one neighbourhood.</summary>
/// <remarks>
/// Classical scaling fills the gaps with path lengths, which bend round every hole and shrink through every false link.
/// Growing uses only what agrees with the part already placed, so the shape of the network does not matter.
/// </remarks>
internal sealed class GrownStart
{
    // A neighbourhood of this many points a dimension has pairs to spare, and its search takes a millisecond.
    private const int SeedPointsPerDimension = 12;

    // Errors add up from point to point, so all placed points are refitted each time their number has grown by half.
    private const double GrowthBetweenFits = 1.5;
    private const int IterationsPerFit = 30;

    // The edge of the placed part is less sure than its middle.
    private const double Leniency = 2;

    private readonly FitProblem _problem;
    private readonly Consensus _map;
    private readonly RunContext _run;
    private readonly bool[] _placed;
    private readonly int[] _placedNeighbours;
    private readonly PriorityQueue<int, int> _frontier = new();
    private readonly Queue<int> _postponed = new();
    private int _placedCount;

    private GrownStart(FitProblem problem, int dimensions, NoiseModel noise, RunContext run)
    {
        (_problem, _run) = (problem, run);
        _map = new Consensus(new Configuration(problem.PointCount, dimensions), noise with { Reach = Leniency * noise.Reach });
        (_placed, _placedNeighbours) = (new bool[problem.PointCount], new int[problem.PointCount]);
    }

    /// <summary>The map grown from a well-connected point, or null if that point's neighbours agree on none.</summary>
    public static Configuration? Find(FitProblem problem, int dimensions, SeededRandom random, RunContext run)
    {
        PairLayout layout = problem.Layout;
        int centre = Enumerable.Range(0, SeedPointsPerDimension).Select(_ => random.Next(layout.PointCount)).MaxBy(layout.Degree);
        int[] seed =
        [
            centre,
            .. Enumerable.Range(0, layout.Degree(centre)).Select(k => layout.Neighbour(centre, k).Point).Distinct()
                .OrderByDescending(layout.Degree).Take(SeedPointsPerDimension * dimensions),
        ];
        FitProblem local = problem.Among(seed);
        var search = new ConsensusSearch(local, new NoiseEstimator(local), run);
        Consensus found = search.Best(SearchStarts.All(local, null, dimensions, run));
        if (!found.Noise.IsTelling)
        {
            return null;
        }

        var growth = new GrownStart(problem, dimensions, found.Noise, run);
        PointSupport support = search.Support(found);
        foreach (int k in Enumerable.Range(0, seed.Length).Where(k => support.Kept(k) > dimensions + 1))
        {
            growth.Add(seed[k], found.Points.Position(k));
        }

        return growth._placedCount > dimensions ? growth.Grow() : null;
    }

    /// <summary>The point with the most placed neighbours goes next. One that they do not hold firmly waits for more of them, or for the end.</summary>
    private Configuration Grow()
    {
        var ranges = new Ranges(_map.Dimensions, _problem.Layout.MaxDegree);
        var locator = new Locator(ranges);
        for (double nextFit = GrowthBetweenFits * _placedCount; NextPoint() is (int point, bool lastResort);)
        {
            _run.Cancellation.ThrowIfCancellationRequested();
            ranges.Load(_problem, _map, point, _placed);
            double[] position = new double[_map.Dimensions];
            locator.Locate(position, _map.Noise, new SeededRandom(_run.Seed, point));
            double agreeing = ranges.Count - ranges.Loss(position);
            if (lastResort || agreeing > Math.Max(_map.Dimensions + 0.5, ranges.Count / 2.0))
            {
                Add(point, position);
            }
            else
            {
                _postponed.Enqueue(point);
            }

            if (_placedCount > nextFit)
            {
                nextFit = GrowthBetweenFits * _placedCount;
                FitProblem among = _problem.Select((i, j, target) => _placed[i] && _placed[j] ? target : double.NaN, _run);
                new Descent(among, _map.Dimensions, _run).Run(_map.Points, IterationsPerFit, 0, _map.Noise.Tolerance(1));
            }
        }

        return _map.Points;
    }

    private (int Point, bool LastResort)? NextPoint()
    {
        // A point is queued again with each new neighbour, and only its newest entry counts.
        while (_frontier.TryDequeue(out int point, out int priority))
        {
            if (!_placed[point] && -priority == _placedNeighbours[point])
            {
                return (point, false);
            }
        }

        while (_postponed.TryDequeue(out int point))
        {
            if (!_placed[point])
            {
                return (point, true);
            }
        }

        return null;
    }

    private void Add(int point, double[] position)
    {
        _map.Points.SetPosition(point, position);
        (_placed[point], _placedCount) = (true, _placedCount + 1);
        for (int k = 0; k < _problem.Layout.Degree(point); k++)
        {
            if (_problem.Layout.Neighbour(point, k).Point is var next && !_placed[next])
            {
                _frontier.Enqueue(next, -++_placedNeighbours[next]);
            }
        }
    }
}
