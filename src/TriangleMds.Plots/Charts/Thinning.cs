using static System.FormattableString;

namespace TriangleMds.Plots;

/// <summary>Chooses which of too many items to draw.</summary>
internal static class Thinning
{
    /// <summary>
    /// Up to <paramref name="most"/> rising indices: one at random from each of that many equal stretches.
    /// A fixed stride could fall in step with a grid or with the rows of a matrix.
    /// </summary>
    public static int[] Pick(int count, int most)
    {
        var random = new Random(0);
        int stretches = Math.Min(count, most);
        int Start(int stretch) => (int)((long)count * stretch / stretches);
        return [.. Enumerable.Range(0, stretches).Select(stretch => random.Next(Start(stretch), Start(stretch + 1)))];
    }

    /// <summary>At most so many indices, evenly spaced from the first to the last.</summary>
    public static IEnumerable<int> Evenly(int count, int most) =>
        count <= most
            ? Enumerable.Range(0, count)
            : Enumerable.Range(0, most).Select(k => (int)((long)k * (count - 1) / (most - 1)));

    /// <summary>The sentence that says which kinds of mark were thinned, or null if none was.</summary>
    public static string? Note(params (int Drawn, int All, string Kind)[] marks)
    {
        string[] parts =
        [
            .. marks
                .Where(mark => mark.Drawn < mark.All)
                .Select(mark => Invariant($"{mark.Drawn:N0} of {mark.All:N0} {mark.Kind}")),
        ];
        return parts.Length == 0 ? null : $"Thinned: {string.Join(" and ", parts)} are drawn.";
    }
}
