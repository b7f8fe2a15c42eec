using System.Runtime.CompilerServices;

namespace TriangleMds.Numerics;

/// <summary>
/// Sorts millions of keys in pieces, so that the work is shared between threads and can be cancelled.
/// </summary>
internal static class CancellableSort
{
    // So many are sorted within the cache, in about a millisecond.
    private const int MaxPiece = 1 << 16;

    /// <summary>
    /// Sorts the keys, which hold no NaN, and moves the items with them. The order of equal keys does not depend on the
    /// threads.
    /// </summary>
    public static void Sort<T>(double[] keys, T[] items, RunContext run)
    {
        List<(int First, int End)> pieces = [(0, keys.Length)];
        while (pieces.Exists(piece => piece.End - piece.First > MaxPiece))
        {
            int[] middles = new int[pieces.Count];
            run.Team.Run(pieces.Count, k =>
                middles[k] = Split(keys, items, pieces[k].First, pieces[k].End, run.Cancellation)
            );

            List<(int First, int End)> halves = [];
            for (int k = 0; k < pieces.Count; k++)
            {
                halves.Add((pieces[k].First, middles[k]));
                halves.Add((middles[k], pieces[k].End));
            }

            pieces = halves.FindAll(piece => piece.End > piece.First);
        }

        run.Team.Run(pieces.Count, k =>
        {
            Range piece = pieces[k].First..pieces[k].End;
            RadixSort.Sort(keys.AsSpan(piece), items.AsSpan(piece));
        });
    }

    /// <summary>Hoare's partition about a random key. It stops at equal keys, so ties split evenly too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Split<T>(double[] keys, T[] items, int first, int end, CancellationToken cancellation)
    {
        if (end - first <= MaxPiece)
        {
            return end;
        }

        int chosen = first + new SeededRandom(first, end).Next(end - first);
        Swap(keys, items, first, chosen);
        double pivot = keys[first];
        for (int low = first, high = end - 1; ; low++, high--)
        {
            cancellation.ThrowIfCancellationRequested();
            while (keys[low] < pivot)
            {
                low++;
            }

            while (keys[high] > pivot)
            {
                high--;
            }

            if (low >= high)
            {
                return high + 1;
            }

            Swap(keys, items, low, high);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Swap<T>(double[] keys, T[] items, int a, int b)
    {
        (keys[a], keys[b]) = (keys[b], keys[a]);
        (items[a], items[b]) = (items[b], items[a]);
    }
}
