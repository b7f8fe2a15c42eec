using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TriangleMds.Distances;
using TriangleMds.Numerics;

namespace TriangleMds.Triangles;

internal sealed partial class TriangleStrip
{
    /// <summary>
    /// One thread's work. It claims a few rows i at a time, and only it adds to the pairs (i, j) of those.
    /// </summary>
    /// <remarks>
    /// A tile is four rows i by one vector of columns k. Its sides and counts stay in registers while j runs, so the
    /// inner loop stores one vector for every four that it tests.
    /// </remarks>
    private sealed class Rows(TriangleStrip strip, AlignedBuffer<int> counts) : IKernel<float>, IDisposable
    {
        // Six single-precision roundings of 6e-8 lie between the doubles and the comparison; this is just above their
        // sum.
        private const double ScreenError = 3.7e-7;

        // The doubles of doubtful triangles are not in the cache. Fetched in a batch, their waits overlap.
        private const int Batch = 128;

        // The sides and the counts of the claimed pairs (i, j), at their PairAt.
        private readonly float[] _pairSides = ArrayPool<float>.Shared.Rent(strip._end * RowsPerClaim);
        private readonly int[] _pairCounts = ArrayPool<int>.Shared.Rent(strip._end * RowsPerClaim);

        // The rows j at which the last tile had a triangle that floats cannot decide.
        private readonly int[] _doubtful = ArrayPool<int>.Shared.Rent(strip._end);
        private readonly (int I, int J, int Column)[] _queue = new (int, int, int)[Batch + (RowsPerTile * Group)];
        private int _queued;
        private float _surelyBroken;
        private float _surelyIntact;

        public void Run<TLanes>()
            where TLanes : struct, ILanes<TLanes, float>
        {
            for (int top = ClaimRows(); top < strip._end; top = ClaimRows())
            {
                strip._run.Cancellation.ThrowIfCancellationRequested();
                LoadPairs(top);
                for (int column = 0; column < strip.Width; column += TLanes.Count)
                {
                    int lastK = strip.FirstColumn + column + TLanes.Count - 1;
                    for (int i = top; i < Math.Min(top + RowsPerClaim, lastK - 1); i += RowsPerTile)
                    {
                        int doubts = Screen<TLanes>(i, column, endOfJ: lastK);
                        Queue<TLanes>(i, column, _doubtful.AsSpan(0, doubts));
                    }
                }

                CountQueued();
                StorePairs(top);
            }
        }

        public void Dispose()
        {
            ArrayPool<float>.Shared.Return(_pairSides);
            ArrayPool<int>.Shared.Return(_pairCounts);
            ArrayPool<int>.Shared.Return(_doubtful);
        }

        /// <summary>Takes the next rows that no thread has, and returns the first.</summary>
        private int ClaimRows() => Interlocked.Add(ref strip._claimedRows, RowsPerClaim) - RowsPerClaim;

        /// <summary>The pairs of a tile's rows lie side by side for each j.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private int PairAt(int i, int j) => Packed(i & (RowsPerClaim - 1), j, strip._end, RowsPerTile);

