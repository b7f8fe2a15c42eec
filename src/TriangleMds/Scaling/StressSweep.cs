using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using TriangleMds.Distances;
using TriangleMds.Model;
using TriangleMds.Numerics;
using static TriangleMds.Scaling.Springs;

namespace TriangleMds.Scaling;

/// <summary>One pass over the pairs that gives the loss, and the force and stiffness of each point.</summary>
/// <remarks>
/// With d the distance in the map and r = target - d - the biases of both ends, or 0 for a limit that holds, a pair's loss is w r² / (1 + r²/c²). An infinite scale c
/// makes that the plain stress; a finite one is the Geman-McClure loss, which stops caring about large residuals.
/// The pair acts as a spring of stiffness v = w / (1 + r²/c²)², and pushes its ends apart with the force v r.
/// Where the noise grows with the length, r is first divided by its scale s at the middle of target and prediction.
/// A point's force is minus half the gradient, and its stiffness is the sum of its springs.
/// </remarks>
internal sealed class StressSweep
{
    // A longer sparse row is taken in pieces, whose copies stay in the cache.
    private const int MostGathered = 512;

    private readonly FitProblem _problem;
    private readonly int _dimensions;

    // The axes, and the bias as one more.
    private readonly int _unknowns;
    private readonly RunContext _run;
    private readonly AlignedBuffer<double> _positions;
    private readonly Workspace[] _blocks;
    private readonly double[] _sums;
    private readonly Action<int> _sweepBlock;
    private double _inverseSquaredScale;

    public StressSweep(FitProblem problem, int dimensions, RunContext run)
    {
        (_problem, _dimensions, _run, _sweepBlock) = (problem, dimensions, run, SweepBlock);
        _unknowns = problem.UnknownsPerPoint(dimensions);
        _positions = new AlignedBuffer<double>(_unknowns * RoundUp(problem.PointCount));
        _blocks = new Workspace[problem.Layout.BlockCount];
        foreach (ref Workspace block in _blocks.AsSpan())
        {
            block = new Workspace(problem.Layout, _unknowns);
        }

        _sums = new double[(_unknowns + 1) * problem.PointCount];
    }

    /// <summary>The forces of the last pass, axis after axis.</summary>
    public Span<double> Forces => _sums.AsSpan(0, _unknowns * _problem.PointCount);

