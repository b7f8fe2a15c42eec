using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TriangleMds.Distances;
using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Solving;

namespace TriangleMds.Trust;

/// <summary>
/// Each point's block of the inverse of JᵀWJ: in the anchors' frame, or else with the rigid motions of the whole map
/// taken out.
/// </summary>
/// <remarks>
/// A small map is solved for every unknown. A large one is shaken by some dozens of random errors, which costs as many
/// sparse solves. Where every point has hundreds of pairs, its own block of JᵀWJ is as good.
/// </remarks>
internal sealed class PointCovariances
{
    // Gives each radius to about 7%.
    private const int RandomSolves = 64;
    private const int MostUnknownsToSolveAll = 400;

    // Up to here the solves take about a second.
    private const int MostPairsToSolve = 600_000;

    // The soft modes of a long network must not be held back by the curvature that keeps a flat axis finite.
    private const double ShareOfSidewaysPrecision = 0.1;

    private readonly FitProblem _weighted;
    private readonly Configuration _points;
    private readonly bool[] _doubtful;
    private readonly RunContext _run;
    private readonly int _axes;
    private readonly double[] _blocks;

    private PointCovariances(FitProblem weighted, Configuration points, bool[] doubtful, RunContext run)
    {
        _weighted = weighted;
        _points = points;
        _doubtful = doubtful;
        _run = run;
        _axes = weighted.FreeAxes(points.Dimensions);
        _blocks = new double[points.Count * _axes * _axes];
    }

    private IEnumerable<int> Movable =>
        Enumerable.Range(0, _points.Count).Where(point => !_doubtful[point] && !_weighted.IsPinned(point));

    /// <summary>
    /// One block of the free axes for each point, in the problem's unit: zero for an anchor, and infinite where the
    /// position is not settled.
    /// </summary>
    public static double[] Of(FinishedFit fit, int[] doubtfulPoints, RunContext run)
    {
        bool[] doubtful = new bool[fit.Points.Count];
        Array.ForEach(doubtfulPoints, point => doubtful[point] = true);
        (FitProblem weighted, double variance, double checks) = Information.Of(fit, doubtful, run);
        var covariances = new PointCovariances(weighted, fit.Points, doubtful, run);
        double[] blocks = covariances._blocks;
        int size = fit.FreeAxes * fit.FreeAxes;
        if (checks > 0 && (fit.Verdict.Estimates is null || weighted.HasBias))
        {
            covariances.Invert(
                fit.Verdict.BiasStiffness,
                ShareOfSidewaysPrecision * ErrorModel.SidewaysPrecisionAt(Math.Sqrt(variance)) * variance
            );
            TensorPrimitives.Multiply(blocks, variance, blocks);
        }

        // A tag's own posterior knows its blocked ranges best, but takes the anchors' biases for certain.
        for (int first = 0; first < blocks.Length && fit.Verdict.Estimates is { } estimates; first += size)
        {
            Span<double> own = estimates.Covariances.AsSpan(first, size);
            Span<double> joint = blocks.AsSpan(first, size);
            (Radius.Of(own, fit.FreeAxes) > Radius.Of(joint, fit.FreeAxes) ? own : joint).CopyTo(joint);
        }

        TensorPrimitives.Multiply(blocks, Radius.Widening(fit.FreeAxes, checks), blocks);
        Alternatives.AddTo(blocks, fit, [.. covariances.Movable], run);
        foreach (
            int point in Enumerable
                .Range(0, doubtful.Length)
                .Where(point => doubtful[point] || (!(checks > 0) && !weighted.IsPinned(point)))
        )
        {
            Span<double> block = blocks.AsSpan(point * size, size);
            for (int k = 0; k < size; k++)
            {
                block[k] = k % (fit.FreeAxes + 1) == 0 ? double.PositiveInfinity : 0;
            }
        }

        return blocks;
    }

    private ref double At(int point, int a, int b) => ref _blocks[(((point * _axes) + a) * _axes) + b];

