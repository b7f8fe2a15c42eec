using TriangleMds.Distances;
using TriangleMds.Estimation;
using TriangleMds.Locating;
using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Diagnostics;

/// <summary>
/// Finds the points that could not move or be mirrored at little cost, alone or with the part that they belong to.
/// </summary>
/// <remarks>
/// No residual shows a flip, since the wrong map fits as well as the right one. So a rigid core is grown by
/// trilateration, from the anchors or from a simplex: a point joins once its links to the core leave it no flip
/// ambiguity.
/// </remarks>
internal sealed class Rigidity
{
    // One residual of six sigmas refutes a flip, and so do several that add up to a chi-square of fifteen.
    private const double ToleranceInSigmas = 5;

    // More partners than this to an axis add nothing to the test.
    private const int MaxPartnersPerAxis = 32;

    // A seed that lies on a hinge, or in a small flexible part, grows no core.
    private const int MaxSeeds = 8;

    private readonly Fit _fit;
    private readonly Links _links;
    private readonly Support _support;
    private readonly RunContext _run;
    private readonly int _axes;
    private readonly bool[] _isCandidate;
    private readonly bool[] _isInCore;
    private readonly bool[] _isQueued;
    private readonly int[] _partnersInCore;
    private readonly Queue<int> _queue = new();
    private readonly RangeSet _ranges;
    private readonly FlipAmbiguity _flips;

    private Rigidity(Fit fit, bool[] isCandidate, Support support, RunContext run)
    {
        _fit = fit;
        _links = fit.Problem.Links;
        _support = support;
        _run = run;
        _axes = fit.FreeAxes;
        _isCandidate = isCandidate;
        _isInCore = new bool[isCandidate.Length];
        _isQueued = new bool[isCandidate.Length];
        _partnersInCore = new int[isCandidate.Length];

        // Where no noise was learned, only the pattern of the links can be judged.
        NoiseModel noise = (fit.Noise ?? NoiseModel.Gaussian(NoiseModel.MinSigma)) with
        {
            Cutoff = ToleranceInSigmas,
            Resolution = Resolution.Unlimited,
        };
        _ranges = new RangeSet(fit.Points, fit.Problem.Frame, noise, MaxPartnersPerAxis * _axes);
        _flips = new FlipAmbiguity(_ranges);
    }

    private int CoreSize => _isInCore.AsSpan().Count(true);

    /// <summary>Marks the points of the core.</summary>
    /// <param name="fit">The map.</param>
    /// <param name="isCandidate">The points that may join. The others hold none.</param>
    /// <param name="support">Each point's links.</param>
    /// <param name="run">The call's cancellation.</param>
    public static bool[] Localizable(Fit fit, bool[] isCandidate, Support support, RunContext run)
    {
        List<int> candidates = [.. Enumerable.Range(0, isCandidate.Length).Where(point => isCandidate[point])];
        if (fit.Problem.Frame.HasAnchors)
        {
            return new Rigidity(fit, isCandidate, support, run).GrowCore(candidates.FindAll(fit.Problem.Frame.IsFixed));
        }

        // Without anchors, the largest core is the map. One that is hardly more than its seed rules out no other seed.
        bool[] largest = new bool[isCandidate.Length];
        for (int seeds = 0; seeds < MaxSeeds && candidates.Count > 0; seeds++)
        {
            var rigidity = new Rigidity(fit, isCandidate, support, run);
            int first = candidates.MaxBy(support.Kept);
            bool[] core = rigidity.GrowCore(rigidity.SimplexAround(first));
            largest = rigidity.CoreSize > largest.AsSpan().Count(true) ? core : largest;

            int size = largest.AsSpan().Count(true);
            bool isSubstantial = size > 2 * fit.FreeAxes;
            candidates.RemoveAll(point => point == first || (isSubstantial && core[point]));
            if (size == largest.Length || (isSubstantial && candidates.Count <= size))
            {
                break;
            }
        }

        return largest;
    }

