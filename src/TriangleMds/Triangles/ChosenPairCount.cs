using System.Runtime.CompilerServices;
using TriangleMds.Numerics;

namespace TriangleMds.Triangles;

/// <summary>
/// Counts the broken triangles of some pairs of a complete table, in time that grows with their number.
/// </summary>
/// <remarks>
/// The third points are taken a panel at a time. Each point's distances to the panel lie side by side, so a pair's
/// triangles are the lanes of two rows.
/// </remarks>
internal readonly struct ChosenPairCount(
    ReadOnlyMemory<(int I, int J)> pairs,
    Memory<int> counts,
    DistanceMatrix distances,
    double[] panel,
    TriangleRule rule
) : IKernel<double>
{
    // The rows of a thousand points then stay in the cache.
    private const int PanelSize = 104;

    /// <param name="distances">Dense, with no missing pair.</param>
    /// <param name="pairs">Best in the order of their rows.</param>
    /// <param name="sampleSize">The number of third points. From N - 2 up, the counts are exact.</param>
    /// <param name="rule">When a triangle is broken.</param>
    /// <param name="run">The call's seed, threads and cancellation.</param>
    public static int[] Of(
        DistanceMatrix distances,
        (int I, int J)[] pairs,
        int sampleSize,
        TriangleRule rule,
        RunContext run
    )
    {
        int[] thirds = [.. Enumerable.Range(0, distances.Count)];
        if (sampleSize < thirds.Length - 2)
        {
            new SeededRandom(run.Seed).ShuffleFront(thirds, sampleSize);
            thirds = thirds[..sampleSize];

            // In rising order, they are read from the table in its own order.
            Array.Sort(thirds);
        }

        int[] counts = new int[pairs.Length];
        double[] panel = new double[distances.Count * PanelSize];
        foreach (int[] some in thirds.Chunk(PanelSize))
        {
            distances.Layout.ForEachShare(distances.Count, run, (first, end) =>
                Gather(distances, some, first..end, panel)
            );
            distances.Layout.ForEachShare(pairs.Length, run, (first, end) =>
            {
                run.Cancellation.ThrowIfCancellationRequested();
                var kernel = new ChosenPairCount(
                    pairs.AsMemory(first..end),
                    counts.AsMemory(first..end),
                    distances,
                    panel,
                    rule
                );
                Simd.Run<ChosenPairCount, double>(ref kernel, run.VectorBits);
            });
        }

        return counts;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run<TLanes>()
        where TLanes : struct, ILanes<TLanes, double>
    {
        TLanes shrink = TLanes.All(rule.Shrink);
        TLanes one = TLanes.All(1);
        ReadOnlySpan<(int I, int J)> chosen = pairs.Span;
        Span<int> totals = counts.Span;
        for (int k = 0; k < chosen.Length; k++)
        {
            (int i, int j) = chosen[k];
            ReadOnlySpan<double> fromI = panel.AsSpan(i * PanelSize, PanelSize);
            ReadOnlySpan<double> fromJ = panel.AsSpan(j * PanelSize, PanelSize);
            TLanes side = TLanes.All(distances.Values[distances.Layout.DenseSlot(i, j)]);
            TLanes broken = default;
            for (int third = 0; third < PanelSize; third += TLanes.Count)
            {
                broken += TriangleRule.Broken(side, TLanes.Load(fromI, third), TLanes.Load(fromJ, third), shrink) & one;
            }

            totals[k] += (int)broken.Sum();
        }
    }

    /// <summary>
    /// A NaN breaks no triangle, so it stands for a point's distance to itself and fills a short panel.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Gather(DistanceMatrix distances, int[] thirds, Range points, double[] panel)
    {
        for (int point = points.Start.Value; point < points.End.Value; point++)
        {
            Span<double> row = panel.AsSpan(point * PanelSize, PanelSize);
            for (int k = 0; k < row.Length; k++)
            {
                bool isThird = k < thirds.Length && thirds[k] != point;
                row[k] = isThird ? distances.Values[distances.Layout.DenseSlot(point, thirds[k])] : double.NaN;
            }
        }
    }
}