    private void Invert(double biasStiffness, double ridge)
    {
        if (_weighted.KnownPairs() > MostPairsToSolve && (_weighted.Layout.Hubs.Length > 0 || !_weighted.IsNetwork()))
        {
            InvertOwnBlocks(biasStiffness);
            return;
        }

        ridge *= SquaredLinkOverSize();
        SparseJacobian jacobian = Linearize(biasStiffness, ridge);
        MeshStep? mesh = MeshStep.Of(_weighted with { Growth = 0 }, _points, _run, ridge: ridge);
        List<double[]> motions = _weighted.Pinned is null ? RigidMotions() : [];
        int lanes = Vector<double>.Count;
        int coordinates = _points.Count * _axes;
        int[] unknowns = [.. Movable.SelectMany(point => Enumerable.Range(point * _axes, _axes))];
        bool solvesAll = unknowns.Length <= MostUnknownsToSolveAll;
        var solutions = new Vector<double>[((solvesAll ? unknowns.Length : RandomSolves) + lanes - 1) / lanes][];
        _run.Team.Run(solutions.Length, group =>
        {
            Vector<double>[] forces = solvesAll
                ? UnitForces(jacobian.Columns, unknowns.Skip(group * lanes).Take(lanes))
                : jacobian.RandomGradients(new SeededRandom(_run.Seed, group));
            solutions[group] = Without(
                motions,
                jacobian.Solve(Without(motions, forces), mesh is null ? null : InEachLane(mesh), _run.Cancellation)
            );
        });
        foreach ((int k, int unknown) in unknowns.Select((unknown, k) => (k, unknown)))
        {
            (int point, int a) = Math.DivRem(unknown, _axes);
            for (int b = 0, other = point * _axes; b < _axes && other < coordinates; b++, other++)
            {
                At(point, a, b) = solvesAll
                    ? solutions[k / lanes][other][k % lanes]
                    : solutions.Sum(shifts => Vector.Dot(shifts[unknown], shifts[other])) / RandomSolves;
            }
        }
    }

    /// <summary>
    /// The ridge stands for springs between neighbours, which resist a bend of the whole map only by this share. For a
    /// full table it is about 1.
    /// </summary>
    private double SquaredLinkOverSize()
    {
        double squaredSize = Enumerable
            .Range(0, _axes)
            .Sum(axis => Math.Pow(Statistics.QuartileRange(Statistics.Sample([.. _points.Axis(axis)])), 2));
        return Math.Pow(Statistics.TypicalDistance(_weighted.Targets), 2) / squaredSize is > 0 and < 1 and double share
            ? share
            : 1;
    }

