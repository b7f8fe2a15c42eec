using System.Runtime.CompilerServices;
using TriangleMds.Numerics;

namespace TriangleMds.Distances;

/// <summary>
/// Numbers the pairs i &lt; j row by row, so that whatever belongs to a pair (distance, weight, count)
/// lives in a flat array. A dense layout has a slot for every pair. A sparse one has a slot for each
/// measurement, sorted by partner, with repeats side by side. One that joins every point to a few hubs is sparse too,
/// but its partners follow from the hubs and take no memory.
/// </summary>
internal sealed class PairLayout
{
    // Below this many pairs a block takes less time than waking a thread does.
    private const int MinPairsInBlock = 11_000;

    // Each block keeps sums of its own for every point, so it needs several pairs a point to pay for them.
    private const int MinPairsPerPointInBlock = 3;
    private const int MaxBlocks = 32;

    // Keeps those sums near 100 MB, while a few cores still have work.
    private const int MaxPointsInAllBlocks = 4_000_000;
    private const int MinBlocksOfLargeSet = 4;

    // Fewer hubs than this cannot stand in for the whole set.
    private const int MinHubs = 48;

    private readonly int[] _rowStarts;
    private readonly int[]? _partners;
    private readonly int[] _blockRows;

    // Where each row begins among the partners. Rows round hubs share theirs.
    private readonly int[] _partnerStarts;

    // The same pairs seen from their larger end, for sparse layouts.
    private readonly int[] _columnStarts = [];
    private readonly (int Point, int Pair)[]? _columns;
    private readonly PairFilter? _filter;

    private readonly int[]? _hubRanks;

    private PairLayout(int[] rowStarts, int[]? partners, CancellationToken cancellation = default)
    {
        _rowStarts = rowStarts;
        _partners = partners;
        _partnerStarts = rowStarts;
        _blockRows = SplitIntoBlocks();
        if (partners is not null)
        {
            _columnStarts = ColumnStarts(partners);
            _columns = Transpose(partners, cancellation);
            _filter = new PairFilter(this);
        }

        MaxDegree = partners is null ? PointCount - 1 : Enumerable.Range(0, PointCount).Max(Degree);
        int[] hubs = partners is null
            ? []
            : [.. Enumerable.Range(0, PointCount).Where(i => MeetsEveryPoint(i, cancellation))];
        if (hubs.Length >= MinHubs)
        {
            Hubs = hubs;
            _hubRanks = [.. Enumerable.Range(0, PointCount).Select(i => Math.Max(-1, Array.BinarySearch(hubs, i)))];
        }
    }

    /// <summary>A hub's row is every later point, and any other row is the later hubs.</summary>
    private PairLayout(int points, int[] hubs)
    {
        Hubs = hubs;
        MaxDegree = points - 1;
        _partners = [.. hubs, .. Enumerable.Range(0, points)];
        _rowStarts = new int[points + 1];
        _partnerStarts = new int[points];
        _columnStarts = new int[points + 1];
        _hubRanks = new int[points];
        for (int i = 0, earlier = 0; i < points; i++)
        {
            bool isHub = earlier < hubs.Length && hubs[earlier] == i;
            _hubRanks[i] = isHub ? earlier : -1;
            _partnerStarts[i] = isHub ? hubs.Length + i + 1 : earlier;
            _rowStarts[i + 1] = _rowStarts[i] + (isHub ? points - 1 - i : hubs.Length - earlier);
            _columnStarts[i + 1] = _columnStarts[i] + (isHub ? i : earlier);
            earlier += isHub ? 1 : 0;
        }

        _blockRows = SplitIntoBlocks();
    }

    public int PointCount => _rowStarts.Length - 1;

    public int PairCount => _rowStarts[^1];

    public bool IsDense => _partners is null;

    public int MaxDegree { get; }

    /// <summary>
    /// In a sparse layout, the points that have a slot with every other point, if there are enough to build on.
    /// </summary>
    public int[] Hubs { get; } = [];

    /// <summary>Whether every pair has a hub at one end, so that the hubs alone place every other point.</summary>
    public bool IsAroundHubs => _partners is not null && _columns is null;

