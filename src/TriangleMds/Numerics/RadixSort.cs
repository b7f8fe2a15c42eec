using System.Buffers;
using System.Runtime.CompilerServices;

namespace TriangleMds.Numerics;

/// <summary>Sorts in linear time and without comparisons, whose outcomes a processor cannot guess.</summary>
/// <remarks>
/// It counts on the first 32 bits of each key, a byte at a time. The few keys that share those go to the library.
/// </remarks>
internal static class RadixSort
{
    private const int PrefixShift = 32;

    /// <summary>Sorts the keys, which hold no NaN, and moves the items with them.</summary>
    public static void Sort<T>(Span<double> keys, Span<T> items)
    {
        ulong[] entries = ArrayPool<ulong>.Shared.Rent(2 * keys.Length);
        Span<ulong> sorted = entries.AsSpan(0, keys.Length);
        SortByPrefix(keys, sorted, spare: entries.AsSpan(keys.Length, keys.Length));
        Reorder(keys, sorted);
        Reorder(items, sorted);
        for (int first = 0, end = 1; end <= keys.Length; end++)
        {
            if (end == keys.Length || sorted[end] >> PrefixShift != sorted[first] >> PrefixShift)
            {
                if (end - first > 1)
                {
                    keys[first..end].Sort(items[first..end]);
                }

                first = end;
            }
        }

        ArrayPool<ulong>.Shared.Return(entries);
    }

    /// <summary>Each entry holds a key's prefix in its upper half, and the key's place in its lower.</summary>
    private static void SortByPrefix(ReadOnlySpan<double> keys, Span<ulong> entries, Span<ulong> spare)
    {
        for (int k = 0; k < keys.Length; k++)
        {
            entries[k] = (RisingBits(keys[k]) >> PrefixShift << PrefixShift) | (uint)k;
        }

        for (int shift = PrefixShift; shift < 64; shift += 16)
        {
            SortByByte(entries, spare, shift);
            SortByByte(spare, entries, shift + 8);
        }
    }

    /// <summary>Bits that rise with the key: all are inverted for a negative one, and the sign for any other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong RisingBits(double key)
    {
        long bits = BitConverter.DoubleToInt64Bits(key);
        return (ulong)(bits ^ ((bits >> 63) | long.MinValue));
    }

    /// <summary>A counting sort, which keeps the order of equal bytes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SortByByte(ReadOnlySpan<ulong> from, Span<ulong> to, int shift)
    {
        Span<int> next = stackalloc int[byte.MaxValue + 1];
        foreach (ulong entry in from)
        {
            next[(byte)(entry >> shift)]++;
        }

        int start = 0;
        foreach (ref int count in next)
        {
            (count, start) = (start, start + count);
        }

        foreach (ulong entry in from)
        {
            to[next[(byte)(entry >> shift)]++] = entry;
        }
    }

    private static void Reorder<T>(Span<T> values, ReadOnlySpan<ulong> sorted)
    {
        T[] unsorted = ArrayPool<T>.Shared.Rent(values.Length);
        values.CopyTo(unsorted);
        for (int k = 0; k < values.Length; k++)
        {
            values[k] = unsorted[(uint)sorted[k]];
        }

        ArrayPool<T>.Shared.Return(unsorted, RuntimeHelpers.IsReferenceOrContainsReferences<T>());
    }
}
