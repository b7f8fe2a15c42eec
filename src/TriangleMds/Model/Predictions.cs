using System.Numerics;
using System.Runtime.CompilerServices;
using TriangleMds.Distances;
using TriangleMds.Numerics;

namespace TriangleMds.Model;

/// <summary>
/// Takes what a map predicts for the slots of row <paramref name="i"/> from <paramref name="firstPair"/> on.
/// </summary>
internal delegate void PredictionVisitor(int block, int i, int firstPair, ReadOnlySpan<double> predicted);

/// <summary>
/// A map's prediction of every pair, a stretch of a row at a time, so that the square roots go by vectors and no array
/// holds them all.
/// </summary>
internal static class Predictions
{
    private const int LongestStretch = 512;

    /// <summary>Visits all stretches, the blocks side by side.</summary>
    public static void ForEach(PairLayout layout, Configuration points, RunContext run, PredictionVisitor visit) =>
        run.Team.Run(layout.BlockCount, block =>
        {
            double[] predicted = new double[Math.Min(layout.MaxDegree, LongestStretch)];
            for ((int i, int endRow) = layout.BlockRows(block); i < endRow; i++)
            {
                for (
                    int first = layout.RowStart(i), count;
                    (count = Math.Min(predicted.Length, layout.RowEnd(i) - first)) > 0;
                    first += count
                )
                {
                    run.Cancellation.ThrowIfCancellationRequested();
                    Fill(layout, points, i, first, predicted.AsSpan(0, count));
                    visit(block, i, first, predicted.AsSpan(0, count));
                }
            }
        });

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Fill(PairLayout layout, Configuration points, int i, int firstPair, Span<double> predicted)
    {
        double[] values = points.Values;
        int count = points.Count;
        int axesEnd = points.Count * points.Dimensions;
        int k = 0;
        for (
            int j = layout.Partner(i, firstPair);
            layout.IsDense && k <= predicted.Length - Vector<double>.Count;
            k += Vector<double>.Count
        )
        {
            Vector<double> squared = default;
            for (int axis = 0; axis < axesEnd; axis += count)
            {
                Vector<double> gap = new Vector<double>(values[axis + i]) - new Vector<double>(values, axis + j + k);
                squared += gap * gap;
            }

            Vector<double> distance = Vector.SquareRoot(squared);
            (
                axesEnd < values.Length
                    ? distance + new Vector<double>(values[axesEnd + i]) + new Vector<double>(values, axesEnd + j + k)
                    : distance
            ).CopyTo(predicted[k..]);
        }

        for (; k < predicted.Length; k++)
        {
            predicted[k] = points.Predict(i, layout.Partner(i, firstPair + k));
        }
    }
}
