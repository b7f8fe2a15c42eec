using System.Numerics;
using System.Runtime.CompilerServices;
using MathNet.Numerics;
using TriangleMds.Model;

namespace TriangleMds.Locating;

/// <summary>
/// The sum of r² / (r² + t²) over residuals r with tolerances t: about the number of ranges that disagree.
/// </summary>
internal readonly struct GemanMcClureLoss(RangeSet ranges) : IRangeLoss
{
    // One row of √w J for each axis, and a last row of √w r.
    private readonly double[] _rows = new double[(ranges.Axes + 1) * ranges.Stride];

    public int Unknowns => ranges.Axes;

    public double ProposalSlack => 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Cost(ReadOnlySpan<double> place, double slack = 0)
    {
        Vector<double> cost = default;
        for (int first = 0; first < ranges.Count; first += Vector<double>.Count)
        {
            Vector<double> residual = ranges.Errors(ranges.Distance(place, first), first);
            Vector<double> squared = residual * residual;
            Vector<double> tolerance = Load(ranges.Tolerances, first) + new Vector<double>(slack);
            cost += squared / (squared + (tolerance * tolerance));
        }

        return Vector.Sum(cost);
    }

    /// <summary>The IRLS weight is w = 2 t² / (r² + t²)².</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Linearize(ReadOnlySpan<double> place, double slack, Span<double> hessian, Span<double> descent)
    {
        int axes = ranges.Axes;
        for (int first = 0; first < ranges.Count; first += Vector<double>.Count)
        {
            Vector<double> distance = ranges.Distance(place, first);
            Vector<double> residual = Load(ranges.Lengths, first) - distance;
            Vector<double> tolerance = Load(ranges.Tolerances, first) + new Vector<double>(slack);
            Vector<double> rootWeight = Constants.Sqrt2 * tolerance / ((residual * residual) + (tolerance * tolerance));
            rootWeight = Vector.AndNot(rootWeight, Holds(residual, first));
            Vector<double> perGap = (rootWeight / distance) & Vector.GreaterThan<double>(distance, default);
            for (int axis = 0; axis < axes; axis++)
            {
                (perGap * ranges.Gap(place, axis, first)).CopyTo(_rows, (axis * ranges.Stride) + first);
            }

            (rootWeight * residual).CopyTo(_rows, (axes * ranges.Stride) + first);
        }

        double scale = ranges.Noise.TypicalTolerance + slack;
        double ridge = NoiseModel.SidewaysPrecision(scale) / (1 + scale);
        for (int a = 0; a < axes; a++)
        {
            for (int b = 0; b <= a; b++)
            {
                hessian[(a * axes) + b] = RowProduct(a, b);
            }

            hessian[a * (axes + 1)] += ridge;
            descent[a] = RowProduct(a, axes);
        }
    }

    public double InlierShare(ReadOnlySpan<double> place, double cost) => 1 - (cost / Math.Max(1, ranges.Count));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Load(double[] values, int first) => Vector.LoadUnsafe(ref values[first]);

    /// <summary>A mask of the bounds that hold.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<double> Holds(Vector<double> residual, int first) =>
        Vector.LessThan<double>(residual * Load(ranges.Sides, first), default);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double RowProduct(int a, int b)
    {
        Vector<double> sum = default;
        for (int first = 0; first < ranges.Count; first += Vector<double>.Count)
        {
            sum += Load(_rows, (a * ranges.Stride) + first) * Load(_rows, (b * ranges.Stride) + first);
        }

        return Vector.Sum(sum);
    }
}
