using System.Runtime.CompilerServices;
using TriangleMds.Distances;
using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Robust;

namespace TriangleMds.Trust;

/// <summary>
/// Finds the points that could move or be mirrored at little cost, alone or with the part that they belong to.
/// </summary>
/// <remarks>
/// No residual shows such a fold, since the wrong map fits as well as the right one. So a firm core is grown from the
/// anchors, or from the best-connected point: a point joins once its pairs with the core tell it from its mirror image.
/// What never joins is loose.
/// </remarks>
internal sealed class Rigidity
{
    // One residual of six deviations refutes a rival, and so do several that add up to a chi-square of fifteen.
    private const double ToleranceInDeviations = 5;

    // More partners than this many a dimension add nothing to the test.
    private const int MostPartnersPerDimension = 32;

    // A seed that lies on a hinge, or in a small loose part, grows no core.
    private const int MostSeeds = 8;

    private readonly FinishedFit _fit;
    private readonly PairLayout _layout;
    private readonly Consensus _map;
    private readonly PointSupport _support;
    private readonly RunContext _run;
    private readonly int _axes;
    private readonly int _excessSide;
    private readonly bool[] _excluded;
    private readonly bool[] _firm;
    private readonly bool[] _queued;
    private readonly int[] _firmPartners;
    private readonly Queue<int> _candidates = new();
    private readonly Ranges _ranges;
    private readonly RivalPlace _rival;

    private Rigidity(FinishedFit fit, bool[] excluded, PointSupport support, RunContext run)
    {
        _fit = fit;
        _layout = fit.Problem.Layout;
        _run = run;
        _axes = fit.FreeAxes;
        _excluded = excluded;
        _support = support;

        // Where no noise was learned, only the pattern of the pairs can be judged.
        ErrorModel errors = fit.Learned?.Errors
            ?? new ErrorModel(new NormalLaw(ErrorModel.LeastDeviation), default, 0, default, Resolution.Unlimited);
        _map = new Consensus(
            fit.Points,
            errors with
            {
                Cutoff = ToleranceInDeviations,
                Resolution = Resolution.Unlimited,
            }
        );
        _excessSide = errors.Law is ExcessLaw law ? Math.Sign(law.MeanExcess) : 0;
        _firm = new bool[fit.Points.Count];
        _queued = new bool[fit.Points.Count];
        _firmPartners = new int[fit.Points.Count];
        _ranges = new Ranges(_axes, MostPartnersPerDimension * _axes);
        _rival = new RivalPlace(_ranges);
    }

    /// <summary>Marks the loose points.</summary>
    /// <param name="fit">The map.</param>
    /// <param name="excluded">Points that are in doubt already, and so hold no others.</param>
    /// <param name="support">Each point's pairs.</param>
    /// <param name="run">The call's cancellation.</param>
    public static bool[] LoosePoints(FinishedFit fit, bool[] excluded, PointSupport support, RunContext run)
    {
        List<int> outside = [.. Enumerable.Range(0, excluded.Length).Where(point => !excluded[point])];
        if (fit.Problem.Pinned is not null)
        {
            return Array.ConvertAll(
                new Rigidity(fit, excluded, support, run).CoreOf(outside.FindAll(fit.Problem.IsPinned)),
                firm => !firm
            );
        }

        // Without anchors, the largest core is the map.
        bool[] largest = new bool[excluded.Length];
        int most = 0;
        for (
            int tries = 0;
            tries < MostSeeds && outside.Count > (most > 2 * fit.FreeAxes ? most : 0) && most < excluded.Length;
            tries++
        )
        {
            var rigidity = new Rigidity(fit, excluded, support, run);
            List<int> seed = rigidity.Seed(outside.MaxBy(support.Kept));
            bool[] core = rigidity.CoreOf(seed);
            (largest, most) = core.AsSpan().Count(true) is int size && size > most ? (core, size) : (largest, most);
            outside.RemoveAll(point => (core[point] && most > 2 * fit.FreeAxes) || point == seed[0]);
        }

        return Array.ConvertAll(largest, firm => !firm);
    }

