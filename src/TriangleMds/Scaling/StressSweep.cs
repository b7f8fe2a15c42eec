using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace TriangleMds;

/// <summary>One pass over the pairs that gives the loss, and the force and stiffness of each point.</summary>
/// <remarks>
/// With d the distance in the map and r = target - d, a pair's loss is w r² / (1 + r²/c²). An infinite scale c
/// makes that the plain stress; a finite one is the Geman-McClure loss, which stops caring about large residuals.
/// The pair acts as a spring of stiffness v = w / (1 + r²/c²)², and pushes its ends apart with the force v r.
/// A point's force is minus half the gradient, and its stiffness is the sum of its springs.
/// </remarks>
internal sealed class StressSweep
{
    // Rows are taken in segments whose values stay in the first-level cache between the two passes.
    private const int Segment = 256;

    private readonly FitProblem _problem;
    private readonly int _dimensions;
    private readonly RunContext _run;
    private readonly double[][] _blockSums;
    private readonly double[][] _blockScratch;
    private readonly double[] _blockLosses;
    private readonly Action<int> _sweepBlock;
    private double[] _positions = [];
    private double _inverseSquaredScale;

    public StressSweep(FitProblem problem, int dimensions, RunContext run)
    {
        (_problem, _dimensions, _run) = (problem, dimensions, run);
        int blocks = problem.Layout.BlockCount;
        _blockSums = [.. Enumerable.Range(0, blocks).Select(_ => new double[(dimensions + 1) * problem.PointCount])];
        _blockScratch = [.. Enumerable.Range(0, blocks).Select(_ => new double[problem.Layout.IsDense ? 0 : ((2 * dimensions) + 1) * Segment])];
        _blockLosses = new double[blocks];
        _sweepBlock = SweepBlock;
    }

    /// <summary>The forces of the last pass, axis after axis.</summary>
    public Span<double> Forces => _blockSums[0].AsSpan(0, _dimensions * _problem.PointCount);

    /// <summary>The stiffness of each point in the last pass.</summary>
    public Span<double> Stiffness => _blockSums[0].AsSpan(_dimensions * _problem.PointCount);

    public double Evaluate(double[] positions, double scale)
    {
        _positions = positions;
        _inverseSquaredScale = 1 / (scale * scale);
        _run.Team.Run(_blockSums.Length, _sweepBlock);

        // Adding the blocks in a fixed order makes the result independent of the threads.
        double loss = _blockLosses[0];
        for (int block = 1; block < _blockSums.Length; block++)
        {
            loss += _blockLosses[block];
            TensorPrimitives.Add<double>(_blockSums[0], _blockSums[block], _blockSums[0]);
        }

        return loss;
    }

    private void SweepBlock(int block)
    {
        var kernel = new Block(this, block);
        Simd.Run<Block, double>(ref kernel, _run.VectorBits);
    }

