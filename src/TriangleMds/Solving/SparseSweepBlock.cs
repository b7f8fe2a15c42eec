using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TriangleMds.Distances;
using TriangleMds.Model;
using TriangleMds.Numerics;
using static TriangleMds.Solving.StressKernel;

namespace TriangleMds.Solving;

/// <summary>Sweeps sparse rows, in batches of slots that take no notice of where a row ends.</summary>
/// <remarks>
/// A network's row fills about two vectors, which is too few to pay for a call. So each partner is copied out as seen
/// from its row's point, which turns the whole batch into the pairs of one point at the origin. The sums of each copy
/// then go back to both ends.
/// </remarks>
internal sealed class SparseSweepBlock : SweepBlock
{
    // The copies of so many partners, and their sums, stay in the first cache.
    private const int Batch = 256;

    private readonly PairLayout _layout;
    private readonly int _block;
    private readonly double[] _origin;
    private readonly AlignedBuffer<double> _originSums;
    private readonly AlignedBuffer<double> _copies;
    private readonly AlignedBuffer<double> _copySums;

    public SparseSweepBlock(StressProblem problem, int dimensions, int block, RunContext run)
        : base(problem, dimensions, run, Batch)
    {
        _layout = problem.Layout;
        _block = block;
        int unknowns = Shape.Unknowns;
        _origin = new double[unknowns * Group];
        _originSums = new((unknowns + 1) * Group);
        _copies = new(unknowns * Batch);
        _copySums = new((unknowns + 1) * Batch);
    }

    public override void Sweep(AlignedBuffer<double> positions, double inverseSquaredScale)
    {
        var job = new Job(this, positions, inverseSquaredScale);
        Simd.Run<Job, double>(ref job, Run.VectorBits);
    }

    /// <summary>
    /// Unchecked: the layout vouches for its partners, and checking them again would double the time of copying.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref double At(Span<double> values, nint index) =>
        ref Unsafe.Add(ref MemoryMarshal.GetReference(values), index);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sweep<TLanes, TShape>(Span<double> positions, double inverseSquaredScale, TShape shape)
        where TLanes : struct, ILanes<TLanes, double>
        where TShape : struct, IShape
    {
        Sums.Span.Clear();
        var kernel = new StressKernel
        {
            Shape = Shape,
            Growth = Problem.Growth,
            InverseSquaredScale = inverseSquaredScale,
            Own = _origin,
            OwnSums = _originSums.Span,
            Others = _copies.Span,
            OtherSums = _copySums.Span,
        };
        TLanes loss = default;
        (int row, int endRow) = _layout.BlockRows(_block);
        int first = _layout.RowStart(row);
        int end = _layout.RowStart(endRow);
        while (first < end)
        {
            Run.Cancellation.ThrowIfCancellationRequested();
            int count = Math.Min(Batch, end - first);
            Gather(row, first, count, positions, shape);
            SelectPairs(ref kernel, first, count);
            kernel.OtherSums.Clear();
            loss += kernel.Apply<TLanes>(0, count);
            row = Scatter(row, first, count, shape);
            first += count;
        }

        Loss = loss.Sum();
    }

    /// <summary>The partners of a row from a slot on, as far as they are in the batch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<int> Partners(int row, int slot, int maxCount) =>
        _layout.SparsePartners(row).Slice(slot - _layout.RowStart(row), Math.Min(maxCount, _layout.RowEnd(row) - slot));

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Gather<TShape>(int row, int first, int count, Span<double> positions, TShape shape)
        where TShape : struct, IShape
    {
        Span<double> copies = _copies.Span;
        for (int k = 0; k < count; row++)
        {
            ref double own = ref At(positions, (nint)row * shape.Unknowns);
            foreach (int partner in Partners(row, first + k, count - k))
            {
                ref double other = ref At(positions, (nint)partner * shape.Unknowns);
                ref double copy = ref At(copies, Packed(k++, shape.Unknowns));
                for (int axis = 0; axis < shape.Axes; axis++)
                {
                    Unsafe.Add(ref copy, axis * Group) = Unsafe.Add(ref other, axis) - Unsafe.Add(ref own, axis);
                }

                if (shape.Unknowns > shape.Axes)
                {
                    Unsafe.Add(ref copy, shape.Axes * Group) =
                        Unsafe.Add(ref other, shape.Axes) + Unsafe.Add(ref own, shape.Axes);
                }
            }
        }
    }

    /// <summary>
    /// The two ends get opposite gradients along the axes, and equal ones for their biases and equal diagonals. Returns
    /// the last row, which may go on in the next batch.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int Scatter<TShape>(int row, int first, int count, TShape shape)
        where TShape : struct, IShape
    {
        Span<double> copySums = _copySums.Span;
        Span<double> sums = Sums.Span;
        int width = shape.Unknowns + 1;
        for (int k = 0; k < count; row++)
        {
            // The row's usual three sums stay in registers, or each link would wait for the store of the one before.
            ref double own = ref At(sums, (nint)row * width);
            (double x, double y, double diagonal) = (0, 0, 0);
            foreach (int partner in Partners(row, first + k, count - k))
            {
                ref double other = ref At(sums, (nint)partner * width);
                ref double copy = ref At(copySums, Packed(k++, width));
                x += Move(ref copy, ref other, 0);
                y += shape.Axes > 1 ? Move(ref copy, ref other, 1) : 0;
                diagonal += Move(ref copy, ref other, shape.Unknowns);
                for (int axis = Math.Min(2, shape.Axes); axis < shape.Unknowns; axis++)
                {
                    double sum = Move(ref copy, ref other, axis);
                    Unsafe.Add(ref own, axis) += axis < shape.Axes ? -sum : sum;
                }
            }

            own -= x;
            Unsafe.Add(ref own, 1) -= y;
            Unsafe.Add(ref own, shape.Unknowns) += diagonal;
        }

        return row - 1;
    }

    /// <summary>Adds one of a copy's sums to its partner's, and returns it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Move(ref double copy, ref double partner, int axis)
    {
        double sum = Unsafe.Add(ref copy, axis * Group);
        Unsafe.Add(ref partner, axis) += sum;
        return sum;
    }

    private readonly struct Job(SparseSweepBlock owner, AlignedBuffer<double> positions, double inverseSquaredScale)
        : IKernel<double>
    {
        public void Run<TLanes>()
            where TLanes : struct, ILanes<TLanes, double>
        {
            switch (owner.Shape)
            {
                case { Axes: 2, Unknowns: 2 }:
                    owner.Sweep<TLanes, PlaneShape>(positions.Span, inverseSquaredScale, default);
                    break;
                case { Axes: 3, Unknowns: 3 }:
                    owner.Sweep<TLanes, SpaceShape>(positions.Span, inverseSquaredScale, default);
                    break;
                default:
                    owner.Sweep<TLanes, AnyShape>(positions.Span, inverseSquaredScale, owner.Shape);
                    break;
            }
        }
    }
}