        /// <summary>The entries of the pairs (i, j) of the tile that starts at a row, by j.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private Span<PerRow<T>> PairsOfTile<T>(T[] perPair, int firstRow, int endOfJ)
            where T : struct => MemoryMarshal.Cast<T, PerRow<T>>(perPair.AsSpan(PairAt(firstRow, 0)))[..endOfJ];

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void LoadPairs(int top)
        {
            bool fits = strip._panelFits;
            float[] sides = _pairSides;
            for (int i = top; i < top + RowsPerClaim; i++)
            {
                // A tile's j starts after its first row, and its last rows may lie beyond the strip.
                for (int j = top; j <= Math.Min(i, strip._end - 1); j++)
                {
                    sides[PairAt(i, j)] = Missing;
                }

                int at = PairAt(i, i + 1);
                foreach (double value in RowInStrip(strip._values, i))
                {
                    sides[at] = strip.Narrow(value, ref fits);
                    at += RowsPerTile;
                }
            }

            Array.Clear(_pairCounts, 0, strip._end * RowsPerClaim);

            // Where floats cannot hold a value, every triangle goes to the doubles: sum / longest is from 1 to 3.
            double line = 1 + strip._rule.Shrink;
            _surelyBroken = fits ? (float)(line * (1 - ScreenError)) : 0;
            _surelyIntact = fits ? (float)(line * (1 + ScreenError)) : 4;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void StorePairs(int top)
        {
            int[] found = _pairCounts;
            for (int i = top; i < top + RowsPerClaim; i++)
            {
                int at = PairAt(i, i + 1);
                foreach (ref ushort broken in RowInStrip(strip._broken, i))
                {
                    broken += (ushort)found[at];
                    at += RowsPerTile;
                }
            }
        }

        private Span<T> RowInStrip<T>(T[] perPair, int i) =>
            i < strip._end ? strip._layout.Row(perPair, i)[..(strip._end - i - 1)] : [];

        /// <summary>
        /// Counts the surely broken triangles of a tile, and returns the number of its doubtful rows j.
        /// </summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
        private int Screen<TLanes>(int i, int column, int endOfJ)
            where TLanes : struct, ILanes<TLanes, float>
        {
            ReadOnlySpan<float> sides = strip._sides.Span[strip.PanelAt(0, column)..];

            // The lanes are floats, so the integer counts are loaded and stored as their bits.
            Span<float> broken = MemoryMarshal.Cast<int, float>(counts.Span[strip.PanelAt(0, column)..]);
            ReadOnlySpan<PerRow<float>> pairSides = PairsOfTile(_pairSides, i, endOfJ);
            Span<PerRow<int>> pairCounts = PairsOfTile(_pairCounts, i, endOfJ);
            Span<int> doubtful = _doubtful;
            TLanes below = TLanes.All(-_surelyBroken);
            TLanes above = TLanes.All(-_surelyIntact);
            TileRow<TLanes> a = new(TLanes.Load(sides, i * Group));
            TileRow<TLanes> b = new(TLanes.Load(sides, (i + 1) * Group));
            TileRow<TLanes> c = new(TLanes.Load(sides, (i + 2) * Group));
            TileRow<TLanes> d = new(TLanes.Load(sides, (i + 3) * Group));
            int doubts = 0;
            for (int j = i + 1; j < endOfJ; j++)
            {
                ref readonly PerRow<float> ij = ref pairSides[j];
                ref PerRow<int> ijCounts = ref pairCounts[j];
                TLanes jk = TLanes.Load(sides, j * Group);
                TLanes jkCounts = TLanes.Load(broken, j * Group);
                TLanes doubt = default;
                ijCounts[0] += a.Count(ij[0], jk, below, above, ref jkCounts, ref doubt);
                ijCounts[1] += b.Count(ij[1], jk, below, above, ref jkCounts, ref doubt);
                ijCounts[2] += c.Count(ij[2], jk, below, above, ref jkCounts, ref doubt);
                ijCounts[3] += d.Count(ij[3], jk, below, above, ref jkCounts, ref doubt);
                jkCounts.Store(broken, j * Group);

                // Every j is written, and only a doubtful one kept: a branch here could not be predicted.
                doubtful[doubts] = j;
                doubts += doubt.ToBits() != 0 ? 1 : 0;
            }

            a.AddTo(broken, i * Group);
            b.AddTo(broken, (i + 1) * Group);
            c.AddTo(broken, (i + 2) * Group);
            d.AddTo(broken, (i + 3) * Group);
            return doubts;
        }

        /// <summary>Finds the doubtful triangles of a tile again, and queues them for the rule in doubles.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
        private void Queue<TLanes>(int firstRow, int column, ReadOnlySpan<int> doubtful)
            where TLanes : struct, ILanes<TLanes, float>
        {
            ReadOnlySpan<float> sides = strip._sides.Span[strip.PanelAt(0, column)..];
            ReadOnlySpan<PerRow<float>> pairSides = PairsOfTile(_pairSides, firstRow, strip._end);
            TLanes below = TLanes.All(-_surelyBroken);
            TLanes above = TLanes.All(-_surelyIntact);
            foreach (int j in doubtful)
            {
                TLanes jk = TLanes.Load(sides, j * Group);
                ulong lanes = 0;
                for (int row = 0; row < RowsPerTile; row++)
                {
                    TileRow<TLanes> ik = new(TLanes.Load(sides, (firstRow + row) * Group));
                    TLanes doubt = ik.Test(pairSides[j][row], jk, below, above).Doubt;
                    lanes |= doubt.ToBits() << (row * Group);
                }

                for (; lanes != 0; lanes &= lanes - 1)
                {
                    (int row, int lane) = Math.DivRem(BitOperations.TrailingZeroCount(lanes), Group);
                    _queue[_queued++] = (firstRow + row, j, column + lane);
                }

                if (_queued >= Batch)
                {
                    CountQueued();
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
        private void CountQueued()
        {
            PairLayout layout = strip._layout;
            double[] values = strip._values;
            TriangleRule rule = strip._rule;
            foreach ((int i, int j, int column) in _queue.AsSpan(0, _queued))
            {
                int k = strip.FirstColumn + column;
                int rowI = layout.RowStart(i) - i - 1;
                int rowJ = layout.RowStart(j) - j - 1;
                if (rule.IsBroken(values[rowI + j], values[rowI + k], values[rowJ + k]))
                {
                    counts.Span[strip.PanelAt(i, column)]++;
                    counts.Span[strip.PanelAt(j, column)]++;
                    _pairCounts[PairAt(i, j)]++;
                }
            }

            _queued = 0;
        }
    }

    /// <summary>One value for each row of a tile.</summary>
    [InlineArray(RowsPerTile)]
    private struct PerRow<T>
    {
        private T _first;
    }

    /// <summary>The sides (i, k) of one row of a tile, and their counts.</summary>
    private struct TileRow<TLanes>(TLanes ik)
        where TLanes : struct, ILanes<TLanes, float>
    {
        private TLanes _counts;

        /// <summary>
        /// The slack is negative if a triangle is surely broken. So is the doubt, if the slack changes its sign between
        /// the two limits.
        /// </summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly (TLanes Slack, TLanes Doubt) Test(float side, TLanes jk, TLanes below, TLanes above)
        {
            TLanes ij = TLanes.All(side);
            TLanes sum = ij + ik + jk;
            TLanes longest = TLanes.Max(TLanes.Max(ij, ik), jk);
            TLanes slack = TLanes.MultiplyAdd(longest, below, sum);
            return (slack, slack ^ TLanes.MultiplyAdd(longest, above, sum));
        }

        /// <summary>
        /// Adds the surely broken triangles to the counts of (i, k) and (j, k), and returns their number.
        /// </summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int Count(float ij, TLanes jk, TLanes below, TLanes above, ref TLanes jkCounts, ref TLanes anyDoubt)
        {
            (TLanes slack, TLanes doubt) = Test(ij, jk, below, above);
            TLanes broken = TLanes.SignBit(slack);
            _counts = TLanes.AddIntegers(_counts, broken);
            jkCounts = TLanes.AddIntegers(jkCounts, broken);
            anyDoubt |= doubt;
            return BitOperations.PopCount(slack.ToBits());
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void AddTo(Span<float> counts, int at) =>
            TLanes.AddIntegers(TLanes.Load(counts, at), _counts).Store(counts, at);
    }
}
