using System.Collections;
using System.Runtime.CompilerServices;
using TriangleMds.Distances;
using TriangleMds.Numerics;
using TriangleMds.Triangles;

namespace TriangleMds.Results;

/// <summary>
/// The rejected pairs, worst first. It keeps only their slots, since a large matrix may have millions, and sorts them
/// on first use.
/// </summary>
internal sealed class OutlierList(
    DistanceMatrix distances,
    bool[]? rejected,
    FittedMap map,
    PaperCounts? counts,
    int? maxThreads
) : IReadOnlyList<Outlier>
{
    private readonly Lazy<int[]> _slots = new(() =>
        rejected is null ? [] : Sort(distances, rejected, map, new RunContext(0, maxThreads))
    );

    public int[] Slots => _slots.Value;

    public int Count { get; } = rejected?.AsSpan().Count(true) ?? 0;

    public Outlier this[int index]
    {
        get
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)index, (uint)Count, nameof(index));
            return At(Slots[index], counts);
        }
    }

    /// <summary>The first few for a summary, which shows no triangles and so need not wait for their count.</summary>
    public IEnumerable<Outlier> Worst(int count) => Slots.Take(count).Select(pair => At(pair, null));

    public IEnumerator<Outlier> GetEnumerator() =>
        Enumerable.Range(0, Count).Select(index => this[index]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private Outlier At(int pair, PaperCounts? triangles)
    {
        (int i, int j) = distances.Layout.Ends(pair);
        return new Outlier(i, j, distances.Values[pair], map.Value(i, j), triangles?.Filter().Counts.PerPair[pair] ?? 0)
        {
            Bound = distances.Bounds?[pair] ?? Bound.None,
        };
    }

    private static int[] Sort(DistanceMatrix distances, bool[] rejected, FittedMap map, RunContext run)
    {
        PairLayout layout = distances.Layout;
        int[] next = new int[layout.BlockCount + 1];
        for (int block = 0; block < layout.BlockCount; block++)
        {
            next[block + 1] = next[block] + layout.Block(rejected, block).Count(true);
        }

        int[] slots = new int[next[^1]];
        double[] keys = new double[slots.Length];
        layout.ForEachRow(run, [MethodImpl(MethodImplOptions.AggressiveOptimization)] (block, i) =>
        {
            int at = next[block];
            for (int pair = layout.RowStart(i), end = layout.RowEnd(i); pair < end; pair++)
            {
                if (rejected[pair])
                {
                    (slots[at], keys[at++]) = (
                        pair,
                        -Math.Abs(distances.Values[pair] - map.Value(i, layout.Partner(i, pair)))
                    );
                }
            }

            next[block] = at;
        });
        CancellableSort.Sort(keys, slots, run);
        return slots;
    }
}
