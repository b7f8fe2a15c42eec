using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Solving;

namespace TriangleMds.Diagnostics;

/// <summary>
/// Each point's block of variance × (JᵀWJ)⁻¹: in the anchors' frame, or else without the rigid motions of the map.
/// </summary>
/// <remarks>
/// A small map is solved for every unknown. A large one is solved for some dozens of draws of random errors, and
/// the sample covariance of those solutions is taken. Where every point has hundreds of links, the inverse of its own
/// block is as good.
/// </remarks>
/// <param name="information">The weights W and the variance.</param>
/// <param name="points">The map.</param>
/// <param name="movable">The points whose blocks are wanted.</param>
/// <param name="run">The call's threads and cancellation.</param>
internal sealed class InverseBlocks(Information information, Configuration points, int[] movable, RunContext run)
{
    // Gives each radius to about 7%.
    private const int RandomSolves = 64;
    private const int MaxUnknownsToSolveAll = 400;

    // Up to here the solves take about a second.
    private const int MaxLinksToSolve = 600_000;

    // The soft modes of a long network must not be held back by the ridge that keeps a flat axis finite.
    private const double ShareOfSidewaysPrecision = 0.1;

    private readonly StressProblem _weighted = information.Weighted;
    private readonly Frame _frame = information.Weighted.Frame;
    private readonly int _axes = information.Weighted.Frame.FreeAxes(points.Dimensions);

    public double[] Find()
    {
        double[] blocks = new double[points.Count * _axes * _axes];
        long links = _weighted.CountUsed();
        bool isFullTable = _weighted.Layout.Hubs.Length > 0 || 4 * links >= (long)points.Count * (points.Count - 1);
        if (links > MaxLinksToSolve && isFullTable)
        {
            InvertOwnBlocks(blocks);
        }
        else
        {
            SolveNormalEquations(blocks);
        }

        TensorPrimitives.Multiply(blocks, information.Variance, blocks);
        return blocks;
    }

    private static Vector<double>[] UnitVectors(int columns, int[] unknowns)
    {
        var vectors = new Vector<double>[columns];
        for (int lane = 0; lane < unknowns.Length; lane++)
        {
            vectors[unknowns[lane]] = vectors[unknowns[lane]].WithElement(lane, 1);
        }

        return vectors;
    }

    private static Vector<double>[] ProjectOut(List<double[]> motions, Vector<double>[] vectors)
    {
        foreach (double[] motion in motions)
        {
            Vector<double> part = default;
            for (int k = 0; k < motion.Length; k++)
            {
                part += motion[k] * vectors[k];
            }

            for (int k = 0; k < motion.Length; k++)
            {
                vectors[k] -= motion[k] * part;
            }
        }

        return vectors;
    }

    /// <summary>Each vector lane holds one right-hand side.</summary>
    private void SolveNormalEquations(double[] blocks)
    {
        double ridge = Ridge();
        SparseJacobian jacobian = Linearize(ridge);
        var mesh = MeshStep.Of(_weighted, points, run, ridge: ridge);
        List<double[]> motions = _frame.HasAnchors ? [] : RigidMotions();
        int lanes = Vector<double>.Count;
        int[] unknowns = [.. movable.SelectMany(point => Enumerable.Range(point * _axes, _axes))];
        bool solvesAll = unknowns.Length <= MaxUnknownsToSolveAll;
        int[][] groups = [.. unknowns.Chunk(lanes)];

        var solutions = new Vector<double>[solvesAll ? groups.Length : RandomSolves / lanes][];
        run.Team.Run(solutions.Length, group =>
        {
            Vector<double>[] rightHandSides = solvesAll
                ? UnitVectors(jacobian.Columns, groups[group])
                : jacobian.RandomGradients(new SeededRandom(run.Seed, group));
            var preconditioner = mesh is null ? null : InEachLane(mesh);
            Vector<double>[] solved = jacobian.Solve(
                ProjectOut(motions, rightHandSides),
                preconditioner,
                run.Cancellation
            );
            solutions[group] = ProjectOut(motions, solved);
        });

        for (int k = 0; k < unknowns.Length; k++)
        {
            int row = unknowns[k];
            for (int axis = 0; axis < _axes; axis++)
            {
                int column = row - (row % _axes) + axis;
                blocks[(row * _axes) + axis] = solvesAll
                    ? solutions[k / lanes][column][k % lanes]
                    : solutions.Sum(shifts => Vector.Dot(shifts[row], shifts[column])) / RandomSolves;
            }
        }
    }

    /// <summary>
    /// The sideways precision acts between neighbours, so it resists a bend of the whole map by (link / size)² only.
    /// </summary>
    private double Ridge()
    {
        double squaredSize = Enumerable
            .Range(0, _axes)
            .Sum(axis => Math.Pow(Statistics.QuartileRange(Statistics.Sample([.. points.Axis(axis)])), 2));
        double share = Math.Pow(Statistics.TypicalDistance(_weighted.Targets), 2) / squaredSize;
        double precision = ShareOfSidewaysPrecision * NoiseModel.SidewaysPrecision(Math.Sqrt(information.Variance));
        return information.Variance * precision * (share is > 0 and < 1 ? share : 1);
    }

