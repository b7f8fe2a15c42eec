using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace TriangleMds;

/// <summary>Visits each triangle i &lt; j &lt; k of a dense matrix once, with k in the vector lanes.</summary>
/// <remarks>
/// A piece of work owns a strip of columns k, and copies it into a single-precision panel. Twice as many floats
/// fit a register, and they decide nearly every triangle: with s the sum of the sides and h the longest, it is
/// broken if s &lt; h (2 - tolerance). The few triangles too near that line go to the rule in doubles.
/// </remarks>
internal sealed class ExactTriangleCount
{
    // Eight panel rows of 256 floats, with their counts, fill half of a 32 KB first-level cache.
    private const int StripWidth = 256;
    private const int RowsInCache = 8;

    // Six single-precision roundings of 6e-8 lie between the doubles and the comparison; this is just above their sum.
    private const double ScreenError = 3.7e-7;

    // Floats keep their full precision, and their sums stay finite, between these.
    private const float SmallestScreened = 1e-30f;
    private const float LargestScreened = 1e30f;

    // Below this a second thread costs more than it saves.
    private const int SmallestThreaded = 200;

    private readonly PairLayout _layout;
    private readonly double[] _values;
    private readonly TriangleRule _rule;
    private readonly RunContext _run;
    private readonly double _perUnit;
    private readonly int[] _broken;

    private ExactTriangleCount(DistanceMatrix distances, TriangleRule rule, RunContext run)
    {
        (_layout, _values, _rule, _run) = (distances.Layout, distances.Values, rule, run);
        _perUnit = Math.Min(1 / Statistics.TypicalDistance(_values), double.MaxValue);
        _broken = new int[_values.Length];
    }

    public static TriangleTally Run(DistanceMatrix distances, TriangleRule rule, RunContext run)
    {
        var count = new ExactTriangleCount(distances, rule, run);
        int points = distances.Count;
        int strips = (points + StripWidth - 1) / StripWidth;

        // Late strips hold most of the work. They go first, and the threads share each strip's rows.
        int shares = points < SmallestThreaded ? 1 : run.Team.Threads;
        run.Team.Run(strips * shares, piece => count.CountStrip(points - (piece / shares * StripWidth), piece % shares, shares));
        return count.Scale();
    }

    private void CountStrip(int end, int share, int shares)
    {
        int size = end * StripWidth;
        float[] buffer = ArrayPool<float>.Shared.Rent((2 * size) + StripWidth);
        var pin = GCHandle.Alloc(buffer, GCHandleType.Pinned);
        try
        {
            // Rows that start on a cache line are read and written without straddling two.
            int aligned = (int)(-pin.AddrOfPinnedObject() & 63) / sizeof(float);
            var strip = new Strip(this, end, share, shares, buffer.AsSpan(aligned, size), buffer.AsSpan(aligned + size, size));
            Simd.Run<Strip, float>(ref strip, _run.VectorBits);
        }
        finally
        {
            pin.Free();
            ArrayPool<float>.Shared.Return(buffer);
        }
    }

    /// <summary>Scales each count by the number of triangles that the pair's missing neighbours leave it.</summary>
    private TriangleTally Scale()
    {
        var tally = new TriangleTally(_values.Length, Math.Max(0, _layout.PointCount - 2), 1);
        ulong[][]? known = Statistics.HasMissing(_values) ? KnownPartners() : null;
        _layout.ForEachRow(_run, [MethodImpl(MethodImplOptions.AggressiveOptimization)] (_, i) =>
        {
            (long brokenSides, long testedSides) = (0, 0);
            for (int pair = _layout.RowStart(i), j = i + 1; j < _layout.PointCount; pair++, j++)
            {
                int tested = known is null ? tally.TrianglesPerPair : double.IsNaN(_values[pair]) ? 0 : CountCommon(known[i], known[j]);
                tally.Set(pair, _broken[pair], tested);
                (brokenSides, testedSides) = (brokenSides + _broken[pair], testedSides + tested);
            }

            tally.AddToTotals(brokenSides, testedSides);
        });
        return tally;
    }

