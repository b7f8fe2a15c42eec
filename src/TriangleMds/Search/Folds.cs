using System.Runtime.CompilerServices;
using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Search;

/// <summary>A point that the map puts beside one that is many links away.</summary>
internal readonly record struct Overlap(int Point, int Other);

/// <summary>Sees the folds of a network's map by the links that are missing.</summary>
/// <remarks>
/// A fold through a sparse network costs so few links that they pass for outliers. But it lays one part of the map over
/// another, and points that near would have a link, or have neighbours that do.
/// </remarks>
internal static class Folds
{
    // Even in a map of several layers, more of the near points than this are linked, if links go by nearness at all.
    private const double MinLinkedShare = 0.1;

    // A stray point, or a gap in the links, gives an overlap or two. A fold gives a patch of them.
    private const int MinNeighboursInPatch = 2;

    /// <summary>
    /// Pairs that are side by side in the map and over three links apart, where they come in patches.
    /// </summary>
    public static Overlap[] Overlaps(Problem problem, Configuration points, CancellationToken cancellation)
    {
        if (problem.Layout.Hubs.Length > 0 || !problem.IsNetwork)
        {
            return [];
        }

        Links links = problem.Links;
        List<Overlap> near = NearPairs(problem, points);
        List<Overlap> unlinked = near.FindAll(pair => !HaveLength(links, pair));
        if (unlinked.Count > (1 - MinLinkedShare) * near.Count)
        {
            return [];
        }

        List<Overlap> overlaps = unlinked.FindAll(pair =>
        {
            cancellation.ThrowIfCancellationRequested();
            return AreOverThreeLinksApart(links, pair) && AreSideBySide(links, points, pair);
        });
        HashSet<int> overlapping = [.. overlaps.Select(pair => pair.Point)];
        return
        [
            .. overlaps.Where(pair => links.Neighbours(pair.Point).Count(overlapping.Contains) >= MinNeighboursInPatch),
        ];
    }

    /// <summary>Pairs each joint point with the last one before it in the same grid cell, a median link wide.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<Overlap> NearPairs(Problem problem, Configuration points)
    {
        double width = Statistics.TypicalDistance(problem.Links.Values);
        Dictionary<ulong, int> lastInCell = [];
        List<Overlap> pairs = [];
        for (int point = 0; point < points.Count; point++)
        {
            if (problem.Roles[point] != PointRole.Joint)
            {
                continue;
            }

            ulong cellHash = 0;
            for (int axis = 0; axis < problem.Frame.FreeAxes(points.Dimensions); axis++)
            {
                long index = (long)Math.Floor(points[point, axis] / width);
                cellHash = SeededRandom.Mix(unchecked(cellHash + 1 + (ulong)index));
            }

            if (lastInCell.TryGetValue(cellHash, out int last))
            {
                pairs.Add(new Overlap(point, last));
            }

            lastInCell[cellHash] = point;
        }

        return pairs;
    }

    private static bool HaveLength(Links links, Overlap pair)
    {
        int link = links.Between(pair.Point, pair.Other);
        return link >= 0 && !links.IsBound(link);
    }

    private static bool AreOverThreeLinksApart(Links links, Overlap pair)
    {
        HashSet<int> aroundOther = [.. links.Neighbours(pair.Other)];
        return !links
            .Neighbours(pair.Point)
            .Any(next => aroundOther.Contains(next) || links.Neighbours(next).Any(aroundOther.Contains));
    }

    /// <summary>
    /// Links may be shorter where the points are dense, so each point's median link says what is near.
    /// </summary>
    private static bool AreSideBySide(Links links, Configuration points, Overlap pair)
    {
        double MedianLink(int point) =>
            Statistics.Quantile(
                [.. links.Neighbours(point).Select(other => points.Distance(point, other)).DefaultIfEmpty()],
                0.5
            );

        return points.Distance(pair.Point, pair.Other) < Math.Min(MedianLink(pair.Point), MedianLink(pair.Other));
    }
}
