using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using TriangleMds.Distances;
using TriangleMds.Numerics;

namespace TriangleMds.Triangles;

internal sealed partial class TriangleStrip
{
    /// <summary>
    /// Stands in for <see cref="Rows"/>, which holds spans and so cannot be a type argument on .NET 8.
    /// </summary>
    private readonly struct RowsKernel(TriangleStrip strip, int thread) : IKernel<float>
    {
        public void Run<TLanes>()
            where TLanes : struct, ILanes<TLanes, float> => new Rows(strip, strip._counts[thread].Span).Run<TLanes>();
    }

    /// <summary>
    /// One thread's work. It claims a few rows i at a time, and only it adds to the pairs (i, j) of those.
    /// </summary>
    private ref struct Rows(TriangleStrip strip, Span<float> counts)
    {
        // Six single-precision roundings of 6e-8 lie between the doubles and the comparison; this is just above their
        // sum.
        private const double ScreenError = 3.7e-7;

        // The doubles of doubtful triangles are not in the cache. Fetched in a batch, their waits overlap.
        private const int Batch = 128;

        private readonly Span<float> _sides = strip._sides.Span;
        private readonly Span<float> _counts = counts;

        // For each j, a value for each claimed row: first the side (i, j), which its count then replaces.
        private Span<float> _pairs;
        private Span<(int I, int J, int Column)> _doubtful;
        private int _waiting;
        private float _surelyBroken;
        private float _surelyIntact;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<TLanes>()
            where TLanes : struct, ILanes<TLanes, float>
        {
            float[] pairs = ArrayPool<float>.Shared.Rent(strip._end * RowsInCache);
            (int, int, int)[] doubtful = ArrayPool<(int, int, int)>.Shared.Rent(Batch + (RowsInCache * Width));
            _pairs = pairs;
            _doubtful = doubtful;
            for (int top = ClaimRows(); top < strip._end; top = ClaimRows())
            {
                strip._run.Cancellation.ThrowIfCancellationRequested();
                LoadPairs(top);
                for (int j = top + 1; j < strip._end; j++)
                {
                    Screen<TLanes>(top, j);
                    if (_waiting >= Batch)
                    {
                        SettleDoubts();
                    }
                }

                SettleDoubts();
                StorePairs(top);
            }

            ArrayPool<float>.Shared.Return(pairs);
            ArrayPool<(int, int, int)>.Shared.Return(doubtful);
        }

        /// <summary>Takes the next rows that no thread has, and returns the first.</summary>
        private readonly int ClaimRows() => Interlocked.Add(ref strip._claimedRows, RowsInCache) - RowsInCache;

        [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
        private void LoadPairs(int top)
        {
            bool fits = strip._panelFits;
            Span<float> pairs = _pairs;
            for (int i = top; i < Math.Min(top + RowsInCache, strip._end); i++)
            {
                int at = ((i + 1) * RowsInCache) + i - top;
                foreach (double value in strip._layout.Row(strip._values, i)[..(strip._end - i - 1)])
                {
                    pairs[at] = strip.Narrow(value, ref fits);
                    at += RowsInCache;
                }
            }

            // Where floats cannot hold a value, limits that nothing passes send every triangle to the doubles.
            double line = 1 + strip._rule.Shrink;
            _surelyBroken = fits ? (float)(line * (1 - ScreenError)) : 0;
            _surelyIntact = fits ? (float)(line * (1 + ScreenError)) : 4;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
        private readonly void StorePairs(int top)
        {
            Span<float> pairs = _pairs;
            for (int i = top; i < Math.Min(top + RowsInCache, strip._end); i++)
            {
                int at = ((i + 1) * RowsInCache) + i - top;
                foreach (ref ushort broken in strip._layout.Row(strip._broken, i)[..(strip._end - i - 1)])
                {
                    broken = (ushort)(broken + float.ConvertToIntegerNative<int>(pairs[at]));
                    at += RowsInCache;
                }
            }
        }

        /// <summary>
        /// Tests the triangles of the claimed rows and row j, and queues the doubtful ones. Two rows at a time share
        /// the reads and writes of row j.
        /// </summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
        private void Screen<TLanes>(int top, int j)
            where TLanes : struct, ILanes<TLanes, float>
        {
            int start = Math.Max(0, j + 1 - strip.FirstColumn) & -TLanes.Count;
            Span<float> pairs = _pairs.Slice(j * RowsInCache, RowsInCache);
            Span<float> doubts = _counts[^(2 * Pitch)..];
            Span<float> sidesJ = _sides[(j * Pitch)..];
            Span<float> countsJ = _counts[(j * Pitch)..];
            TLanes below = TLanes.All(-_surelyBroken);
            TLanes above = TLanes.All(-_surelyIntact);
            for (int row = 0; row < Math.Min(RowsInCache, j - top); row += 2)
            {
                Span<float> sidesI = _sides[((top + row) * Pitch)..];
                Span<float> countsI = _counts[((top + row) * Pitch)..];
                Row<TLanes> first = new(pairs[row]);
                Row<TLanes> second = new(top + row + 1 < j ? pairs[row + 1] : Missing);
                for (nint k = start; k < Width; k += TLanes.Count)
                {
                    TLanes jk = TLanes.Load(sidesJ, k);
                    TLanes broken =
                        first.Test(jk, below, above, sidesI, countsI, doubts, k)
                        + second.Test(jk, below, above, sidesI, countsI, doubts, k + Pitch);
                    (TLanes.Load(countsJ, k) + broken).Store(countsJ, k);
                }

                // A row has at most Width broken triangles here, so one sum across the lanes can carry both totals.
                int totals = float.ConvertToIntegerNative<int>(
                    TLanes.MultiplyAdd(second.Total, TLanes.All(2 * Width), first.Total).Sum()
                );
                pairs[row] = totals & ((2 * Width) - 1);
                pairs[row + 1] = totals / (2 * Width);
                if ((first.AnyDoubt | second.AnyDoubt).ToBits() != 0)
                {
                    Queue(top + row, j, start, first.AnyDoubt.ToBits(), TLanes.Count, doubts[..Width]);
                    Queue(top + row + 1, j, start, second.AnyDoubt.ToBits(), TLanes.Count, doubts.Slice(Pitch, Width));
                }
            }
        }

        /// <summary>
        /// Writes every triangle of a lane, and moves on only past the doubtful ones: a branch here could not be
        /// predicted.
        /// </summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void Queue(int i, int j, int start, ulong lanes, int stride, ReadOnlySpan<float> doubts)
        {
            int waiting = _waiting;
            for (; lanes != 0; lanes &= lanes - 1)
            {
                int lane = BitOperations.TrailingZeroCount(lanes);
                for (int column = start + lane; column < doubts.Length; column += stride)
                {
                    _doubtful[waiting] = (i, j, column);
                    waiting += BitConverter.SingleToInt32Bits(doubts[column]) >>> 31;
                }
            }

            _waiting = waiting;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
        private void SettleDoubts()
        {
            PairLayout layout = strip._layout;
            double[] values = strip._values;
            TriangleRule rule = strip._rule;
            foreach ((int i, int j, int column) in _doubtful[.._waiting])
            {
                int k = strip.FirstColumn + column;
                int rowI = layout.RowStart(i) - i - 1;
                int rowJ = layout.RowStart(j) - j - 1;
                if (rule.IsBroken(values[rowI + j], values[rowI + k], values[rowJ + k]))
                {
                    _counts[(i * Pitch) + column]++;
                    _counts[(j * Pitch) + column]++;
                    strip._broken[rowI + j]++;
                }
            }

            _waiting = 0;
        }
    }

    /// <summary>One pair (i, j) on its way along the strip.</summary>
    private struct Row<TLanes>(float side)
        where TLanes : struct, ILanes<TLanes, float>
    {
        public TLanes Total;
        public TLanes AnyDoubt;
        private readonly TLanes _ij = TLanes.All(side);

        /// <summary>
        /// Tests a vector of columns k, adds to the counts of (i, j) and (i, k), and returns 1 where a triangle is
        /// broken.
        /// </summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public TLanes Test(
            TLanes jk,
            TLanes below,
            TLanes above,
            Span<float> sidesI,
            Span<float> countsI,
            Span<float> doubts,
            nint k
        )
        {
            TLanes ik = TLanes.Load(sidesI, k);
            TLanes sum = _ij + ik + jk;
            TLanes longest = TLanes.Max(TLanes.Max(_ij, ik), jk);

            // The slack is negative if the triangle is broken. There is doubt if it changes its sign between the two
            // limits.
            TLanes slack = TLanes.MultiplyAdd(longest, below, sum);
            TLanes doubt = slack ^ TLanes.MultiplyAdd(longest, above, sum);
            TLanes broken = TLanes.SignMask(slack) & TLanes.All(1);
            Total += broken;
            AnyDoubt |= doubt;
            doubt.Store(doubts, k);
            (TLanes.Load(countsI, k) + broken).Store(countsI, k);
            return broken;
        }
    }
}
