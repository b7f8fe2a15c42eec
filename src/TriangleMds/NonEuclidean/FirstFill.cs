using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using TriangleMds.Numerics;

namespace TriangleMds.NonEuclidean;

/// <summary>The rows of a panel before anything is learned: with no gap, and no wild value.</summary>
/// <remarks>
/// A predictor that starts far off for a whole group of pairs takes their true values for the suspects, and stays off.
/// </remarks>
internal sealed class FirstFill(Panel panel, RunContext run)
{
    // Within a tight group a triangle is flat, and the last digit can break it.
    private const double ShareLeftByRounding = 0.98;

    private readonly double[] _medians = panel.ForEachRow(run, point =>
        Statistics.RoughMedian(panel.Rows[point], otherwise: 1)
    );

    /// <summary>No distance passes the sum of its ends' medians, though a squared one may.</summary>
    public double Cap(int i, int j) => i == j ? 0 : _medians[i] + _medians[j];

    /// <summary>A gap gets half of its cap, or its shortest detour if that is less.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Row(int point)
    {
        double[] row = [.. panel.Rows[point]];
        for (int column = 0; column < row.Length; column++)
        {
            int other = panel.Points[column];
            double cap = Cap(point, other);
            if (double.IsNaN(row[column]))
            {
                row[column] = Math.Min(cap / 2, ShortestDetour(panel.Rows[point], panel.Rows[other]));
            }
            else if (row[column] > cap && !MayBeSquare(row[column], panel.Rows[point], panel.Rows[other]))
            {
                row[column] = cap;
            }
        }

        return row;
    }

    /// <summary>Infinite if the two rows have no column in common.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double ShortestDetour(double[] first, double[] second)
    {
        Span<double> detours = stackalloc double[first.Length];
        TensorPrimitives.Add<double>(first, second, detours);
        TensorPrimitives.MinNumber(detours, double.PositiveInfinity, detours);
        return TensorPrimitives.Min<double>(detours);
    }

    /// <summary>Whether the root of a value keeps its triangles with the roots of its ends' rows.</summary>
    private static bool MayBeSquare(double value, double[] first, double[] second)
    {
        double leastDetour = ShareLeftByRounding * Math.Sqrt(value);
        for (int column = 0; column < first.Length; column++)
        {
            if (Math.Sqrt(first[column]) + Math.Sqrt(second[column]) < leastDetour)
            {
                return false;
            }
        }

        return true;
    }
}
