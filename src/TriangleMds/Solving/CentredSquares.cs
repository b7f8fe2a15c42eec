using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Solving;

/// <summary>
/// The matrix of classical scaling (Torgerson 1952), B = -J D² J / 2 with J the centring matrix, as an operator on a
/// complete dense problem. It is never formed: a product reads the targets once.
/// </summary>
internal sealed class CentredSquares(StressProblem problem, RunContext run)
{
    private readonly double[][] _blockSums =
    [
        .. Enumerable.Range(0, problem.Layout.BlockCount).Select(_ => new double[problem.PointCount]),
    ];

    /// <summary>The unit in which B is given: the largest target, so that no product can overflow.</summary>
    public double Unit { get; } = Largest(problem, run);

    public double[] Multiply(double[] vector)
    {
        double[] centred = Centre([.. vector]);
        run.Team.Run(_blockSums.Length, block =>
        {
            var kernel = new Block(problem, block, 1 / Unit, centred, _blockSums[block]);
            Simd.Run<Block, double>(ref kernel, run.VectorBits);
        });

        double[] product = new double[vector.Length];
        foreach (double[] sums in _blockSums)
        {
            TensorPrimitives.MultiplyAdd(sums, -0.5, product, product);
        }

        return Centre(product);
    }

    private static double Largest(StressProblem problem, RunContext run)
    {
        double[] largest = new double[problem.Layout.BlockCount];
        run.Team.Run(largest.Length, (block) =>
        {
            double max = 1;
            foreach (double target in problem.Layout.Block(problem.Targets, block))
            {
                max = double.MaxNative(max, target);
            }

            largest[block] = max;
        });
        return largest.Max();
    }

    private static double[] Centre(double[] vector)
    {
        TensorPrimitives.Subtract(vector, TensorPrimitives.Sum<double>(vector) / vector.Length, vector);
        return vector;
    }

    private readonly struct Block(StressProblem problem, int block, double perUnit, double[] vector, double[] sums)
        : IKernel<double>
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<TLanes>()
            where TLanes : struct, ILanes<TLanes, double>
        {
            Array.Clear(sums);
            (int first, int end) = problem.Layout.BlockRows(block);
            for (int i = first; i < end; i++)
            {
                int length = problem.PointCount - 1 - i;
                int whole = length - (length % TLanes.Count);
                sums[i] += Row<TLanes>(i, 0, whole) + Row<OneLane<double>>(i, whole, length);
            }
        }

        /// <summary>Each stored square serves both its row and its column.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private double Row<TLanes>(int i, int from, int to)
            where TLanes : struct, ILanes<TLanes, double>
        {
            Span<double> targets = problem.Layout.Row(problem.Targets, i);
            Span<double> others = vector.AsSpan(i + 1);
            Span<double> otherSums = sums.AsSpan(i + 1);
            TLanes own = TLanes.All(vector[i]);
            TLanes scale = TLanes.All(perUnit);
            TLanes sum = default;
            for (nint k = from; k < to; k += TLanes.Count)
            {
                TLanes square = TLanes.Load(targets, k) * scale;
                square *= square;
                sum += square * TLanes.Load(others, k);
                TLanes.MultiplyAdd(square, own, TLanes.Load(otherSums, k)).Store(otherSums, k);
            }

            return sum.Sum();
        }
    }
}