    /// <summary>
    /// √W J, with a row for each link and each prior. The columns are the coordinates, the common bias, and each
    /// point's own.
    /// </summary>
    private SparseJacobian Linearize(double ridge)
    {
        int commonBias = points.Count * _axes;
        var jacobian = new SparseJacobian(commonBias + 1 + points.Count);
        double[] row = new double[_axes];
        void AddEnd(int point, int partner, double rootWeight)
        {
            RangeJacobian.Row(points, _frame, point, partner, row);
            for (int axis = 0; axis < _axes && !_frame.IsFixed(point); axis++)
            {
                jacobian.Add((point * _axes) + axis, rootWeight * row[axis]);
            }

            if (_frame.Bias == BiasKind.PerPoint)
            {
                jacobian.Add(commonBias + 1 + point, rootWeight);
            }
        }

        var links = new Links(_weighted.Layout, _weighted.Targets);
        foreach (Link link in links.Lengths().Where(link => _weighted.Weights![link.Slot] > 0))
        {
            double rootWeight = Math.Sqrt(_weighted.Weights![link.Slot]);
            AddEnd(link.I, link.J, rootWeight);
            AddEnd(link.J, link.I, rootWeight);
            if (_frame.HasBias)
            {
                jacobian.Add(commonBias, rootWeight);
            }

            jacobian.EndRow();
        }

        void AddPrior(int column, double weight)
        {
            jacobian.Add(column, Math.Sqrt(weight));
            jacobian.EndRow();
        }

        for (int column = 0; column < commonBias; column++)
        {
            AddPrior(column, ridge);
        }

        double[] biasWeights = _weighted.BiasWeights ?? [];
        for (int point = 0; point < biasWeights.Length; point++)
        {
            AddPrior(commonBias + 1 + point, biasWeights[point]);
        }

        return jacobian;
    }

    /// <summary>The mesh's step, for vectors that hold a map in each lane, point after point.</summary>
    private Action<Vector<double>[], Vector<double>[]> InEachLane(MeshStep mesh)
    {
        int count = points.Count;
        int lanes = Vector<double>.Count;
        double[] gradient = new double[count * _axes];
        double[] step = new double[count * _axes];
        return [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        (gradients, steps) =>
        {
            Span<double> from = MemoryMarshal.Cast<Vector<double>, double>(gradients.AsSpan());
            Span<double> to = MemoryMarshal.Cast<Vector<double>, double>(steps.AsSpan());
            for (int lane = 0; lane < lanes; lane++)
            {
                for (int axis = 0; axis < _axes; axis++)
                {
                    for (int point = 0; point < count; point++)
                    {
                        gradient[(axis * count) + point] = from[(((point * _axes) + axis) * lanes) + lane];
                    }
                }

                Array.Clear(step);
                mesh.Add(gradient, step);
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

    /// <summary>An orthonormal basis of the shifts and turns of the movable points.</summary>
    private List<double[]> RigidMotions()
    {
        List<double[]> motions = [];
        for (int a = 0; a < _axes; a++)
        {
            // A shift along a where b = a, and else a turn in the plane of a and b.
            for (int b = 0; b <= a; b++)
            {
                double[] motion = new double[points.Count * _axes];
                foreach (int point in movable)
                {
                    motion[(point * _axes) + b] = -points[point, a];
                    motion[(point * _axes) + a] = a == b ? 1 : points[point, b];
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
    /// Each point's own uncertainty, and that of the whole as one rigid body, which only the anchors' links hold.
    /// </summary>
    private void InvertOwnBlocks(double[] blocks)
    {
        var leverage = new Leverage(_weighted, points, new bool[points.Count], run);
        List<double[]> motions = _frame.HasAnchors ? RigidMotions() : [];
        double[] bodyFactor = FactorOfRigidBody(motions);
        double[] inverse = new double[leverage.Unknowns * leverage.Unknowns];
        foreach (int point in movable)
        {
            Cholesky.Invert(leverage.Factor(point), leverage.Unknowns, inverse);
            double[][] whitened =
            [
                .. Enumerable
                    .Range(point * _axes, _axes)
                    .Select(unknown => motions.Select(motion => motion[unknown]).ToArray()),
            ];
            foreach (double[] alongAxis in whitened)
            {
                Cholesky.SolveLower(bodyFactor, alongAxis);
            }

            for (int entry = 0; entry < _axes * _axes; entry++)
            {
                (int a, int b) = Math.DivRem(entry, _axes);
                double ofBody = motions.Count == 0 ? 0 : TensorPrimitives.Dot<double>(whitened[a], whitened[b]);
                blocks[(point * _axes * _axes) + entry] = inverse[(a * leverage.Unknowns) + b] + ofBody;
            }
        }
    }

    /// <summary>The Cholesky factor of JᵀWJ within the rigid motions.</summary>
    private double[] FactorOfRigidBody(List<double[]> motions)
    {
        double[] factor = new double[motions.Count * motions.Count];
        double[] row = new double[_axes];
        foreach (int anchor in Enumerable.Range(0, points.Count).Where(_frame.IsFixed))
        {
            foreach ((int point, int link) in _weighted.Layout.Neighbours(anchor))
            {
                double predicted = RangeJacobian.Row(points, _frame, point, anchor, row);
                double[] slopes =
                [
                    .. motions.Select(motion => TensorPrimitives.Dot<double>(motion.AsSpan(point * _axes, _axes), row)),
                ];
                Cholesky.AddOuter(factor, slopes, _weighted.WeightAt(link, predicted));
            }
        }

        Cholesky.Factor(factor, motions.Count);
        return factor;
    }
}
