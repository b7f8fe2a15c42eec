using System.Buffers;
using System.Runtime.CompilerServices;
using TriangleMds.Distances;
using TriangleMds.Numerics;

namespace TriangleMds.Triangles;

/// <summary>
/// Tests a fixed number of triangles for each pair of a dense matrix, with the pair's second end in the vector lanes.
/// </summary>
/// <remarks>
/// The pairs of one square tile share a random sequence of third points, whose distances are gathered once for
/// the tile. Each pair takes the first ones of the sequence that are not its own ends, which is a uniform sample.
/// </remarks>
internal readonly struct SampledTriangleCount(
    DistanceMatrix distances,
    TriangleRule rule,
    TriangleCollector collector,
    RunContext run,
    int top
) : IKernel<double>
{
    // Large enough that gathering costs little beside testing, small enough that the gathered distances stay in the
    // cache.
    private const int Tile = 128;

    // The sequence has two spare points, for a pair that finds both of its ends in it.
    private const int Spares = 2;

    // Tiles share a thread below this many tests.
    private const int MinTestsForThreads = 2_000_000;

    public static TriangleCollector Run(DistanceMatrix distances, int sampleSize, TriangleRule rule, RunContext run)
    {
        var collector = new TriangleCollector(
            distances.Values.Length,
            sampleSize,
            (distances.Count - 2.0) / sampleSize
        );
        int bands = (distances.Count + Tile - 1) / Tile;
        int pieces = (long)distances.Values.Length * sampleSize < MinTestsForThreads ? 1 : bands;
        run.Team.Run(pieces, piece =>
        {
            for (int band = piece; band < bands; band += pieces)
            {
                var kernel = new SampledTriangleCount(distances, rule, collector, run, band * Tile);
                Simd.Run<SampledTriangleCount, double>(ref kernel, run.VectorBits);
            }
        });
        return collector;
    }

    /// <summary>Counts the band of rows from <c>top</c>, tile by tile.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run<TLanes>()
        where TLanes : struct, ILanes<TLanes, double>
    {
        int points = distances.Count;
        int drawn = collector.TrianglesPerEdge + Spares;
        int[] order = [.. Enumerable.Range(0, points)];
        var random = new SeededRandom(run.Seed, top);
        double[] buffer = ArrayPool<double>.Shared.Rent(2 * drawn * Tile);
        Span<double> toRows = buffer.AsSpan(0, drawn * Tile);
        Span<double> toColumns = buffer.AsSpan(drawn * Tile, drawn * Tile);
        var row = new TileRow
        {
            Sides = stackalloc double[Tile],
            Broken = stackalloc double[Tile],
            Tested = stackalloc double[Tile],
            ToColumns = toColumns,
        };
        for (row.Left = top; row.Left < points; row.Left += Tile)
        {
            random.ShuffleFront(order, drawn);
            row.Thirds = order.AsSpan(0, drawn);
            bool rowsComplete = Gather(row.Thirds, top, toRows);
            bool columnsComplete = Gather(row.Thirds, row.Left, toColumns);
            for (int i = top; i < Math.Min(top + Tile, points); i++)
            {
                run.Cancellation.ThrowIfCancellationRequested();
                row.First = Math.Max(row.Left, i + 1);
                row.End = Math.Min(row.Left + Tile, points);
                row.ToRow = toRows[(i - top)..];
                if (row.First < row.End)
                {
                    CountRow<TLanes>(i, rowsComplete && columnsComplete, ref row);
                }
            }
        }

        collector.AddToTotals(row.BrokenSides, row.TestedSides);
        ArrayPool<double>.Shared.Return(buffer);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CountRow<TLanes>(int i, bool complete, ref TileRow row)
        where TLanes : struct, ILanes<TLanes, double>
    {
        int firstPair = distances.Layout.DenseSlot(i, row.First);
        int skipped = row.First - row.Left;
        int count = row.End - row.First;
        distances.Values.AsSpan(firstPair, count).CopyTo(row.Sides[skipped..]);

        // Where i is among the drawn points, the row reads one further. Its own triangle has a zero side and is intact.
        int extra = row.Thirds[..collector.TrianglesPerEdge].Contains(i) ? 1 : 0;
        int taken = collector.TrianglesPerEdge + extra;
        CountBroken<TLanes>(row.Sides, row.ToRow, row.ToColumns, taken, skipped, row.Broken);
        row.Tested.Fill(taken);
        if (!complete)
        {
            CountKnown<TLanes>(row.ToRow, row.ToColumns, taken, row.Tested);
        }

        ReplaceOwnEnds(row, taken, spare: row.Thirds[taken] == i ? taken + 1 : taken);
        long brokenSides = 0;
        long testedSides = 0;
        for (int column = skipped; column < skipped + count; column++)
        {
            int broken = (int)row.Broken[column];
            int tested = double.IsNaN(row.Sides[column]) ? 0 : (int)row.Tested[column] - extra;
            collector.Set(firstPair + column - skipped, broken, tested);
            brokenSides += broken;
            testedSides += tested;
        }

        row.BrokenSides += brokenSides;
        row.TestedSides += testedSides;
    }

    /// <summary>A pair whose second end is among the drawn points takes a spare point in its place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ReplaceOwnEnds(in TileRow row, int taken, int spare)
    {
        foreach (int j in row.Thirds[..taken])
        {
            if (j >= row.First && j < row.End)
            {
                int column = j - row.Left;
                double ik = row.ToRow[spare * Tile];
                double jk = row.ToColumns[(spare * Tile) + column];
                row.Broken[column] += rule.IsBroken(row.Sides[column], ik, jk) ? 1 : 0;
                row.Tested[column] -= double.IsNaN(ik + jk) ? 1 : 0;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void CountBroken<TLanes>(
        ReadOnlySpan<double> sides,
        ReadOnlySpan<double> toRow,
        ReadOnlySpan<double> toColumns,
        int taken,
        int start,
        Span<double> broken
    )
        where TLanes : struct, ILanes<TLanes, double>
    {
        TLanes shrink = TLanes.All(rule.Shrink);
        TLanes one = TLanes.All(1);

        // Two vectors at a time share each load of the row's side, and their sums do not wait for each other.
        for (int j = start / (2 * TLanes.Count) * (2 * TLanes.Count); j < Tile; j += 2 * TLanes.Count)
        {
            TLanes ij = TLanes.Load(sides, j);
            TLanes nextIJ = TLanes.Load(sides, j + TLanes.Count);
            TLanes total = default;
            TLanes nextTotal = default;
            for (int k = 0; k < taken * Tile; k += Tile)
            {
                TLanes ik = TLanes.All(toRow[k]);
                total += TriangleRule.Broken(ij, ik, TLanes.Load(toColumns, k + j), shrink) & one;
                nextTotal +=
                    TriangleRule.Broken(nextIJ, ik, TLanes.Load(toColumns, k + j + TLanes.Count), shrink) & one;
            }

            total.Store(broken, j);
            nextTotal.Store(broken, j + TLanes.Count);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void CountKnown<TLanes>(
        ReadOnlySpan<double> toRow,
        ReadOnlySpan<double> toColumns,
        int taken,
        Span<double> known
    )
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

    /// <summary>
    /// Copies the distances from each third point to the tile's points, and tells whether all are known.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Gather(ReadOnlySpan<int> thirds, int first, Span<double> gathered)
    {
        PairLayout layout = distances.Layout;
        double[] values = distances.Values;
        bool complete = true;
        for (int p = 0; p < Tile; p++)
        {
            int point = first + p;
            for (int k = 0; k < thirds.Length; k++)
            {
                double value =
                    point == thirds[k] || point >= layout.PointCount ? 0 : values[layout.DenseSlot(point, thirds[k])];
                gathered[(k * Tile) + p] = value;
                complete &= !double.IsNaN(value);
            }
        }

        return complete;
    }

    /// <summary>
    /// One row of the tile whose columns begin at <see cref="Left"/>: the pairs from <see cref="First"/> up to
    /// <see cref="End"/>.
    /// </summary>
    private ref struct TileRow
    {
        public int Left;
        public int First;
        public int End;
        public ReadOnlySpan<int> Thirds;

        // The distances from the third points to the row's point and to the columns' points, one third point every Tile
        // values.
        public ReadOnlySpan<double> ToRow;
        public ReadOnlySpan<double> ToColumns;

        // For each column.
        public Span<double> Sides;
        public Span<double> Broken;
        public Span<double> Tested;

        // Over all rows so far.
        public long BrokenSides;
        public long TestedSides;
    }
}
