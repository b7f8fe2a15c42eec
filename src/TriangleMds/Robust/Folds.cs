using System.Runtime.CompilerServices;
using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Robust;

/// <summary>Sees the folds of a network's map by the links that are missing.</summary>
/// <remarks>
/// A fold through a sparse network costs so few links that junk hides them. But it lays one part of the map over
/// another, and points that near would have heard each other, or have neighbours that did.
/// </remarks>
internal static class Folds
{
    // Even in a map of several layers, more of the near points than this are linked. Otherwise the links do not go by
    // nearness.
    private const double LeastLinkedShare = 0.1;

    // A stray point, or a gap in the links, gives an overlap or two. A fold gives a patch of them.
    private const int FewestNeighboursInPatch = 2;

    // The golden ratio, whose multiples spread evenly.
    private const ulong CellMixer = 0x9E3779B97F4A7C15;

    /// <summary>
    /// Pairs of points that are side by side in the map and over three links apart, where they come in patches. A point
    /// is first in one pair at most.
    /// </summary>
    public static (int Point, int Beneath)[] Overlaps(
        FitProblem problem,
        Configuration points,
        CancellationToken cancellation
    )
    {
        if (problem.Layout.Hubs.Length > 0 || !problem.IsNetwork())
        {
            return [];
        }

        List<(int Point, int Beneath)> near = CellMates(problem, points);
        List<(int Point, int Beneath)> unlinked = near.FindAll(pair =>
            double.IsNaN(problem.Between(pair.Point, pair.Beneath))
        );
        if (unlinked.Count > (1 - LeastLinkedShare) * near.Count)
        {
            return [];
        }

        List<(int Point, int Beneath)> overlaps = unlinked.FindAll(pair =>
        {
            cancellation.ThrowIfCancellationRequested();
            return AreStrangers(problem, pair.Point, pair.Beneath)
                && points.Distance(pair.Point, pair.Beneath)
                    < Math.Min(UsualLink(problem, points, pair.Point), UsualLink(problem, points, pair.Beneath));
        });
        HashSet<int> marked = [.. overlaps.Select(pair => pair.Point)];
        return
        [
            .. overlaps.Where(pair =>
                Neighbours(problem, pair.Point).Count(marked.Contains) >= FewestNeighboursInPatch
            ),
        ];
    }

    /// <summary>Pairs each point with the last one before it in the same cube, a typical link wide.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<(int, int)> CellMates(FitProblem problem, Configuration points)
    {
        double width = Statistics.TypicalDistance(problem.Targets);
        Dictionary<ulong, int> lastInCell = [];
        List<(int, int)> mates = [];
        for (int point = 0; point < points.Count; point++)
        {
            ulong cell = 0;
            for (int axis = 0; axis < problem.FreeAxes(points.Dimensions); axis++)
            {
                cell = unchecked((cell + (ulong)(long)Math.Floor(points[point, axis] / width)) * CellMixer);
            }

            if (lastInCell.TryGetValue(cell, out int last))
            {
                mates.Add((point, last));
            }

            lastInCell[cell] = point;
        }

        return mates;
    }

    private static bool AreStrangers(FitProblem problem, int first, int second)
    {
        HashSet<int> around = [.. Neighbours(problem, second)];
        return !Neighbours(problem, first)
            .Any(next => around.Contains(next) || Neighbours(problem, next).Any(around.Contains));
    }

    /// <summary>A point's own measure of nearness, since links may be shorter where the points are dense.</summary>
    private static double UsualLink(FitProblem problem, Configuration points, int point) =>
        Statistics.Quantile(
            [.. Neighbours(problem, point).Select(other => points.Distance(point, other)).DefaultIfEmpty()],
            0.5
        );

    private static IEnumerable<int> Neighbours(FitProblem problem, int point) =>
        problem
            .Layout.Neighbours(point)
            .Where(next => !double.IsNaN(problem.Targets[next.Pair]) && !problem.IsLimit(next.Pair))
            .Select(next => next.Point)
            .Distinct();
}
