using System.Runtime.CompilerServices;
using TriangleMds.Model;
using TriangleMds.Numerics;
using static TriangleMds.Solving.StressKernel;

namespace TriangleMds.Solving;

/// <summary>Sweeps dense rows, whose partners lie side by side already.</summary>
internal sealed class DenseSweepBlock(StressProblem problem, int dimensions, int block, RunContext run)
    : SweepBlock(problem, dimensions, run, problem.PointCount)
{
    // The sums of the row's own point, lane by lane.
    private readonly AlignedBuffer<double> _ownSums = new((problem.UnknownsPerPoint(dimensions) + 1) * Group);

    public override void Sweep(AlignedBuffer<double> positions, double inverseSquaredScale)
    {
        var job = new Job(this, positions, inverseSquaredScale);
        Simd.Run<Job, double>(ref job, Run.VectorBits);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sweep<TLanes>(ReadOnlySpan<double> positions, double inverseSquaredScale)
        where TLanes : struct, ILanes<TLanes, double>
    {
        int unknowns = Shape.Unknowns;
        int points = Problem.PointCount;
        Span<double> sums = Sums.Span;
        Span<double> ownSums = _ownSums.Span;
        sums.Clear();
        var kernel = new StressKernel
        {
            Shape = Shape,
            Growth = Problem.Growth,
            InverseSquaredScale = inverseSquaredScale,
            OwnSums = ownSums,
        };
        TLanes loss = default;
        (int firstRow, int endRow) = Problem.Layout.BlockRows(block);
        for (int i = firstRow; i < Math.Min(endRow, points - 1); i++)
        {
            Run.Cancellation.ThrowIfCancellationRequested();

            // The row begins partway into a group.
            int firstPartner = (i + 1) & -Group;
            int skipped = (i + 1) & (Group - 1);
            SelectPairs(ref kernel, Problem.Layout.RowStart(i) - skipped, points - firstPartner);
            kernel.Own = positions[Packed(i, unknowns)..];
            kernel.Others = positions[(firstPartner * unknowns)..];
            kernel.OtherSums = sums[(firstPartner * (unknowns + 1))..];
            loss += kernel.Apply<TLanes>(skipped, points - firstPartner);
            for (int axis = 0; axis <= unknowns; axis++)
            {
                sums[Packed(i, unknowns + 1) + (axis * Group)] += TLanes.Load(ownSums, axis * Group).Sum();
                default(TLanes).Store(ownSums, axis * Group);
            }
        }

        Loss = loss.Sum();
    }

    private readonly struct Job(DenseSweepBlock owner, AlignedBuffer<double> positions, double inverseSquaredScale)
        : IKernel<double>
    {
        public void Run<TLanes>()
            where TLanes : struct, ILanes<TLanes, double> => owner.Sweep<TLanes>(positions.Span, inverseSquaredScale);
    }
}
