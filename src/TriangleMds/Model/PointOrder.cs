using System.Numerics.Tensors;
using TriangleMds.Distances;
using TriangleMds.Numerics;

namespace TriangleMds.Model;

/// <summary>An order of the points in which evenly spaced ones stand for all.</summary>
internal static class PointOrder
{
    /// <summary>
    /// The hubs, if there are any, or else all points by the sum of their values. That order follows from the data and
    /// not from the numbering, so the samples drawn from it do too.
    /// </summary>
    public static int[] Representative(PairLayout layout, double[] values, RunContext run)
    {
        if (layout.Hubs.Length > 0 && layout.Hubs.Length < layout.PointCount)
        {
            return layout.Hubs;
        }

        double[] sums = new double[layout.PointCount];
        for (int i = 0; i < sums.Length; i++)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            AddRow(layout, values, i, sums);
        }

        int[] order = [.. Enumerable.Range(0, sums.Length)];
        Array.Sort(sums, order);
        return order;
    }

    private static void AddRow(PairLayout layout, double[] values, int i, double[] sums)
    {
        ReadOnlySpan<double> row = layout.Row(values, i);
        double fullRowSum = layout.IsDense ? TensorPrimitives.Sum(row) : double.NaN;
        if (!double.IsNaN(fullRowSum))
        {
            TensorPrimitives.Add(sums.AsSpan(i + 1), row, sums.AsSpan(i + 1));
            sums[i] += fullRowSum;
            return;
        }

        for (int pair = layout.RowStart(i), end = layout.RowEnd(i); pair < end; pair++)
        {
            double value = double.IsNaN(values[pair]) ? 0 : values[pair];
            sums[i] += value;
            sums[layout.Partner(i, pair)] += value;
        }
    }
}
