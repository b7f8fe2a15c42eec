using System.Runtime.CompilerServices;

namespace TriangleMds.Numerics;

/// <summary>
/// Sorts millions of keys in pieces, so that the work is shared between threads and can be cancelled.
/// </summary>
internal static class CancellableSort
{
    // The library sorts this many in a few milliseconds.
    private const int LargestPiece = 1 << 16;

    /// <summary>
    /// Sorts the keys, which hold no NaN, and moves the items with them. The order of equal keys does not depend on the
    /// threads.
    /// </summary>
    public static void Sort<T>(double[] keys, T[] items, RunContext run)
    {
        List<(int First, int End)> pieces = [(0, keys.Length)];
        while (pieces.Exists(piece => piece.End - piece.First > LargestPiece))
        {
            int[] middles = new int[pieces.Count];
            run.Team.Run(pieces.Count, k =>
                middles[k] = Split(keys, items, pieces[k].First, pieces[k].End, run.Cancellation)
            );
            pieces =
            [
                .. pieces
                    .SelectMany<(int First, int End), (int First, int End)>(
                        (piece, k) => [(piece.First, middles[k]), (middles[k], piece.End)]
                    )
                    .Where(piece => piece.End > piece.First),
            ];
        }

        run.Team.Run(pieces.Count, k => Array.Sort(keys, items, pieces[k].First, pieces[k].End - pieces[k].First));
    }

    /// <summary>Hoare's partition about a random key. It stops at equal keys, so ties split evenly too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Split<T>(double[] keys, T[] items, int first, int end, CancellationToken cancellation)
    {
        if (end - first <= LargestPiece)
        {
            return end;
        }

        int chosen = first + new SeededRandom(first, end).Next(end - first);
        (keys[first], keys[chosen], items[first], items[chosen]) = (
            keys[chosen],
            keys[first],
            items[chosen],
            items[first]
        );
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

            (keys[low], keys[high], items[low], items[high]) = (keys[high], keys[low], items[high], items[low]);
        }
    }
}