    private bool[] GrowCore(List<int> seed)
    {
        List<int> presumed = [];
        List<int> entries = seed;
        while (entries.Count > 0)
        {
            presumed.AddRange(entries);
            entries.ForEach(Join);
            JoinLocalizablePoints();
            entries = EntriesOfRigidParts();
        }

        // What was taken on trust, or has rejected links that came later, must now be held by the rest, if there is a
        // rest.
        if (CoreSize > _axes + 1)
        {
            IEnumerable<int> unsure = presumed.Union(Enumerable.Range(0, _isInCore.Length).Where(MayHaveOtherInliers));
            List<int> flexible =
            [
                .. unsure.Where(point => !_fit.Problem.Frame.IsFixed(point) && !IsLocalizable(point)),
            ];
            foreach (int point in flexible)
            {
                _isInCore[point] = false;
            }
        }

        return _isInCore;
    }

    private bool MayHaveOtherInliers(int point) =>
        _isInCore[point]
        && _support.Rejected[point] > 0
        && _support.Kept(point) < FlipAmbiguity.SafeInliersPerAxis * _axes;

    /// <summary>A large simplex of mutual neighbours round a point, or the nearest thing to one.</summary>
    private List<int> SimplexAround(int first)
    {
        List<int> corners = [first];
        Dictionary<int, int> linksToCorners = [];
        while (corners.Count <= _axes)
        {
            foreach (int partner in Partners(corners[^1]))
            {
                linksToCorners[partner] = linksToCorners.GetValueOrDefault(partner) + 1;
            }

            int[] others = [.. linksToCorners.Keys.Except(corners)];
            if (others.Length == 0)
            {
                break;
            }

            corners.Add(others.MaxBy(point => (linksToCorners[point], LogVolume(point, corners))));
        }

        return corners;
    }

    /// <summary>
    /// Of the simplex that a point makes with the corners, up to a constant: half the log of the Gram determinant.
    /// </summary>
    private double LogVolume(int point, List<int> corners)
    {
        double[] gram = new double[corners.Count * corners.Count];
        for (int axis = 0; axis < _axes; axis++)
        {
            Cholesky.AddOuter(
                gram,
                [.. corners.Select(corner => _fit.Points[corner, axis] - _fit.Points[point, axis])],
                1
            );
        }

        Cholesky.Factor(gram, corners.Count);
        return Cholesky.LogRootDeterminant(gram, corners.Count);
    }

    /// <summary>The candidates to which a point has a kept length.</summary>
    private IEnumerable<int> Partners(int point) =>
        _links
            .Of(point)
            .Where(next => _isCandidate[next.Point] && _fit.IsKept(next.Link) && !_links.IsBound(next.Link))
            .Select(next => next.Point);

    private void Join(int point)
    {
        _isInCore[point] = true;
        for (int k = 0, degree = _links.Layout.Degree(point); k < degree; k++)
        {
            (int partner, int link) = _links.Layout.Neighbour(point, k);
            if (_isInCore[partner] || !_isCandidate[partner] || !_fit.IsKept(link))
            {
                continue;
            }

            _partnersInCore[partner]++;
            if (_partnersInCore[partner] > _axes && !_isQueued[partner])
            {
                _isQueued[partner] = true;
                _queue.Enqueue(partner);
            }
        }
    }

    private void JoinLocalizablePoints()
    {
        while (_queue.TryDequeue(out int point))
        {
            _run.Cancellation.ThrowIfCancellationRequested();
            _isQueued[point] = false;
            if (!_isInCore[point] && IsLocalizable(point))
            {
                Join(point);
            }
        }
    }