    /// <summary>The stiffness of each point in the last pass.</summary>
    public Span<double> Stiffness => _sums.AsSpan(_unknowns * _problem.PointCount);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Evaluate(double[] positions, double scale)
    {
        int points = _problem.PointCount;
        Span<double> packed = _positions.Span, total = _blocks[0].Sums.Span;
        for (int axis = 0; axis < _unknowns; axis++)
        {
            for (int i = 0; i < points; i++)
            {
                packed[Packed(i, _unknowns) + (axis * Group)] = positions[(axis * points) + i];
            }
        }

        _inverseSquaredScale = 1 / (scale * scale);
        _run.Team.Run(_blocks.Length, _sweepBlock);

        // Adding the blocks in a fixed order makes the result independent of the threads.
        double loss = _blocks[0].Loss;
        for (int block = 1; block < _blocks.Length; block++)
        {
            loss += _blocks[block].Loss;
            TensorPrimitives.Add(total, _blocks[block].Sums.Span, total);
        }

        for (int axis = 0; axis <= _unknowns; axis++)
        {
            for (int i = 0; i < points; i++)
            {
                _sums[(axis * points) + i] = total[Packed(i, _unknowns + 1) + (axis * Group)];
            }
        }

        return loss;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int RoundUp(int count) => (count + Group - 1) & -Group;

    private void SweepBlock(int block)
    {
        var shape = new AnyShape(_dimensions, _unknowns, _problem.Sides is not null, _problem.Growth > 0);
        switch (shape)
        {
            case (Axes: 2, Unknowns: 2, HasLimits: false, Grows: false):
                SweepBlock(block, default(PlaneShape));
                break;
            case (Axes: 2, Unknowns: 2, HasLimits: false, Grows: true):
                SweepBlock(block, default(GrowingPlaneShape));
                break;
            default:
                SweepBlock(block, shape);
                break;
        }
    }

    private void SweepBlock<TShape>(int block, TShape shape)
        where TShape : struct, IShape
    {
        var kernel = new Block<TShape>(this, block, shape);
        Simd.Run<Block<TShape>, double>(ref kernel, _run.VectorBits);
    }

    /// <summary>What one block writes to. Sums hold a force for each axis, then the stiffness.</summary>
    private sealed class Workspace(PairLayout layout, int unknowns)
    {
        public AlignedBuffer<double> Sums { get; } = new((unknowns + 1) * RoundUp(layout.PointCount));

        /// <summary>The row's own sums, lane by lane, and for a sparse row the copies of its partners and of their sums.</summary>
        public AlignedBuffer<double> Scratch { get; } = new(((unknowns + 1) * Group) + (layout.IsDense ? 0 : ((2 * unknowns) + 1) * RoundUp(Math.Min(layout.MaxDegree, MostGathered))));

        public double Loss { get; set; }

        private double[] Padded { get; } = new double[3 * RoundUp((layout.IsDense ? layout.MaxDegree : Math.Min(layout.MaxDegree, MostGathered)) + Group)];

        /// <summary>Whole groups reach past the ends of a row. Where that is past the ends of the array too, the part inside it is copied.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public ReadOnlySpan<double> Window(double[] perPair, int first, int length, int third)
        {
            if (first >= 0 && first <= perPair.Length - length)
            {
                return perPair.AsSpan(first, length);
            }

            Span<double> copy = Padded.AsSpan(third * Padded.Length / 3, length);
            int before = Math.Max(0, -first);
            perPair.AsSpan(first + before, Math.Min(length, perPair.Length - first) - before).CopyTo(copy[before..]);
            return copy;
        }
    }

    private readonly struct Block<TShape>(StressSweep owner, int block, TShape shape) : IKernel<double>
        where TShape : struct, IShape
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<TLanes>()
            where TLanes : struct, ILanes<TLanes, double>
        {
            (FitProblem problem, PairLayout layout, int unknowns, Workspace work) = (owner._problem, owner._problem.Layout, shape.Unknowns, owner._blocks[block]);
            Span<double> positions = owner._positions.Span, sums = work.Sums.Span, scratch = work.Scratch.Span;
            Span<double> ownSums = scratch[..((unknowns + 1) * Group)], gathered = scratch[ownSums.Length..];
            Span<double> gatheredSums = gathered[(gathered.Length / ((2 * unknowns) + 1) * unknowns)..];
            sums.Clear();
            scratch.Clear();
            TLanes loss = default;
            (int firstRow, int endRow) = layout.BlockRows(block);
            for (int i = firstRow; i < endRow; i++)
            {
                owner._run.Cancellation.ThrowIfCancellationRequested();
                for (int done = 0, count; (count = Math.Min(layout.RowEnd(i) - layout.RowStart(i) - done, layout.IsDense ? int.MaxValue : MostGathered)) > 0; done += count)
                {
                    // A dense row's partners lie side by side already, from partway into a group. A sparse row's are copied out and back.
                    (int firstPartner, int skipped) = layout.IsDense ? ((i + 1) & -Group, (i + 1) & (Group - 1)) : (0, 0);
                    (int first, int length) = (layout.RowStart(i) + done - skipped, RoundUp(skipped + count));
                    ReadOnlySpan<int> partners = layout.IsDense ? [] : layout.SparsePartners(i).Slice(done, count);
                    Gather(partners, positions, gathered);
                    var springs = new Springs
                    {
                        Targets = work.Window(problem.Targets, first, length, 0),
                        Weights = problem.Weights is { } weights ? work.Window(weights, first, length, 1) : [],
                        Sides = problem.Sides is { } sides ? work.Window(sides, first, length, 2) : [],
                        Growth = problem.Growth,
                        Own = positions[Packed(i, unknowns)..],
                        OwnSums = ownSums,
                        Others = layout.IsDense ? positions[(firstPartner * unknowns)..] : gathered,
                        OtherSums = layout.IsDense ? sums[(firstPartner * (unknowns + 1))..] : gatheredSums,
                    };
                    loss += springs.Apply<TLanes, TShape>(skipped, skipped + count, shape, owner._inverseSquaredScale);
                    Scatter(partners, gatheredSums, sums);
                }

                for (int axis = 0; axis <= unknowns; axis++)
                {
                    sums[Packed(i, unknowns + 1) + (axis * Group)] += TLanes.Load(ownSums, axis * Group).Sum();
                    default(TLanes).Store(ownSums, axis * Group);
                }
            }

            work.Loss = loss.Sum();
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
        private void Gather(ReadOnlySpan<int> partners, ReadOnlySpan<double> positions, Span<double> gathered)
        {
            for (int k = 0; k < partners.Length; k++)
            {
                (int from, int to) = (Packed(partners[k], shape.Unknowns), Packed(k, shape.Unknowns));
                for (int axis = 0; axis < shape.Unknowns; axis++)
                {
                    gathered[to + (axis * Group)] = positions[from + (axis * Group)];
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
        private void Scatter(ReadOnlySpan<int> partners, Span<double> gathered, Span<double> sums)
        {
            for (int k = 0; k < partners.Length; k++)
            {
                (int to, int from) = (Packed(partners[k], shape.Unknowns + 1), Packed(k, shape.Unknowns + 1));
                for (int axis = 0; axis < shape.Unknowns + 1; axis++)
                {
                    sums[to + (axis * Group)] += gathered[from + (axis * Group)];
                    gathered[from + (axis * Group)] = 0;
                }
            }
        }
    }
}