    private bool[] CoreOf(List<int> seed)
    {
        List<int> presumed = [];
        for (List<int> next = seed; next.Count > 0; next = AcrossWideJoints())
        {
            presumed.AddRange(next);
            next.ForEach(Join);
            Grow();
        }

        // What was taken on trust, or has rejected pairs that came later, must now be held by the rest, where there is
        // a rest.
        IEnumerable<int> again =
            _firm.AsSpan().Count(true) > _axes + 1
                ? presumed.Union(
                    Enumerable.Range(0, _firm.Length).Where(point => _firm[point] && HasFewAndRejected(point))
                )
                : [];
        again
            .Where(point => !_fit.Problem.IsPinned(point) && !IsHeld(point))
            .ToList()
            .ForEach(point => _firm[point] = false);
        return _firm;
    }

    private bool HasFewAndRejected(int point) =>
        _support.Rejected[point] > 0 && _support.Kept(point) < RivalPlace.MostAgreeingPerDimensionToTrade * _axes;

    /// <summary>A roomy simplex of mutual neighbours round a point, or the nearest thing to one.</summary>
    private List<int> Seed(int first)
    {
        List<int> seed = [first];
        Dictionary<int, int> links = [];
        while (seed.Count <= _axes)
        {
            foreach (int partner in Partners(seed[^1]))
            {
                links[partner] = links.GetValueOrDefault(partner) + 1;
            }

            if (links.Keys.Except(seed).ToArray() is not [_, ..] outside)
            {
                break;
            }

            seed.Add(outside.MaxBy(point => (links[point], Volume(point, seed))));
        }

        return seed;
    }

    /// <summary>The volume of the simplex that a point makes with the seed, up to a factor.</summary>
    private double Volume(int point, List<int> seed)
    {
        double[] gram = new double[seed.Count * seed.Count];
        for (int axis = 0; axis < _axes; axis++)
        {
            Cholesky.AddOuter(
                gram,
                [.. seed.Select(corner => _fit.Points[corner, axis] - _fit.Points[point, axis])],
                1
            );
        }

        Cholesky.Factor(gram, seed.Count);
        return Cholesky.RootDeterminant(gram, seed.Count);
    }

