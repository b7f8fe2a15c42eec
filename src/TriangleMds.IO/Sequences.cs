namespace TriangleMds.IO;

/// <summary>Shorthands for sequences that .NET 8 lacks.</summary>
internal static class Sequences
{
    /// <summary>Each item with its position from 0.</summary>
    public static IEnumerable<(int Index, T Item)> Numbered<T>(this IEnumerable<T> items) =>
        items.Select((item, index) => (index, item));

    /// <summary>How often each key occurs, in the order in which the keys first appear.</summary>
    public static Dictionary<TKey, int> Tally<T, TKey>(this IEnumerable<T> items, Func<T, TKey> keyOf)
        where TKey : notnull
    {
        Dictionary<TKey, int> counts = [];
        foreach (TKey key in items.Select(keyOf))
        {
            counts[key] = counts.GetValueOrDefault(key) + 1;
        }

        return counts;
    }
}