    private readonly struct Block(StressSweep owner, int block) : IKernel<double>
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<TLanes>()
            where TLanes : struct, ILanes<TLanes, double>
        {
            (PairLayout layout, double[] targets) = owner._problem;
            (int points, int dimensions) = (layout.PointCount, owner._dimensions);
            Span<double> positions = owner._positions, sums = owner._blockSums[block], scratch = owner._blockScratch[block];
            Span<double> pulls = stackalloc double[Segment];
            sums.Clear();
            double loss = 0;
            (int firstRow, int endRow) = layout.BlockRows(block);
            for (int i = firstRow; i < endRow; i++)
            {
                owner._run.Cancellation.ThrowIfCancellationRequested();
                for (int done = 0, row = layout.RowEnd(i) - layout.RowStart(i); done < row; done += Segment)
                {
                    (int pair, int length) = (layout.RowStart(i) + done, Math.Min(Segment, row - done));
                    ReadOnlySpan<int> partners = layout.IsDense ? [] : layout.SparsePartners(i).Slice(done, length);
                    var springs = new Springs
                    {
                        Targets = targets.AsSpan(pair, length),
                        Weights = owner._problem.Weights is { } weights ? weights.AsSpan(pair, length) : [],
                        Own = positions[i..],
                        OwnSums = sums[i..],
                        Points = points,
                        Others = layout.IsDense ? positions[(i + 1 + done)..] : scratch,
                        OtherSums = layout.IsDense ? sums[(i + 1 + done)..] : scratch[(dimensions * Segment)..],
                        Stride = layout.IsDense ? points : Segment,
                        Pulls = pulls,
                    };

                    // A dense row's partners lie side by side already. A sparse row's are copied out and back.
                    Gather(partners, positions, scratch, points, dimensions);
                    int whole = length - (length % TLanes.Count);
                    loss += whole > 0 ? springs.Apply<TLanes>(0, whole, dimensions, owner._inverseSquaredScale) : 0;
                    loss += whole < length ? springs.Apply<OneLane<double>>(whole, length, dimensions, owner._inverseSquaredScale) : 0;
                    Scatter(partners, springs.OtherSums, sums, points, dimensions + 1);
                }
            }

            owner._blockLosses[block] = loss;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static void Gather(ReadOnlySpan<int> partners, ReadOnlySpan<double> positions, Span<double> gathered, int points, int axes)
        {
            for (int k = 0; k < partners.Length; k++)
            {
                for (int axis = 0; axis < axes; axis++)
                {
                    gathered[(axis * Segment) + k] = positions[(axis * points) + partners[k]];
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static void Scatter(ReadOnlySpan<int> partners, Span<double> gathered, Span<double> sums, int points, int axes)
        {
            for (int k = 0; k < partners.Length; k++)
            {
                for (int axis = 0; axis < axes; axis++)
                {
                    sums[(axis * points) + partners[k]] += gathered[(axis * Segment) + k];
                    gathered[(axis * Segment) + k] = 0;
                }
            }
        }
    }

    /// <summary>The springs from one point to a segment of its partners. Sums hold a force for each axis, then the stiffness.</summary>
    private ref struct Springs
    {
        public ReadOnlySpan<double> Targets;
        public ReadOnlySpan<double> Weights;
        public ReadOnlySpan<double> Own;
        public Span<double> OwnSums;
        public int Points;
        public ReadOnlySpan<double> Others;
        public Span<double> OtherSums;
        public int Stride;
        public Span<double> Pulls;

        [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
        public readonly double Apply<TLanes>(int from, int to, int dimensions, double inverseSquaredScale)
            where TLanes : struct, ILanes<TLanes, double>
        {
            ReadOnlySpan<double> targets = Targets, weights = Weights;
            Span<double> pulls = Pulls, stiffness = OtherSums[(dimensions * Stride)..];
            TLanes one = TLanes.All(1), softening = TLanes.All(inverseSquaredScale), loss = default, ownStiffness = default;

            pulls[from..to].Clear();
            for (int axis = 0; axis < dimensions; axis++)
            {
                ReadOnlySpan<double> others = Others[(axis * Stride)..];
                TLanes own = TLanes.All(Own[axis * Points]);
                for (nint k = from; k < to; k += TLanes.Count)
                {
                    TLanes gap = own - TLanes.Load(others, k);
                    TLanes.MultiplyAdd(gap, gap, TLanes.Load(pulls, k)).Store(pulls, k);
                }
            }

            // Each squared distance gives way to its pair's force per unit of gap.
            for (nint k = from; k < to; k += TLanes.Count)
            {
                TLanes distance = TLanes.Sqrt(TLanes.Load(pulls, k)), target = TLanes.Load(targets, k), known = TLanes.IsNumber(target);
                TLanes residual = (target - distance) & known;
                TLanes spring = (weights.IsEmpty ? one : TLanes.Load(weights, k)) & known;
                TLanes trust = inverseSquaredScale == 0 ? one : one / TLanes.MultiplyAdd(residual * residual, softening, one);
                spring *= trust;
                loss = TLanes.MultiplyAdd(spring, residual * residual, loss);
                spring *= trust;
                ownStiffness += spring;
                (TLanes.Load(stiffness, k) + spring).Store(stiffness, k);
                ((spring * residual / distance) & TLanes.Less(default, distance)).Store(pulls, k);
            }

            for (int axis = 0; axis < dimensions; axis++)
            {
                ReadOnlySpan<double> others = Others[(axis * Stride)..];
                Span<double> forces = OtherSums[(axis * Stride)..];
                TLanes own = TLanes.All(Own[axis * Points]), ownForce = default;
                for (nint k = from; k < to; k += TLanes.Count)
                {
                    TLanes force = TLanes.Load(pulls, k) * (own - TLanes.Load(others, k));
                    ownForce += force;
                    (TLanes.Load(forces, k) - force).Store(forces, k);
                }

                OwnSums[axis * Points] += ownForce.Sum();
            }

            OwnSums[dimensions * Points] += ownStiffness.Sum();
            return loss.Sum();
        }
    }
}
