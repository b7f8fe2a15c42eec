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
    // Points are packed in groups that fill a cache line for each axis, so a row reads and writes whole lines in order.
    private const int Group = 8;

    // Points on one spot have no gap to push along. Any tiny length in place of their distance keeps that force at zero.
    private const double Coincident = 1e-150;

    private readonly FitProblem _problem;
    private readonly int _dimensions;
    private readonly RunContext _run;
    private readonly AlignedBuffer<double> _positions;
    private readonly Workspace[] _blocks;
    private readonly double[] _sums;
    private readonly Action<int> _sweepBlock;
    private double _inverseSquaredScale;

    public StressSweep(FitProblem problem, int dimensions, RunContext run)
    {
        (_problem, _dimensions, _run, _sweepBlock) = (problem, dimensions, run, SweepBlock);
        _positions = new AlignedBuffer<double>(dimensions * RoundUp(problem.PointCount));
        _blocks = new Workspace[problem.Layout.BlockCount];
        foreach (ref Workspace block in _blocks.AsSpan())
        {
            block = new Workspace(problem.Layout, dimensions);
        }

        _sums = new double[(dimensions + 1) * problem.PointCount];
    }

    /// <summary>The forces of the last pass, axis after axis.</summary>
    public Span<double> Forces => _sums.AsSpan(0, _dimensions * _problem.PointCount);

    /// <summary>The stiffness of each point in the last pass.</summary>
    public Span<double> Stiffness => _sums.AsSpan(_dimensions * _problem.PointCount);

    private static ReadOnlySpan<double> LaneNumbers => [0, 1, 2, 3, 4, 5, 6, 7];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Evaluate(double[] positions, double scale)
    {
        int points = _problem.PointCount;
        Span<double> packed = _positions.Span, total = _blocks[0].Sums.Span;
        for (int axis = 0; axis < _dimensions; axis++)
        {
            for (int i = 0; i < points; i++)
            {
                packed[Packed(i, _dimensions) + (axis * Group)] = positions[(axis * points) + i];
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

        for (int axis = 0; axis <= _dimensions; axis++)
        {
            for (int i = 0; i < points; i++)
            {
                _sums[(axis * points) + i] = total[Packed(i, _dimensions + 1) + (axis * Group)];
            }
        }

        return loss;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int RoundUp(int count) => (count + Group - 1) & -Group;

    /// <summary>Where a point's first axis lies. Each further axis is one <see cref="Group"/> on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Packed(int point, int axes) => ((point & -Group) * axes) + (point & (Group - 1));

    private void SweepBlock(int block)
    {
        var kernel = new Block(this, block);
        Simd.Run<Block, double>(ref kernel, _run.VectorBits);
    }

    /// <summary>What one block writes to. Sums hold a force for each axis, then the stiffness.</summary>
    private sealed class Workspace(PairLayout layout, int dimensions)
    {
        public AlignedBuffer<double> Sums { get; } = new((dimensions + 1) * RoundUp(layout.PointCount));

        /// <summary>The row's own sums, lane by lane, and for a sparse row the copies of its partners and of their sums.</summary>
        public AlignedBuffer<double> Scratch { get; } = new(((dimensions + 1) * Group) + (layout.IsDense ? 0 : ((2 * dimensions) + 1) * RoundUp(layout.MaxDegree)));

        public double Loss { get; set; }

        private double[] Padded { get; } = new double[2 * RoundUp(layout.MaxDegree + Group)];

        /// <summary>Whole groups reach past the ends of a row. Where that is past the ends of the array too, the part inside it is copied.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public ReadOnlySpan<double> Window(double[] perPair, int first, int length, int half)
        {
            if (first >= 0 && first <= perPair.Length - length)
            {
                return perPair.AsSpan(first, length);
            }

            Span<double> copy = Padded.AsSpan(half * Padded.Length / 2, length);
            int before = Math.Max(0, -first);
            perPair.AsSpan(first + before, Math.Min(length, perPair.Length - first) - before).CopyTo(copy[before..]);
            return copy;
        }
    }

    private readonly struct Block(StressSweep owner, int block) : IKernel<double>
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<TLanes>()
            where TLanes : struct, ILanes<TLanes, double>
        {
            (PairLayout layout, double[] targets) = owner._problem;
            (int axes, Workspace work) = (owner._dimensions, owner._blocks[block]);
            Span<double> positions = owner._positions.Span, sums = work.Sums.Span, scratch = work.Scratch.Span;
            Span<double> ownSums = scratch[..((axes + 1) * Group)], gathered = scratch[ownSums.Length..];
            Span<double> gatheredSums = gathered[(gathered.Length / ((2 * axes) + 1) * axes)..];
            sums.Clear();
            scratch.Clear();
            TLanes loss = default;
            (int firstRow, int endRow) = layout.BlockRows(block);
            for (int i = firstRow; i < endRow; i++)
            {
                owner._run.Cancellation.ThrowIfCancellationRequested();
                int count = layout.RowEnd(i) - layout.RowStart(i);
                if (count == 0)
                {
                    continue;
                }

                // A dense row's partners lie side by side already, from partway into a group. A sparse row's are copied out and back.
                (int firstPartner, int skipped) = layout.IsDense ? ((i + 1) & -Group, (i + 1) & (Group - 1)) : (0, 0);
                (int first, int length) = (layout.RowStart(i) - skipped, RoundUp(skipped + count));
                ReadOnlySpan<int> partners = layout.IsDense ? [] : layout.SparsePartners(i);
                Gather(partners, positions, gathered, axes);
                var springs = new Springs
                {
                    Targets = work.Window(targets, first, length, 0),
                    Weights = owner._problem.Weights is { } weights ? work.Window(weights, first, length, 1) : [],
                    Own = positions[Packed(i, axes)..],
                    OwnSums = ownSums,
                    Others = layout.IsDense ? positions[(firstPartner * axes)..] : gathered,
                    OtherSums = layout.IsDense ? sums[(firstPartner * (axes + 1))..] : gatheredSums,
                };
                loss += springs.Apply<TLanes>(skipped, skipped + count, axes, owner._inverseSquaredScale);
                Scatter(partners, gatheredSums, sums, axes + 1);
                for (int axis = 0; axis <= axes; axis++)
                {
                    sums[Packed(i, axes + 1) + (axis * Group)] += TLanes.Load(ownSums, axis * Group).Sum();
                    default(TLanes).Store(ownSums, axis * Group);
                }
            }

            work.Loss = loss.Sum();
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static void Gather(ReadOnlySpan<int> partners, ReadOnlySpan<double> positions, Span<double> gathered, int axes)
        {
            for (int k = 0; k < partners.Length; k++)
            {
                for (int from = Packed(partners[k], axes), to = Packed(k, axes), end = to + (axes * Group); to < end; from += Group, to += Group)
                {
                    gathered[to] = positions[from];
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static void Scatter(ReadOnlySpan<int> partners, Span<double> gathered, Span<double> sums, int axes)
        {
            for (int k = 0; k < partners.Length; k++)
            {
                for (int to = Packed(partners[k], axes), from = Packed(k, axes), end = from + (axes * Group); from < end; from += Group, to += Group)
                {
                    sums[to] += gathered[from];
                    gathered[from] = 0;
                }
            }
        }
    }

    /// <summary>The springs from one point to whole groups of others.</summary>
    private ref struct Springs
    {
        public ReadOnlySpan<double> Targets;
        public ReadOnlySpan<double> Weights;
        public ReadOnlySpan<double> Own;
        public Span<double> OwnSums;
        public ReadOnlySpan<double> Others;
        public Span<double> OtherSums;

        /// <summary>Adds the forces and stiffness of the springs from <paramref name="first"/> up to <paramref name="end"/>, and returns their loss.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
        public readonly TLanes Apply<TLanes>(int first, int end, int axes, double inverseSquaredScale)
            where TLanes : struct, ILanes<TLanes, double> =>
            axes == 2 ? ApplyInlined<TLanes>(first, end, 2, inverseSquaredScale) : ApplyInlined<TLanes>(first, end, axes, inverseSquaredScale);

        /// <summary>Where the number of axes is a constant, the compiler unrolls their loops.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private readonly TLanes ApplyInlined<TLanes>(int first, int end, int axes, double inverseSquaredScale)
            where TLanes : struct, ILanes<TLanes, double>
        {
            ReadOnlySpan<double> targets = Targets, weights = Weights, own = Own, others = Others;
            Span<double> ownSums = OwnSums, otherSums = OtherSums;
            TLanes one = TLanes.All(1), softening = TLanes.All(inverseSquaredScale), loss = default, ownStiffness = default;
            TLanes number = TLanes.Load(LaneNumbers, 0), before = TLanes.All(first - 1), after = TLanes.All(end);
            nint stiffness = axes * Group;
            for (int k = 0; k < end; k += TLanes.Count, number += TLanes.All(TLanes.Count))
            {
                (nint other, nint sums) = (Packed(k, axes), Packed(k, axes + 1));
                TLanes squared = default;
                for (int axis = 0; axis < axes * Group; axis += Group)
                {
                    TLanes gap = TLanes.All(own[axis]) - TLanes.Load(others, other + axis);
                    squared = TLanes.MultiplyAdd(gap, gap, squared);
                }

                TLanes distance = TLanes.Sqrt(squared), target = TLanes.Load(targets, k);

                // The product is negative between the row's ends, and NaN for a missing target: one comparison does for three.
                TLanes known = TLanes.Less(TLanes.MultiplyAdd(target, default, (number - before) * (number - after)), default);
                TLanes residual = (target - distance) & known;
                TLanes spring = (weights.IsEmpty ? one : TLanes.Load(weights, k)) & known;
                TLanes trust = inverseSquaredScale == 0 ? one : one / TLanes.MultiplyAdd(residual * residual, softening, one);
                spring *= trust;
                loss = TLanes.MultiplyAdd(spring, residual * residual, loss);
                spring *= trust;
                ownStiffness += spring;
                (TLanes.Load(otherSums, sums + stiffness) + spring).Store(otherSums, sums + stiffness);

                TLanes pull = spring * residual / TLanes.Max(distance, TLanes.All(Coincident));
                for (int axis = 0; axis < axes * Group; axis += Group)
                {
                    TLanes force = pull * (TLanes.All(own[axis]) - TLanes.Load(others, other + axis));
                    (TLanes.Load(ownSums, axis) + force).Store(ownSums, axis);
                    (TLanes.Load(otherSums, sums + axis) - force).Store(otherSums, sums + axis);
                }
            }

            ownStiffness.Store(ownSums, stiffness);
            return loss;
        }
    }
}