    private IEnumerable<int> Partners(int point)
    {
        for (int k = 0, last = -1; k < _layout.Degree(point); k++)
        {
            if (_layout.Neighbour(point, k) is (int partner, int pair) && partner != last && Binds(partner, pair))
            {
                yield return last = partner;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Binds(int partner, int pair) =>
        !_excluded[partner] && _fit.IsKept(pair) && !_fit.Problem.IsLimit(pair);

    private void Join(int point)
    {
        _firm[point] = true;
        for (int k = 0, last = -1, degree = _layout.Degree(point); k < degree; k++)
        {
            (int partner, int pair) = _layout.Neighbour(point, k);
            if (!_firm[partner] && !_excluded[partner] && _fit.IsKept(pair) && partner != last)
            {
                last = partner;
                if (++_firmPartners[partner] > _axes && !_queued[partner])
                {
                    _queued[partner] = true;
                    _candidates.Enqueue(partner);
                }
            }
        }
    }

    private void Grow()
    {
        while (_candidates.TryDequeue(out int point))
        {
            _run.Cancellation.ThrowIfCancellationRequested();
            _queued[point] = false;
            if (!_firm[point] && IsHeld(point))
            {
                Join(point);
            }
        }
    }

    /// <summary>
    /// A part may be firmly joined to the core though no single point of it is, by many pairs that share no end. A
    /// rigid motion of the part has no freedom to meet them all by chance. Returns the ends of such pairs, unless they
    /// all lie on one hinge.
    /// </summary>
    private List<int> AcrossWideJoints()
    {
        int[] outside = [.. Enumerable.Range(0, _firm.Length).Where(point => !_firm[point] && !_excluded[point])];
        var parts = new Components(outside.Length == 0 ? 0 : _firm.Length);
        foreach (int point in outside)
        {
            Partners(point).Where(partner => !_firm[partner]).ToList().ForEach(partner => parts.Join(point, partner));
        }

        List<int> ends = [];
        foreach (IGrouping<int, int> part in outside.GroupBy(parts.Root))
        {
            HashSet<int> inner = [];
            int[] joined =
            [
                .. part.Where(point => Partners(point).Any(partner => _firm[partner] && inner.Add(partner))),
            ];

            // Two sets of points, each on both sides of any hinge, and more pairs than a rigid motion has freedoms.
            if (
                joined.Length > Math.Min(_axes * (_axes + 1) / 2, 2 * _axes)
                || (inner.Count > _axes && inner.Count == _firm.AsSpan().Count(true))
            )
            {
                int most = part.Max(point => _firmPartners[point]);
                ends.AddRange(
                    IsHinge(part, inner) ? [] : part.Where(point => _firmPartners[point] == most).Take(joined.Length)
                );
            }
        }

        return ends;
    }

    /// <summary>
    /// Whether mirroring a part across the plane of its firm partners keeps all the pairs that join them.
    /// </summary>
    private bool IsHinge(IEnumerable<int> part, HashSet<int> partners)
    {
        double[] image = new double[_axes];
        int first = part.First();
        _ranges.Clear();
        partners
            .Take(_ranges.Capacity)
            .ToList()
            .ForEach(partner => Add(first, partner, new Measurement(_fit.Points.Predict(first, partner))));
        _ranges.Loss(Position(first));
        _rival.FindPlane();
        double lead = 0;
        foreach (int point in part.Where(point => _firmPartners[point] > 0))
        {
            Load(point);
            _rival.Mirror(Position(point), image);
            lead += _ranges.Loss(image) - _ranges.Loss(Position(point));
        }

        // The part could also shift and turn to meet them, which this test does not try.
        return lead < (_axes + 1) * RivalPlace.LeastLead;
    }

    private double[] Position(int point) => _fit.Points.Position(point)[.._axes];

    private bool IsHeld(int point)
    {
        Load(point);
        return _rival.IsHeld(Position(point), _map.Errors.Tolerance());
    }

    /// <summary>
    /// Loads a point's pairs with firm partners: the map's own values for the kept ones, and the rejected ones as
    /// measured, since a rival might explain them.
    /// </summary>
    private void Load(int point)
    {
        FitProblem problem = _fit.Problem;
        _ranges.Clear();
        for (
            int k = 0, last = -1, seen = 0, stride = 1 + (2 * _firmPartners[point] / _ranges.Capacity);
            k < _layout.Degree(point) && _ranges.Count < _ranges.Capacity - 1;
            k++
        )
        {
            int partner = _layout.Neighbour(point, k).Point;
            int pair = partner == last || !_firm[partner] ? -1 : StandingSlot(point, k);
            last = partner;
            if (pair < 0 || double.IsNaN(problem.Targets[pair]) || seen++ % stride != 0)
            {
                continue;
            }

            double predicted = _fit.Points.Predict(point, partner);
            double target = problem.Targets[pair];
            var measurement = new Measurement(
                _fit.IsKept(pair) && !problem.Holds(pair, predicted) ? predicted : target,
                problem.ReadingWeight(pair),
                problem.Sides?[pair] ?? 0
            );
            Add(point, partner, measurement);

            // A blocked range is still a limit: the truth lies on one side of it.
            if (!_fit.IsKept(pair) && !problem.IsLimit(pair) && (target - predicted) * _excessSide > 0)
            {
                Add(point, partner, measurement with { Side = -_excessSide });
            }
        }
    }

    private void Add(int point, int partner, Measurement measurement) =>
        _ranges.Add(_map, partner, measurement, _fit.Points.Bias(point), _fit.Problem.Height);

    /// <summary>
    /// Of the repeats that begin with a point's <paramref name="k"/>-th neighbour, one that was kept, if any was.
    /// </summary>
    private int StandingSlot(int point, int k)
    {
        (int partner, int slot) = _layout.Neighbour(point, k);
        while (
            !_fit.IsKept(slot)
            && ++k < _layout.Degree(point)
            && _layout.Neighbour(point, k) is (int next, int pair)
            && next == partner
        )
        {
            slot = pair;
        }

        return slot;
    }
}