    /// <summary>
    /// The number of row blocks. It depends on the layout alone, so sums round alike on any number of threads.
    /// </summary>
    public int BlockCount => _blockRows.Length - 1;

    public static PairLayout Dense(int points)
    {
        int[] rowStarts = new int[points + 1];
        for (int i = 0; i < points; i++)
        {
            rowStarts[i + 1] = rowStarts[i] + (points - 1 - i);
        }

        return new PairLayout(rowStarts, null);
    }

    /// <summary>From half full on, the dense layout is both smaller and faster.</summary>
    public static bool IsBetterDense(int points, int pairs) =>
        points <= SizeLimits.MaxDensePoints && pairs >= (long)points * (points - 1) / 4;

    public static PairLayout Sparse(int[] rowStarts, int[] partners, CancellationToken cancellation) =>
        new(rowStarts, partners, cancellation);

    /// <summary>Every pair with an end among the hubs, which are given in rising order.</summary>
    public static PairLayout AroundHubs(int points, int[] hubs) => new(points, hubs);

    public (int First, int End) BlockRows(int block) => (_blockRows[block], _blockRows[block + 1]);

    /// <summary>Calls <paramref name="visit"/> with each block and row, the blocks side by side.</summary>
    public void ForEachRow(RunContext run, Action<int, int> visit) => run.Team.Run(BlockCount, block =>
        {
            for (int i = _blockRows[block]; i < _blockRows[block + 1]; i++)
            {
                run.Cancellation.ThrowIfCancellationRequested();
                visit(block, i);
            }
        });

    /// <summary>
    /// Splits a range of items as finely as the pairs are split, and calls <paramref name="visit"/> with the start and
    /// end of each part.
    /// </summary>
    public void ForEachShare(int items, RunContext run, Action<int, int> visit) =>
        run.Team.Run(BlockCount, block =>
            visit((int)((long)items * block / BlockCount), (int)((long)items * (block + 1) / BlockCount))
        );

    public int RowStart(int i) => _rowStarts[i];

    public int RowEnd(int i) => _rowStarts[i + 1];

    public Span<T> Row<T>(T[] perPair, int i) => perPair.AsSpan(_rowStarts[i], _rowStarts[i + 1] - _rowStarts[i]);

    public Span<T> Block<T>(T[] perPair, int block) =>
        perPair.AsSpan(_rowStarts[_blockRows[block]].._rowStarts[_blockRows[block + 1]]);

    public ReadOnlySpan<int> SparsePartners(int i) =>
        _partners.AsSpan(_partnerStarts[i], _rowStarts[i + 1] - _rowStarts[i]);

    /// <summary>The larger end of a pair in row <paramref name="i"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Partner(int i, int pair) =>
        _partners is null ? i + 1 + (pair - _rowStarts[i]) : _partners[_partnerStarts[i] + (pair - _rowStarts[i])];

