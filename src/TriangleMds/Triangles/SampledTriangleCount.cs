using System.Buffers;
using System.Runtime.CompilerServices;

namespace TriangleMds;

/// <summary>Tests a fixed number of triangles for each pair of a dense matrix, with the pair's second end in the vector lanes.</summary>
/// <remarks>
/// The pairs of one square tile share a random sequence of third points, whose distances are gathered once for
/// the tile. Each pair takes the first ones of the sequence that are not its own ends, which is a uniform sample.
/// </remarks>
internal readonly ref struct SampledTriangleCount(DistanceMatrix distances, TriangleRule rule, TriangleTally tally, RunContext run, int top)
    : IKernel<double>
{
    // Large enough that gathering costs little beside testing, small enough that the gathered distances stay in the cache.
    private const int Tile = 128;

    // The sequence has two spare points, for a pair that finds both of its ends in it.
    private const int Spares = 2;

    // Tiles share a thread below this many tests.
    private const int SmallestThreaded = 2_000_000;

    public static TriangleTally Run(DistanceMatrix distances, int sampleSize, TriangleRule rule, RunContext run)
    {
        var tally = new TriangleTally(distances.Values.Length, sampleSize, (distances.Count - 2.0) / sampleSize);
        int bands = (distances.Count + Tile - 1) / Tile;
        int pieces = (long)distances.Values.Length * sampleSize < SmallestThreaded ? 1 : bands;
        run.Team.Run(pieces, piece =>
        {
            for (int band = piece; band < bands; band += pieces)
            {
                var kernel = new SampledTriangleCount(distances, rule, tally, run, band * Tile);
                Simd.Run<SampledTriangleCount, double>(ref kernel, run.VectorBits);
            }
        });
        return tally;
    }

    /// <summary>Counts the band of rows from <c>top</c>, tile by tile.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run<TLanes>()
        where TLanes : struct, ILanes<TLanes, double>
    {
        int points = distances.Count;
        int drawn = tally.TrianglesPerPair + Spares;
        int[] order = [.. Enumerable.Range(0, points)];
        var random = new SeededRandom(run.Seed, top);
        double[] buffer = ArrayPool<double>.Shared.Rent(2 * drawn * Tile);
        Span<double> toRows = buffer.AsSpan(0, drawn * Tile), toColumns = buffer.AsSpan(drawn * Tile, drawn * Tile);
        Span<double> sides = stackalloc double[Tile], broken = stackalloc double[Tile], tested = stackalloc double[Tile];
        (long brokenSides, long testedSides) = (0, 0);
        for (int left = top; left < points; left += Tile)
        {
            random.ShuffleFront(order, drawn);
            ReadOnlySpan<int> thirds = order.AsSpan(0, drawn);
            bool complete = Gather(thirds, top, toRows) & Gather(thirds, left, toColumns);
            for (int i = top; i < Math.Min(top + Tile, points); i++)
            {
                run.Cancellation.ThrowIfCancellationRequested();
                int first = Math.Max(left, i + 1), end = Math.Min(left + Tile, points);
                if (first >= end)
                {
                    continue;
                }

                int firstPair = distances.Layout.DenseSlot(i, first);
                distances.Values.AsSpan(firstPair, end - first).CopyTo(sides[(first - left)..]);

                // Where i is among the drawn points, the row reads one further. Its own triangle has a zero side and is intact.
                int taken = tally.TrianglesPerPair + (thirds[..tally.TrianglesPerPair].Contains(i) ? 1 : 0);
                ReadOnlySpan<double> toRow = toRows[(i - top)..];
                CountBroken<TLanes>(sides, toRow, toColumns, taken, first - left, broken);
                tested.Fill(taken);
                if (!complete)
                {
                    CountKnown<TLanes>(toRow, toColumns, taken, tested);
                }

                // Where j is among them, that one pair reads one further still.
                foreach (int j in thirds[..taken])
                {
                    if (j >= first && j < end)
                    {
                        int spare = thirds[taken] == i ? taken + 1 : taken;
                        (double ik, double jk) = (toRow[spare * Tile], toColumns[(spare * Tile) + j - left]);
                        broken[j - left] += rule.IsBroken(sides[j - left], ik, jk) ? 1 : 0;
                        tested[j - left] -= double.IsNaN(ik + jk) ? 1 : 0;
                    }
                }

                for (int j = first; j < end; j++)
                {
                    int count = (int)broken[j - left];
                    int outOf = double.IsNaN(sides[j - left]) ? 0 : (int)tested[j - left] - (taken - tally.TrianglesPerPair);
                    tally.Set(firstPair + j - first, count, outOf);
                    (brokenSides, testedSides) = (brokenSides + count, testedSides + outOf);
                }
            }
        }

        tally.AddToTotals(brokenSides, testedSides);
        ArrayPool<double>.Shared.Return(buffer);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void CountBroken<TLanes>(ReadOnlySpan<double> sides, ReadOnlySpan<double> toRow, ReadOnlySpan<double> toColumns, int taken, int start, Span<double> broken)
        where TLanes : struct, ILanes<TLanes, double>
    {
        TLanes shrink = TLanes.All(rule.Shrink), one = TLanes.All(1);

        // Two vectors at a time share each load of the row's side, and their sums do not wait for each other.
        for (int j = start / (2 * TLanes.Count) * (2 * TLanes.Count); j < Tile; j += 2 * TLanes.Count)
        {
            TLanes ij = TLanes.Load(sides, j), nextIJ = TLanes.Load(sides, j + TLanes.Count), total = default, nextTotal = default;
            for (int k = 0; k < taken * Tile; k += Tile)
            {
                TLanes ik = TLanes.All(toRow[k]);
                total += TriangleRule.Broken(ij, ik, TLanes.Load(toColumns, k + j), shrink) & one;
                nextTotal += TriangleRule.Broken(nextIJ, ik, TLanes.Load(toColumns, k + j + TLanes.Count), shrink) & one;
            }

            total.Store(broken, j);
            nextTotal.Store(broken, j + TLanes.Count);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void CountKnown<TLanes>(ReadOnlySpan<double> toRow, ReadOnlySpan<double> toColumns, int taken, Span<double> known)
        where TLanes : struct, ILanes<TLanes, double>
    {
        for (int j = 0; j < Tile; j += TLanes.Count)
        {
            TLanes total = default;
            for (int k = 0; k < taken * Tile; k += Tile)
            {
                total += TLanes.IsNumber(TLanes.All(toRow[k]) + TLanes.Load(toColumns, k + j)) & TLanes.All(1);
            }

            total.Store(known, j);
        }
    }

    /// <summary>Copies the distances from each third point to the tile's points, and tells whether all are known.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Gather(ReadOnlySpan<int> thirds, int first, Span<double> gathered)
    {
        (PairLayout layout, double[] values) = (distances.Layout, distances.Values);
        bool complete = true;
        for (int p = 0; p < Tile; p++)
        {
            int point = first + p;
            for (int k = 0; k < thirds.Length; k++)
            {
                double value = point == thirds[k] || point >= layout.PointCount ? 0 : values[layout.DenseSlot(point, thirds[k])];
                gathered[(k * Tile) + p] = value;
                complete &= !double.IsNaN(value);
            }
        }

        return complete;
    }
}
