using System.Collections;
using System.Runtime.CompilerServices;

namespace TriangleMds;

/// <summary>The rejected pairs, worst first. It keeps only their slots, since a large matrix may have millions.</summary>
internal sealed class OutlierList : IReadOnlyList<Outlier>
{
    private readonly DistanceMatrix _distances;
    private readonly FittedMap _map;
    private readonly ushort[]? _brokenTriangles;

    public OutlierList(DistanceMatrix distances, bool[]? rejected, FittedMap map, TriangleCounts? counts, RunContext run)
    {
        (_distances, _map, _brokenTriangles) = (distances, map, counts?.PerPair);
        if (rejected is null)
        {
            return;
        }

        PairLayout layout = distances.Layout;
        int[] next = new int[layout.BlockCount + 1];
        for (int block = 0; block < layout.BlockCount; block++)
        {
            next[block + 1] = next[block] + layout.Block(rejected, block).Count(true);
        }

        int[] slots = Slots = new int[next[^1]];
        double[] keys = new double[slots.Length];
        layout.ForEachRow(run, [MethodImpl(MethodImplOptions.AggressiveOptimization)] (block, i) =>
        {
            int at = next[block];
            for (int pair = layout.RowStart(i), end = layout.RowEnd(i); pair < end; pair++)
            {
                if (rejected[pair])
                {
                    (slots[at], keys[at++]) = (pair, -Math.Abs(distances.Values[pair] - map.Value(i, layout.Partner(i, pair))));
                }
            }

            next[block] = at;
        });
        CancellableSort.Sort(keys, slots, run);
    }

    public int[] Slots { get; } = [];

    public int Count => Slots.Length;

    public Outlier this[int index]
    {
        get
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)index, (uint)Count, nameof(index));
            int pair = Slots[index];
            (int i, int j) = _distances.Layout.Ends(pair);
            return new Outlier(i, j, _distances.Values[pair], _map.Value(i, j), _brokenTriangles?[pair] ?? 0);
        }
    }

    public IEnumerator<Outlier> GetEnumerator() => Enumerable.Range(0, Count).Select(index => this[index]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
