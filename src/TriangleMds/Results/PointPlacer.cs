using static System.FormattableString;

namespace TriangleMds;

/// <summary>Places a new point as a problem in which every point of the map is pinned.</summary>
internal sealed class PointPlacer(TmdsResult result, FittedMap map, double mapNoise)
{
    // New distances may be noisier than the map's own, so the search is repeated with tolerances this many times wider.
    private const double Widening = 30;
    private const double WidestLevel = 0.1;
    private const double Deviations = 3;

    private readonly int _newPoint = map.Points.Count;
    private readonly double _leastLevel = Math.Max(mapNoise, NoiseModel.LeastLevel);
    private readonly RunContext _run = new(result.Options.Seed, maxThreads: 1);

    public Placement Place(ReadOnlySpan<double> distances)
    {
        List<string> warnings = [];
        double[] values = Read(distances, warnings);
        FitProblem problem = ToProblem(values);
        Consensus found = Search(problem);
        bool[] rejected = found.Dissenters(problem, _run);
        int known = problem.KnownPairs(), kept = known - rejected.AsSpan().Count(true);
        if (known <= map.Points.Dimensions)
        {
            warnings.Add(Invariant($"{known} distance(s) do not fix a position in {map.Points.Dimensions} dimension(s); this is one of several that fit."));
        }
        else if (PointSupport.IsUnreliable(kept, known, map.Points.Dimensions, found.Noise) || found.Noise.Level > Math.Max(2 * WidestLevel, 2 * mapNoise))
        {
            warnings.Add("The distances do not agree on a position. Do not trust this one.");
        }

        Solution solution = new Solver(problem.Without(rejected), map.Points.Dimensions, new SmacofOptions { Weighting = result.Options.Weighting }, _run).Solve(found.Points);
        Outlier[] outliers =
        [
            .. Enumerable.Range(0, _newPoint).Where(i => rejected[i])
                .Select(i => new Outlier(i, _newPoint, values[i], map.ToValue(solution.Points.Distance(i, _newPoint)), 0))
                .OrderByDescending(outlier => Math.Abs(outlier.Measured - outlier.Fitted)),
        ];
        return new Placement(map.ToCallerFrame(solution.Points.Position(_newPoint)), outliers, StressReport.Of(solution, null, _run).Stress, [.. warnings]);
    }

    private double[] Read(ReadOnlySpan<double> distances, List<string> warnings)
    {
        if (distances.Length != _newPoint)
        {
            throw new ArgumentException(Invariant($"There are {distances.Length} distances, and the map has {_newPoint} points. Use NaN for an unknown one."), nameof(distances));
        }

        var names = new PointNames(result.Distances.Labels is { } labels ? [.. labels, "the new point"] : null, _newPoint + 1);
        var rules = new CellRules(names, nameof(distances));
        double[] values = new double[_newPoint];
        for (int i = 0; i < _newPoint; i++)
        {
            values[i] = rules.Accept(distances[i], i, _newPoint);
        }

        warnings.AddRange(rules.Warnings);
        return Array.TrueForAll(values, double.IsNaN) ? throw new ArgumentException("No distance of the new point is known.", nameof(distances)) : values;
    }

    /// <summary>Slot i joins point i to the new one. Points that the map cannot vouch for are not asked, if there are enough others.</summary>
    private FitProblem ToProblem(double[] values)
    {
        double[] targets = Array.ConvertAll(values, map.ToTarget);
        if (values.Index().Count(known => !double.IsNaN(known.Item)) > result.UnreliablePoints.Count + map.Points.Dimensions)
        {
            result.UnreliablePoints.ToList().ForEach(point => targets[point] = double.NaN);
        }

        var layout = PairLayout.Sparse([.. Enumerable.Range(0, _newPoint + 1), _newPoint], [.. Enumerable.Repeat(_newPoint, _newPoint)], _run.Cancellation);
        return new FitProblem(layout, targets) { Unit = map.Unit, Pinned = [.. Enumerable.Repeat(true, _newPoint), false] };
    }

    private Consensus Search(FitProblem problem)
    {
        var noise = new NoiseEstimator(problem, _leastLevel);
        Consensus? best = null;
        for (double level = _leastLevel; best is null || (level < Widening * WidestLevel && level < Widening * best.Noise.Level && !best.Noise.IsExact); level *= Widening)
        {
            var points = new Configuration(_newPoint + 1, map.Points.Dimensions);
            for (int axis = 0; axis < points.Dimensions; axis++)
            {
                map.Points.Axis(axis).CopyTo(points.Axis(axis));
            }

            double sigma = Math.Min(level, Math.Max(WidestLevel, _leastLevel)) / 2;
            Relocation.Move(problem, new Consensus(points, new NoiseModel(1, sigma, Deviations * sigma, Resolution.Unlimited) { Spread = 1, Evidence = 1 }), _newPoint, _run);
            best = Consensus.Better(best, new Consensus(points, noise.Fit(points)));
        }

        return best;
    }
}