    /// <summary>The mesh's step for vectors that hold a map in each lane, point after point.</summary>
    private Action<Vector<double>[], Vector<double>[]> InEachLane(MeshStep mesh)
    {
        int count = _points.Count;
        int lanes = Vector<double>.Count;
        double[] forces = new double[count * _axes];
        double[] step = new double[count * _axes];
        return [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        (allForces, allSteps) =>
        {
            Span<double> from = MemoryMarshal.Cast<Vector<double>, double>(allForces.AsSpan());
            Span<double> to = MemoryMarshal.Cast<Vector<double>, double>(allSteps.AsSpan());
            for (int lane = 0; lane < lanes; lane++)
            {
                for (int axis = 0; axis < _axes; axis++)
                {
                    for (int point = 0; point < count; point++)
                    {
                        forces[(axis * count) + point] = from[(((point * _axes) + axis) * lanes) + lane];
                    }
                }

                Array.Clear(step);
                mesh.Add(forces, step);
                for (int axis = 0; axis < _axes; axis++)
                {
                    for (int point = 0; point < count; point++)
                    {
                        to[(((point * _axes) + axis) * lanes) + lane] += step[(axis * count) + point];
                    }
                }
            }
        };
    }

    private static Vector<double>[] UnitForces(int columns, IEnumerable<int> unknowns)
    {
        var forces = new Vector<double>[columns];
        foreach ((int unknown, int lane) in unknowns.Select((unknown, lane) => (unknown, lane)))
        {
            forces[unknown] = forces[unknown].WithElement(lane, 1);
        }

        return forces;
    }

    private static Vector<double>[] Without(List<double[]> motions, Vector<double>[] shifts)
    {
        foreach (double[] motion in motions)
        {
            Vector<double> part = default;
            for (int k = 0; k < motion.Length; k++)
            {
                part += motion[k] * shifts[k];
            }

            for (int k = 0; k < motion.Length; k++)
            {
                shifts[k] -= motion[k] * part;
            }
        }

        return shifts;
    }

    /// <summary>
    /// The columns are the coordinates point after point, then the common bias, then each point's own.
    /// </summary>
    private SparseJacobian Linearize(double biasStiffness, double ridge)
    {
        PairLayout layout = _weighted.Layout;
        int commonBias = _points.Count * _axes;
        var jacobian = new SparseJacobian(commonBias + 1 + _points.Count);
        void AddEnd(int i, int j, double root)
        {
            double distance = _points.Distance(i, j);
            for (int axis = 0; axis < _axes && distance > 0 && !_weighted.IsPinned(i); axis++)
            {
                jacobian.Add((i * _axes) + axis, root * (_points[i, axis] - _points[j, axis]) / distance);
            }

            if (_weighted.Bias == BiasKind.PerPoint)
            {
                jacobian.Add(commonBias + 1 + i, root);
            }
        }

        for (int i = 0; i < _points.Count; i++)
        {
            for (int pair = layout.RowStart(i); pair < layout.RowEnd(i); pair++)
            {
                if (
                    !double.IsNaN(_weighted.Targets[pair]) && Math.Sqrt(_weighted.Weights![pair]) is > 0 and double root
                )
                {
                    AddEnd(i, layout.Partner(i, pair), root);
                    AddEnd(layout.Partner(i, pair), i, root);
                    if (_weighted.HasBias)
                    {
                        jacobian.Add(commonBias, root);
                    }

                    jacobian.EndRow();
                }
            }
        }

        IEnumerable<(int, double)> priors = Enumerable
            .Range(commonBias + 1, _weighted.Bias == BiasKind.PerPoint ? _points.Count : 0)
            .Select(column => (column, biasStiffness));
        foreach (
            (int column, double stiffness) in Enumerable
                .Range(0, commonBias)
                .Select(column => (column, ridge))
                .Concat(priors)
        )
        {
            jacobian.Add(column, Math.Sqrt(stiffness));
            jacobian.EndRow();
        }

        return jacobian;
    }

    /// <summary>An orthonormal basis of the shifts and turns of the movable points.</summary>
    private List<double[]> RigidMotions()
    {
        List<double[]> motions = [];
        for (int a = 0; a < _axes; a++)
        {
            for (int b = 0; b <= a; b++)
            {
                double[] motion = new double[_points.Count * _axes];
                foreach (int point in Movable)
                {
                    (motion[(point * _axes) + a], motion[(point * _axes) + b]) =
                        a == b ? (1, 1) : (_points[point, b], -_points[point, a]);
                }

                if (ExtremeEigenpairs.Orthonormalize(motion, motions))
                {
                    motions.Add(motion);
                }
            }
        }

        return motions;
    }

    /// <summary>
    /// The points hold each other so well that they move as one body against the anchors, whose pairs alone hold that.
    /// </summary>
    private void InvertOwnBlocks(double biasStiffness)
    {
        var leverage = new Leverage(_weighted, _points.Dimensions);
        leverage.Update(_points, biasStiffness, _run);
        List<double[]> motions = _weighted.Pinned is null ? [] : RigidMotions();
        double[] inverse = new double[leverage.Unknowns * leverage.Unknowns];
        double[] slopes = new double[leverage.Unknowns];
        double[] frame = new double[motions.Count * motions.Count];
        foreach (int anchor in Enumerable.Range(0, _points.Count).Where(_weighted.IsPinned))
        {
            foreach ((int point, int pair) in _weighted.Layout.Neighbours(anchor))
            {
                leverage.Slopes(_points, point, anchor, slopes);
                double[] pulls =
                [
                    .. motions.Select(motion =>
                        TensorPrimitives.Dot<double>(motion.AsSpan(point * _axes, _axes), slopes.AsSpan(0, _axes))
                    ),
                ];
                Cholesky.AddOuter(frame, pulls, double.IsNaN(_weighted.Targets[pair]) ? 0 : _weighted.Weights![pair]);
            }
        }

        Cholesky.Factor(frame, motions.Count);
        foreach (int point in Movable)
        {
            Cholesky.Invert(leverage.Factor(point), leverage.Unknowns, inverse);
            double[][] sways =
            [
                .. Enumerable
                    .Range(0, _axes)
                    .Select(axis => motions.Select(motion => motion[(point * _axes) + axis]).ToArray()),
            ];
            Array.ForEach(sways, sway => Cholesky.SolveLower(frame, sway));
            for (int k = 0; k < _axes * _axes; k++)
            {
                (int a, int b) = Math.DivRem(k, _axes);
                At(point, a, b) =
                    inverse[(a * leverage.Unknowns) + b]
                    + (motions.Count == 0 ? 0 : TensorPrimitives.Dot<double>(sways[a], sways[b]));
            }
        }
    }
}
