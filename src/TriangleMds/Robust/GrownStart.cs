using System.Numerics.Tensors;
using TriangleMds.Distances;
using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Solving;

namespace TriangleMds.Robust;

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
    private const int IterationsPerFitOfLargeNetwork = 12;

    // Points with so many placed neighbours, and a quarter of all theirs, go in turn. Always taking the best one would
    // send long fingers along the dense places, which drift apart and leave a seam where they meet.
    private const int ReadyNeighboursPerAxis = 4;
    private const int NeighboursPerReadyOne = 4;

    // More ranges than this place a point no better.
    private const int MostRanges = 128;

    // The edge of the placed part is less sure than its middle.
    private const double Leniency = 2;

    private readonly FitProblem _problem;
    private readonly Consensus _map;
    private readonly RunContext _run;
    private readonly bool[] _placed;
    private readonly int[] _placedNeighbours;
    private readonly Queue<int> _ready = new();
    private readonly PriorityQueue<int, int> _frontier = new();
    private readonly PriorityQueue<int, int> _postponed = new();
    private int _placedCount;

    private GrownStart(FitProblem problem, Consensus seed, Configuration points, RunContext run)
    {
        _problem = problem with { Weights = null };
        _run = run;
        _map = seed with
        {
            Points = points,
            Errors = seed.Errors with
            {
                Cutoff = Leniency * seed.Errors.Cutoff,
                Scale = new NoiseScale(seed.Errors.Scale.Growth, 0),
            },
        };
        _placed = new bool[problem.PointCount];
        _placedNeighbours = new int[problem.PointCount];
    }

    /// <summary>The map grown from a well-connected point, or null if that point's neighbours agree on none.</summary>
    public static Configuration? Find(FitProblem problem, int dimensions, SeededRandom random, RunContext run)
    {
        PairLayout layout = problem.Layout;
        int centre = Enumerable
            .Range(0, SeedPointsPerDimension)
            .Select(_ => random.Next(layout.PointCount))
            .MaxBy(layout.Degree);
        int[] seed =
        [
            centre,
            .. layout
                .Neighbours(centre)
                .Where(next => !problem.IsLimit(next.Pair))
                .Select(next => next.Point)
                .Distinct()
                .OrderByDescending(layout.Degree)
                .Take(SeedPointsPerDimension * dimensions),
        ];
        var search = new ConsensusSearch(problem.Among(seed, keepRepeats: false, run), ErrorModel.LeastDeviation, run);
        Consensus found = search.From(SearchStarts.Classical(search.Problem, null, dimensions, run))[0];
        if (!found.IsTelling)
        {
            return null;
        }

        var growth = new GrownStart(
            problem,
            found,
            new Configuration(problem.PointCount, dimensions, problem.HasBias),
            run
        );
        growth._map.Points.SetAmong(seed, found.Points);
        PointSupport support = search.Support(found);
        Array.ForEach([.. seed.Where((_, k) => support.Kept(k) > dimensions + 1)], growth.Add);
        return growth._placedCount > dimensions ? growth.Grow() : null;
    }

    /// <summary>
    /// The map grown from the pinned points of <paramref name="placed"/>, under a guess at the errors.
    /// </summary>
    public static Configuration FromAnchors(FitProblem problem, Configuration placed, Consensus guess, RunContext run)
    {
        var growth = new GrownStart(problem, guess, placed, run);
        Array.ForEach([.. Enumerable.Range(0, problem.PointCount).Where(problem.IsPinned)], growth.Add);
        return growth.Grow();
    }

    /// <summary>
    /// The points that are ready go next, or else the one with the most placed neighbours. One that they do not hold
    /// firmly waits for more of them, or for the end.
    /// </summary>
    private Configuration Grow()
    {
        var ranges = new Ranges(_problem.FreeAxes(_map.Dimensions), Math.Min(_problem.Layout.MaxDegree, MostRanges));
        var locator = new Locator(ranges);
        var rival = new RivalPlace(ranges);
        for (double nextFit = GrowthBetweenFits * _placedCount; NextPoint() is (int point, bool lastResort); )
        {
            _run.Cancellation.ThrowIfCancellationRequested();
            ranges.Load(_problem, _map, point, _placed);
            double[] position = new double[ranges.Dimensions];
            locator.Locate(position, _map, new SeededRandom(_run.Seed, point));
            double agreeing = ranges.Count - ranges.Loss(position);
            bool isHeld =
                agreeing > Math.Max(ranges.Dimensions + 0.5, ranges.Count / 2.0)
                & rival.IsHeld(position, _map.Errors.Tolerance());
            _map.Points.SetPosition(
                point,
                lastResort && !isHeld && IsLonelier(rival.Place, position, point, ranges) ? rival.Place : position
            );
            if (lastResort || isHeld)
            {
                Add(point);
            }
            else
            {
                _postponed.Enqueue(point, -_placedNeighbours[point]);
            }

            if (_placedCount > nextFit)
            {
                nextFit = GrowthBetweenFits * _placedCount;
                int[] placed = [.. Enumerable.Range(0, _placed.Length).Where(other => _placed[other])];
                Configuration part = _map.Points.Among(placed);
                FitProblem among = _problem.Among(placed, keepRepeats: false, _run);
                new Descent(among, _map.Dimensions, _run).Run(
                    part,
                    MeshStep.Suits(among, _map.Dimensions) ? IterationsPerFitOfLargeNetwork : IterationsPerFit,
                    0,
                    _map.Errors.Tolerance()
                );
                _map.Points.SetAmong(placed, part);
            }
        }

        return _map.Points;
    }

    /// <summary>
    /// Of two places that fit alike, the one farther from the points that are not heard is the better guess.
    /// </summary>
    private bool IsLonelier(double[] rival, double[] position, int point, Ranges ranges)
    {
        IEnumerable<int> PlacedPartners(int of) =>
            _problem
                .Layout.Neighbours(of)
                .Take(MostRanges)
                .Select(next => next.Point)
                .Where(partner => _placed[partner]);
        double[][] unheard =
        [
            .. PlacedPartners(point)
                .SelectMany(PlacedPartners)
                .Except(PlacedPartners(point))
                .Select(other => _map.Points.Position(other)[..rival.Length]),
        ];
        double Clearance(double[] place) => unheard.Min(other => TensorPrimitives.Distance<double>(place, other));
        return unheard.Length > 0
            && ranges.Loss(rival) < ranges.Loss(position) + RivalPlace.LeastLead
            && Clearance(rival) > Clearance(position);
    }

    private (int Point, bool LastResort)? NextPoint()
    {
        while (_ready.TryDequeue(out int point))
        {
            if (!_placed[point])
            {
                return (point, false);
            }
        }

        // A point is queued again with each new neighbour, and only its newest entry counts.
        while (_frontier.TryDequeue(out int point, out int priority))
        {
            if (!_placed[point] && -priority == _placedNeighbours[point])
            {
                return (point, false);
            }
        }

        while (_postponed.TryDequeue(out int point, out _))
        {
            if (!_placed[point])
            {
                return (point, true);
            }
        }

        return null;
    }

    private void Add(int point)
    {
        _placed[point] = true;
        _placedCount = _placedCount + 1;
        for (int k = 0; k < _problem.Layout.Degree(point); k++)
        {
            if (
                _problem.Layout.Neighbour(point, k) is (int next, int pair)
                && !_placed[next]
                && !double.IsNaN(_problem.Targets[pair])
            )
            {
                Queue(next, ++_placedNeighbours[next]);
            }
        }
    }

    private void Queue(int point, int placedNeighbours)
    {
        int enough = Math.Max(
            ReadyNeighboursPerAxis * _problem.FreeAxes(_map.Dimensions),
            _problem.Layout.Degree(point) / NeighboursPerReadyOne
        );
        if (placedNeighbours == enough)
        {
            _ready.Enqueue(point);
        }
        else
        {
            _frontier.Enqueue(point, -placedNeighbours);
        }
    }
}