    private ulong[][] KnownPartners()
    {
        int points = _layout.PointCount;
        ulong[][] known = [.. Enumerable.Range(0, points).Select(_ => new ulong[(points + 63) / 64])];
        for (int i = 0, pair = 0; i < points; i++)
        {
            _run.Cancellation.ThrowIfCancellationRequested();
            for (int j = i + 1; j < points; j++, pair++)
            {
                ulong bit = double.IsNaN(_values[pair]) ? 0UL : 1UL;
                known[i][j / 64] |= bit << j;
                known[j][i / 64] |= bit << i;
            }
        }

        return known;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int CountCommon(ulong[] left, ulong[] right)
    {
        int common = 0;
        for (int word = 0; word < left.Length; word++)
        {
            common += BitOperations.PopCount(left[word] & right[word]);
        }

        return common;
    }

    /// <summary>The columns k from <paramref name="end"/> - <see cref="StripWidth"/> up to <paramref name="end"/>, for one share of the rows i.</summary>
    private readonly ref struct Strip(ExactTriangleCount owner, int end, int share, int shares, Span<float> sides, Span<float> counts) : IKernel<float>
    {
        private readonly Span<float> _sides = sides;
        private readonly Span<float> _counts = counts;

        private int FirstColumn => end - StripWidth;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<TLanes>()
            where TLanes : struct, ILanes<TLanes, float>
        {
            bool panelFits = FillPanel();
            double line = 1 + owner._rule.Shrink;
            (float Broken, float Intact) screened = ((float)(line * (1 - ScreenError)), (float)(line * (1 + ScreenError)));
            for (int top = share * RowsInCache; top < end; top += shares * RowsInCache)
            {
                owner._run.Cancellation.ThrowIfCancellationRequested();
                for (int j = top + 1; j < end - 1; j++)
                {
                    for (int i = top; i < Math.Min(top + RowsInCache, j); i++)
                    {
                        int pair = owner._layout.DenseSlot(i, j);
                        bool fits = panelFits;
                        float ij = Narrow(owner._values[pair], ref fits);

                        // Where floats cannot hold a value, limits that nothing passes send every triangle to the doubles.
                        (float surelyBroken, float surelyIntact) = fits ? screened : (0, 4);
                        int broken = CountRow<TLanes>(i, j, ij, surelyBroken, surelyIntact);
                        if (broken != 0)
                        {
                            Interlocked.Add(ref owner._broken[pair], broken);
                        }
                    }
                }
            }

            AddPanelCounts();
        }

        /// <summary>Tests the triangles (i, j, k) of this strip. Adds to the counts of (i, k) and (j, k), and returns that of (i, j).</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
        private int CountRow<TLanes>(int i, int j, float sideIJ, float surelyBroken, float surelyIntact)
            where TLanes : struct, ILanes<TLanes, float>
        {
            Span<float> sidesI = _sides[(i * StripWidth)..], countsI = _counts[(i * StripWidth)..];
            Span<float> sidesJ = _sides[(j * StripWidth)..], countsJ = _counts[(j * StripWidth)..];
            TLanes ij = TLanes.All(sideIJ), below = TLanes.All(surelyBroken), above = TLanes.All(surelyIntact);
            TLanes one = TLanes.All(1), total = default, anyUnsure = default;

            // The panel holds NaN where k <= j, so the first vector may start early.
            int start = Math.Max(0, j + 1 - FirstColumn) / TLanes.Count * TLanes.Count;
            for (nint k = start; k < StripWidth; k += TLanes.Count)
            {
                (TLanes broken, TLanes unsure) = Screen(ij, TLanes.Load(sidesI, k), TLanes.Load(sidesJ, k), below, above);
                anyUnsure |= unsure;
                broken &= one;
                total += broken;
                (TLanes.Load(countsI, k) + broken).Store(countsI, k);
                (TLanes.Load(countsJ, k) + broken).Store(countsJ, k);
            }

            return (int)total.Sum() + (anyUnsure.ToBits() == 0 ? 0 : SettleUnsure<TLanes>(i, j, start, sideIJ, surelyBroken, surelyIntact));
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
        private int SettleUnsure<TLanes>(int i, int j, int start, float sideIJ, float surelyBroken, float surelyIntact)
            where TLanes : struct, ILanes<TLanes, float>
        {
            (PairLayout layout, double[] values) = (owner._layout, owner._values);
            TLanes ij = TLanes.All(sideIJ), below = TLanes.All(surelyBroken), above = TLanes.All(surelyIntact);
            int broken = 0;
            for (int k = start; k < StripWidth; k += TLanes.Count)
            {
                TLanes unsure = Screen(ij, TLanes.Load(_sides, (i * StripWidth) + k), TLanes.Load(_sides, (j * StripWidth) + k), below, above).Unsure;
                for (ulong lanes = unsure.ToBits(); lanes != 0; lanes &= lanes - 1)
                {
                    int column = k + BitOperations.TrailingZeroCount(lanes);
                    int third = FirstColumn + column;
                    if (owner._rule.IsBroken(values[layout.DenseSlot(i, j)], values[layout.DenseSlot(i, third)], values[layout.DenseSlot(j, third)]))
                    {
                        _counts[(i * StripWidth) + column]++;
                        _counts[(j * StripWidth) + column]++;
                        broken++;
                    }
                }
            }

            return broken;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static (TLanes Broken, TLanes Unsure) Screen<TLanes>(TLanes ij, TLanes ik, TLanes jk, TLanes below, TLanes above)
            where TLanes : struct, ILanes<TLanes, float>
        {
            TLanes sum = ij + ik + jk;
            TLanes longest = TLanes.Max(TLanes.Max(ij, ik), jk);
            TLanes broken = TLanes.Less(sum, longest * below);
            return (broken, broken ^ TLanes.Less(sum, longest * above));
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private bool FillPanel()
        {
            _counts.Clear();
            _sides.Fill(float.NaN);
            bool fits = true;
            for (int i = 0; i < end; i++)
            {
                for (int k = Math.Max(i + 1, FirstColumn); k < end; k++)
                {
                    _sides[(i * StripWidth) + k - FirstColumn] = Narrow(owner._values[owner._layout.DenseSlot(i, k)], ref fits);
                }
            }

            return fits;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void AddPanelCounts()
        {
            for (int i = 0; i < end; i++)
            {
                for (int k = Math.Max(i + 1, FirstColumn); k < end; k++)
                {
                    Interlocked.Add(ref owner._broken[owner._layout.DenseSlot(i, k)], (int)_counts[(i * StripWidth) + k - FirstColumn]);
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private float Narrow(double value, ref bool fits)
        {
            float narrow = (float)(value * owner._perUnit);
            if (narrow > LargestScreened || (narrow < SmallestScreened && value != 0))
            {
                fits = false;
                return 1;
            }

            return narrow;
        }
    }
}