    /// <summary>
    /// A part may be rigidly joined to the core though no single point of it is: by more links with no end in common
    /// than a rigid motion could meet by chance. Returns the best-joined points of such parts.
    /// </summary>
    private List<int> EntriesOfRigidParts()
    {
        int[] outside =
        [
            .. Enumerable.Range(0, _isInCore.Length).Where(point => _isCandidate[point] && !_isInCore[point]),
        ];
        var parts = new Components(outside.Length == 0 ? 0 : _isInCore.Length);
        foreach (int point in outside)
        {
            foreach (int partner in Partners(point).Where(partner => !_isInCore[partner]))
            {
                parts.Join(point, partner);
            }
        }

        List<int> entries = [];
        foreach (IGrouping<int, int> part in outside.GroupBy(parts.Root))
        {
            HashSet<int> matched = MatchToCore(part);
            bool hasEnoughLinks =
                matched.Count > Math.Min(_axes * (_axes + 1) / 2, 2 * _axes)
                || (matched.Count > _axes && matched.Count == CoreSize);
            if (hasEnoughLinks && !IsHinge(part, matched))
            {
                int most = part.Max(point => _partnersInCore[point]);
                entries.AddRange(part.Where(point => _partnersInCore[point] == most).Take(matched.Count));
            }
        }

        return entries;
    }

    /// <summary>A greedy matching: for each point of a part, a partner in the core that no other has.</summary>
    private HashSet<int> MatchToCore(IEnumerable<int> part)
    {
        HashSet<int> matched = [];
        foreach (int point in part)
        {
            matched.UnionWith(
                Partners(point).Where(partner => _isInCore[partner] && !matched.Contains(partner)).Take(1)
            );
        }

        return matched;
    }

    /// <summary>
    /// Whether mirroring a part across the plane of its partners in the core keeps all the links that join them.
    /// </summary>
    private bool IsHinge(IEnumerable<int> part, HashSet<int> partners)
    {
        int first = part.First();
        _ranges.Clear();
        foreach (int partner in partners.Take(_ranges.Capacity))
        {
            _ranges.Add(new Measurement(partner, _fit.Points.Predict(first, partner)), _fit.Points.Bias(first));
        }

        _flips.Plane.Fit(Position(first));
        double[] image = new double[_axes];
        double lead = 0;
        foreach (int point in part.Where(point => _partnersInCore[point] > 0))
        {
            LoadLinksToCore(point);
            _flips.Plane.Reflect(Position(point), image);
            lead += _flips.Cost(image) - _flips.Cost(Position(point));
        }

        // The part could also shift and turn to meet them, which this test does not try.
        return lead < (_axes + 1) * FlipAmbiguity.MinLead;
    }

    private double[] Position(int point) => _fit.Points.Position(point)[.._axes];

    private bool IsLocalizable(int point)
    {
        LoadLinksToCore(point);
        return _flips.IsUnique(Position(point));
    }

    /// <summary>Evenly spaced ones, with room for each to count twice.</summary>
    private void LoadLinksToCore(int point)
    {
        int step = 1 + (2 * _partnersInCore[point] / _ranges.Capacity);
        int seen = 0;
        _ranges.Clear();
        for (int k = 0; k < _links.Layout.Degree(point) && _ranges.Count < _ranges.Capacity - 1; k++)
        {
            (int partner, int link) = _links.Layout.Neighbour(point, k);
            if (_isInCore[partner] && _links.IsKnown(link) && seen++ % step == 0)
            {
                LoadLink(point, Measurement.Of(_links, link, partner, _ranges.Noise.Scale));
            }
        }
    }

    /// <summary>
    /// A kept link has the map's own value. A rejected one stays as measured, since a flip might explain it.
    /// </summary>
    private void LoadLink(int point, Measurement measurement)
    {
        double bias = _fit.Points.Bias(point);
        double predicted = _fit.Points.Predict(point, measurement.Partner);
        if (_fit.IsKept(measurement.Link))
        {
            _ranges.Add(
                _links.Holds(measurement.Link, predicted) ? measurement : measurement with { Value = predicted },
                bias
            );
            return;
        }

        _ranges.Add(measurement, bias);

        // A blocked range is still a bound: the truth lies on one side of it.
        int excessSide = Math.Sign(_ranges.Noise.Inliers.MeanExcess);
        if (measurement.Side == 0 && (measurement.Value - predicted) * excessSide > 0)
        {
            _ranges.Add(measurement with { Side = -excessSide }, bias);
        }
    }
}
