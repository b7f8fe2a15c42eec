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
    private const int MaxStretch = 512;

    /// <summary>Visits all stretches, the blocks side by side.</summary>
    public static void ForEach(PairLayout layout, Configuration points, RunContext run, PredictionVisitor visit) =>
        run.Team.Run(layout.BlockCount, block =>
        {
            double[] predicted = new double[Math.Min(layout.MaxDegree, MaxStretch)];
            (int firstRow, int endRow) = layout.BlockRows(block);
            for (int i = firstRow; i < endRow; i++)
            {
                int first = layout.RowStart(i);
                while (first < layout.RowEnd(i))
                {
                    run.Cancellation.ThrowIfCancellationRequested();
                    Span<double> stretch = predicted.AsSpan(0, Math.Min(predicted.Length, layout.RowEnd(i) - first));
                    Fill(layout, points, i, first, stretch);
                    visit(block, i, first, stretch);
                    first += stretch.Length;
                }
            }
        });

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Fill(PairLayout layout, Configuration points, int i, int firstPair, Span<double> predicted)
    {
        double[] values = points.Values;
        int count = points.Count;
        int axesEnd = points.Count * points.Dimensions;
        bool hasBias = points.HasBias;
        int j = layout.Partner(i, firstPair);

        // Only a dense row has its partners side by side.
        int vectorized = layout.IsDense ? predicted.Length - (predicted.Length % Vector<double>.Count) : 0;
        for (int k = 0; k < vectorized; k += Vector<double>.Count)
        {
            Vector<double> squared = default;
            for (int axis = 0; axis < axesEnd; axis += count)
            {
                Vector<double> gap = new Vector<double>(values[axis + i]) - new Vector<double>(values, axis + j + k);
                squared += gap * gap;
            }

            Vector<double> value = Vector.SquareRoot(squared);
            if (hasBias)
            {
                value += new Vector<double>(values[axesEnd + i]);
                value += new Vector<double>(values, axesEnd + j + k);
            }

            value.CopyTo(predicted[k..]);
        }

        for (int k = vectorized; k < predicted.Length; k++)
        {
            predicted[k] = points.Predict(i, layout.Partner(i, firstPair + k));
        }
    }
}
