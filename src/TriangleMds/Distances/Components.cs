using System.Runtime.CompilerServices;

namespace TriangleMds.Distances;

/// <summary>Groups of points that known pairs connect, kept as a union-find forest.</summary>
internal sealed class Components(int points)
{
    private readonly int[] _parents = [.. Enumerable.Range(0, points)];

    public int Count { get; private set; } = points;

    /// <summary>
    /// The groups under the known pairs that are not rejected. Anchors are joined by their common frame.
    /// </summary>
    public static Components Of(
        PairLayout layout,
        double[] values,
        bool[]? rejected,
        IReadOnlyList<int> anchors,
        CancellationToken cancellation
    )
    {
        var groups = new Components(layout.PointCount);
        foreach (int anchor in anchors)
        {
            groups.Join(anchors[0], anchor);
        }

        for (int i = 0; i < layout.PointCount && groups.Count > 1; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int pair = layout.RowStart(i); pair < layout.RowEnd(i); pair++)
            {
                if (!double.IsNaN(values[pair]) && rejected?[pair] != true)
                {
                    groups.Join(i, layout.Partner(i, pair));
                }
            }
        }

        return groups;
    }

    /// <exception cref="ArgumentException">Some points have no chain of known distances to the rest.</exception>
    public static void RequireConnected(
        DistanceMatrix distances,
        IReadOnlyList<int> anchors,
        CancellationToken cancellation
    )
    {
        int[] cutOff = Of(distances.Layout, distances.Values, null, anchors, cancellation).OutsideLargest();
        if (cutOff.Length > 0)
        {
            throw new ArgumentException(
                $"No known distance connects {distances.Names.List(cutOff)} to the rest, "
                    + "so there is no one map. Add a distance, or embed the groups apart.",
                nameof(distances)
            );
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Root(int point)
    {
        while (_parents[point] != point)
        {
            // Path halving: each point on the way is hung on its grandparent.
            int grandparent = _parents[_parents[point]];
            _parents[point] = grandparent;
            point = grandparent;
        }

        return point;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Join(int a, int b)
    {
        a = Root(a);
        b = Root(b);
        Count -= a == b ? 0 : 1;
        _parents[Math.Max(a, b)] = Math.Min(a, b);
    }

    public int[] OutsideLargest()
    {
        if (Count == 1)
        {
            return [];
        }

        int[] sizes = new int[_parents.Length];
        for (int point = 0; point < sizes.Length; point++)
        {
            sizes[Root(point)]++;
        }

        return Outside(Array.IndexOf(sizes, sizes.Max()));
    }

    /// <summary>The points of all components but the one with the given root.</summary>
    public int[] Outside(int root) => [.. Enumerable.Range(0, _parents.Length).Where(point => Root(point) != root)];
}