    public (int I, int J) Ends(int pair)
    {
        int low = 0;
        int high = PointCount - 1;
        while (low < high)
        {
            int middle = (low + high) / 2;
            if (_rowStarts[middle + 1] <= pair)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return (low, Partner(low, pair));
    }

    /// <summary>The slot of two different points in a dense layout, in either order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int DenseSlot(int i, int j) => i < j ? _rowStarts[i] + (j - i - 1) : _rowStarts[j] + (i - j - 1);

    /// <summary>The slots of two different points, in either order: none, one, or several repeats.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int First, int Count) Slots(int i, int j)
    {
        if (_partners is null)
        {
            return (DenseSlot(i, j), 1);
        }

        (int low, int high) = Branchless.InOrder(i, j);
        if (_filter is null)
        {
            return HubRank(low) < 0 && HubRank(high) < 0 ? (0, 0) : (SlotRoundHubs(low, high), 1);
        }

        return _filter.MayHave(low, high) ? SearchRow(low, high) : (0, 0);
    }

    /// <summary>False only if two different points have no slot. It is much quicker than <see cref="Slots"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MayHave(int i, int j)
    {
        (int low, int high) = Branchless.InOrder(i, j);
        return _filter is null || _filter.MayHave(low, high);
    }

    /// <summary>The number of slots that a point has a part in.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Degree(int i) =>
        _partners is null
            ? PointCount - 1
            : _rowStarts[i + 1] - _rowStarts[i] + _columnStarts[i + 1] - _columnStarts[i];

    /// <summary>A point's <paramref name="k"/>-th partner, in rising order, and the slot they share.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int Point, int Pair) Neighbour(int i, int k)
    {
        if (_partners is null)
        {
            return k < i ? (k, _rowStarts[k] + (i - k - 1)) : (k + 1, _rowStarts[i] + (k - i));
        }

        int below = _columnStarts[i + 1] - _columnStarts[i];
        if (k < below && _columns is null)
        {
            int earlier = HubRank(i) < 0 ? Hubs[k] : k;
            return (earlier, SlotRoundHubs(earlier, i));
        }

        return k < below
            ? _columns![_columnStarts[i] + k]
            : (_partners[_partnerStarts[i] + (k - below)], _rowStarts[i] + (k - below));
    }

    /// <summary>The ends of every slot in turn, for code that is not hot.</summary>
    public IEnumerable<(int I, int J, int Slot)> AllPairs() =>
        Enumerable
            .Range(0, PointCount)
            .SelectMany(
                i => Enumerable.Range(RowStart(i), RowEnd(i) - RowStart(i)),
                (i, slot) => (i, Partner(i, slot), slot)
            );

    /// <summary>Every <see cref="Neighbour"/> of a point, for code that is not hot.</summary>
    public IEnumerable<(int Point, int Pair)> Neighbours(int i) =>
        Enumerable.Range(0, Degree(i)).Select(k => Neighbour(i, k));

    /// <summary>A point's place among the <see cref="Hubs"/>, or -1.</summary>
    public int HubRank(int i) => _hubRanks?[i] ?? -1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int First, int Count) SearchRow(int i, int j)
    {
        // A binary search without branches, which would be mispredicted half of the time.
        ReadOnlySpan<int> row = SparsePartners(i);
        int first = 0;
        for (int left = row.Length; left > 0; left /= 2)
        {
            first += (left - (left / 2)) & ((row[first + (left / 2)] - j) >> 31);
        }

        int count = 0;
        while (first + count < row.Length && row[first + count] == j)
        {
            count++;
        }

        return (count == 0 ? 0 : _rowStarts[i] + first, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SlotRoundHubs(int i, int j) =>
        _rowStarts[i] + (HubRank(i) < 0 ? HubRank(j) - _partnerStarts[i] : j - i - 1);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool MeetsEveryPoint(int i, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        int distinct = Degree(i);
        for (int k = 1; k < Degree(i) && distinct >= PointCount - 1; k++)
        {
            distinct -= Neighbour(i, k).Point == Neighbour(i, k - 1).Point ? 1 : 0;
        }

        return distinct == PointCount - 1;
    }

    private int[] SplitIntoBlocks()
    {
        int affordable = Math.Min(PairCount / MinPairsInBlock, PairCount / PointCount / MinPairsPerPointInBlock);
        int maxBlocks = Math.Clamp(MaxPointsInAllBlocks / PointCount, MinBlocksOfLargeSet, MaxBlocks);

        // A power of two divides evenly among the usual numbers of cores.
        int blocks = 1 << int.Log2(Math.Clamp(affordable, 1, maxBlocks));
        int[] rows = new int[blocks + 1];
        for (int block = 1; block < blocks; block++)
        {
            rows[block] = Ends((int)((long)PairCount * block / blocks)).I;
        }

        rows[blocks] = PointCount;
        return rows;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] ColumnStarts(int[] partners)
    {
        int[] starts = new int[PointCount + 1];
        foreach (int j in partners)
        {
            starts[j + 1]++;
        }

        for (int j = 0; j < PointCount; j++)
        {
            starts[j + 1] += starts[j];
        }

        return starts;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Point, int Pair)[] Transpose(int[] partners, CancellationToken cancellation)
    {
        int[] next = [.. _columnStarts];
        var columns = new (int, int)[partners.Length];
        for (int i = 0; i < PointCount; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int pair = _rowStarts[i]; pair < _rowStarts[i + 1]; pair++)
            {
                columns[next[partners[pair]]++] = (i, pair);
            }
        }

        return columns;
    }
}
