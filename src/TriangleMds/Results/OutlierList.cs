using System.Collections;
using System.Runtime.CompilerServices;
using TriangleMds.Distances;
using TriangleMds.Numerics;
using TriangleMds.Triangles;

namespace TriangleMds.Results;

/// <summary>
/// The rejected pairs, worst first. A large matrix may have millions, so they are listed, sorted and counted only on
/// first use.
/// </summary>
internal sealed class OutlierList : IReadOnlyList<Outlier>
{
    private readonly DistanceMatrix _distances;
    private readonly FittedMap _map;
    private readonly Deferred<Listing> _listing;
    private readonly Deferred<int[]>? _brokenTriangles;

    public OutlierList(
        DistanceMatrix distances,
        bool[]? rejected,
        FittedMap map,
        PaperCounts? counts,
        TmdsOptions options
    )
    {
        _distances = distances;
        _map = map;
        Count = rejected?.AsSpan().Count(true) ?? 0;
        _listing = new(
            run => Count == 0 ? new Listing([], [], [], []) : List(rejected!, run),
            options.Seed,
            options.MaxThreads
        );
        if (counts is not null && Count > 0)
        {
            _brokenTriangles = new(run => counts.Of(_listing.Value.Ends, Slots, run), options.Seed, options.MaxThreads);
        }
    }

    /// <summary>In rising order.</summary>
    public int[] Slots => _listing.Value.Slots;

    public int Count { get; }

    public Outlier this[int index]
    {
        get
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)index, (uint)Count, nameof(index));
            return At(index, _brokenTriangles?.Value);
        }
    }

    /// <summary>Does now what a first use would.</summary>
    public void Prepare(CancellationToken cancellation)
    {
        _listing.Get(cancellation);
        _brokenTriangles?.Get(cancellation);
    }

    /// <summary>The first few for a summary, which shows no triangles and so need not wait for their count.</summary>
    public IEnumerable<Outlier> Worst(int count) =>
        Enumerable.Range(0, Math.Min(count, Count)).Select(rank => At(rank, null));

    public IEnumerator<Outlier> GetEnumerator()
    {
        for (int rank = 0; rank < Count; rank++)
        {
            yield return At(rank, _brokenTriangles?.Value);
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private Outlier At(int rank, int[]? brokenTriangles)
    {
        Listing listing = _listing.Value;
        int k = listing.WorstFirst[rank];
        (int i, int j) = listing.Ends[k];
        return new Outlier(i, j, listing.Values[k], _map.Value(i, j), brokenTriangles?[k] ?? 0)
        {
            Bound = _distances.Bounds?[listing.Slots[k]] ?? Bound.None,
        };
    }

    private Listing List(bool[] rejected, RunContext run)
    {
        PairLayout layout = _distances.Layout;
        int[] next = new int[layout.BlockCount + 1];
        for (int block = 0; block < layout.BlockCount; block++)
        {
            next[block + 1] = next[block] + layout.Block(rejected, block).Count(true);
        }

        var listing = new Listing(
            new int[Count],
            new (int, int)[Count],
            new double[Count],
            [.. Enumerable.Range(0, Count)]
        );
        double[] keys = new double[Count];
        int NextRejected(int first, int end) => Array.IndexOf(rejected, true, first, end - first);
        layout.ForEachRow(run, [MethodImpl(MethodImplOptions.AggressiveOptimization)] (block, i) =>
        {
            int k = next[block];
            int end = layout.RowEnd(i);
            for (int slot = NextRejected(layout.RowStart(i), end); slot >= 0; slot = NextRejected(slot + 1, end))
            {
                int j = layout.Partner(i, slot);
                listing.Slots[k] = slot;
                listing.Ends[k] = (i, j);
                listing.Values[k] = _distances.Values[slot];
                keys[k] = -Math.Abs(listing.Values[k] - _map.Value(i, j));
                k++;
            }

            next[block] = k;
        });
        CancellableSort.Sort(keys, listing.WorstFirst, run);
        return listing;
    }

    /// <summary>
    /// The pairs in the order of their rows, and their places there from the worst on. The values are copies, since the
    /// table's own lie too far apart to be read quickly in that order.
    /// </summary>
    private sealed record Listing(int[] Slots, (int I, int J)[] Ends, double[] Values, int[] WorstFirst);
}
