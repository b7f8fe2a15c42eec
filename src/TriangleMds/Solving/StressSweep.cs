using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using TriangleMds.Model;
using TriangleMds.Numerics;
using static TriangleMds.Solving.StressKernel;

namespace TriangleMds.Solving;

/// <summary>
/// One pass over the pairs that gives the loss, its gradient, and a diagonal that bounds its curvature.
/// </summary>
/// <remarks>
/// With d the distance in the map and r = target - d - the biases of both ends, or 0 for a limit that holds, a pair's
/// loss is w r² / (1 + r²/c²). An infinite scale c makes that the plain stress; a finite one is the loss of Geman and
/// McClure (1987). The pair's IRLS weight is v = w / (1 + r²/c²)², and its influence is v r. Where the noise grows with
/// the length, r is first divided by the noise scale s at the middle of target and prediction.
/// </remarks>
internal sealed class StressSweep
{
    private readonly int _points;

    // The axes, and the bias as one more.
    private readonly int _unknowns;

    // Dense rows read their partners a group at a time, and sparse ones one by one.
    private readonly int _group;
    private readonly RunContext _run;
    private readonly AlignedBuffer<double> _positions;
    private readonly SweepBlock[] _blocks;
    private readonly double[] _sums;
    private readonly Action<int> _sweepBlock;
    private double _inverseSquaredScale;

    public StressSweep(StressProblem problem, int dimensions, RunContext run)
    {
        _points = problem.PointCount;
        _unknowns = problem.UnknownsPerPoint(dimensions);
        _group = problem.Layout.IsDense ? Group : 1;
        _run = run;
        _positions = new AlignedBuffer<double>(_unknowns * RoundUp(_points));
        _sums = new double[(_unknowns + 1) * _points];
        _blocks = new SweepBlock[problem.Layout.BlockCount];
        for (int block = 0; block < _blocks.Length; block++)
        {
            _blocks[block] = problem.Layout.IsDense
                ? new DenseSweepBlock(problem, dimensions, block, run)
                : new SparseSweepBlock(problem, dimensions, block, run);
        }

        _sweepBlock = block => _blocks[block].Sweep(_positions, _inverseSquaredScale);
    }

    /// <summary>Minus the gradient of half the loss in the last pass: axis after axis, then any biases.</summary>
    public Span<double> NegativeGradient => _sums.AsSpan(0, _unknowns * _points);

    /// <summary>The sum of the IRLS weights of each point's pairs in the last pass.</summary>
    public Span<double> Diagonal => _sums.AsSpan(_unknowns * _points);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Evaluate(double[] positions, double scale)
    {
        int points = _points;
        int unknowns = _unknowns;
        int group = _group;
        Span<double> packed = _positions.Span;
        Span<double> total = _blocks[0].Sums.Span;
        for (int axis = 0; axis < unknowns; axis++)
        {
            ReadOnlySpan<double> along = positions.AsSpan(axis * points, points);
            for (int i = 0; i < along.Length; i++)
            {
                packed[Packed(i, unknowns, group) + (axis * group)] = along[i];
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

        for (int axis = 0; axis <= unknowns; axis++)
        {
            Span<double> along = _sums.AsSpan(axis * points, points);
            for (int i = 0; i < along.Length; i++)
            {
                along[i] = total[Packed(i, unknowns + 1, group) + (axis * group)];
            }
        }

        return loss;
    }
}
