using TriangleMds.Distances;
using TriangleMds.Numerics;

namespace TriangleMds.Robust;

/// <summary>
/// Filtering must not cut a point loose, or leave it too few pairs to be placed. This takes back the best rejected
/// pairs of such points.
/// </summary>
internal static class Reconnection
{
    /// <summary>Returns the points that needed it.</summary>
    /// <param name="distances">The measurements.</param>
    /// <param name="rejected">The marks, which are cleared for the restored pairs.</param>
    /// <param name="dimensions">A point needs one pair more than this.</param>
    /// <param name="anchors">Points that need no pairs.</param>
    /// <param name="badness">How bad a pair is, given its two ends and its slot.</param>
    /// <param name="run">The call's threads and cancellation.</param>
    public static int[] Apply(
        DistanceMatrix distances,
        bool[] rejected,
        int dimensions,
        int[] anchors,
        Func<int, int, int, double> badness,
        RunContext run
    )
    {
        PairLayout layout = distances.Layout;
        var support = PointSupport.Of(layout, distances.Values, rejected, run);
        int[] starved =
        [
            .. Enumerable
                .Range(0, distances.Count)
                .Where(i => support.Rejected[i] > 0 && support.Kept(i) <= dimensions)
                .Except(anchors),
        ];
        IEnumerable<(int Point, int Partner, int Pair)> RejectedPairsOf(int i)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            return layout.Neighbours(i).Where(n => rejected[n.Pair]).Select(n => (i, n.Point, n.Pair));
        }

        void Keep(int pair) => rejected[pair] = false;

        foreach (int i in starved)
        {
            (int Point, int Partner, int Pair)[] best =
            [
                .. RejectedPairsOf(i).OrderBy(n => badness(n.Point, n.Partner, n.Pair)),
            ];
            Array.ForEach([.. best.Take(dimensions + 1 - (support.Known[i] - best.Length))], n => Keep(n.Pair));
        }

        // A group that is cut off is tied back as a single point is.
        List<int> loose = [.. starved];
        while (Components.Of(layout, distances.Values, rejected, anchors, run.Cancellation) is { Count: > 1 } groups)
        {
            int[] cutOff = groups.OutsideLargest();
            loose.AddRange(cutOff);
            foreach (IGrouping<int, int> group in cutOff.GroupBy(groups.Root))
            {
                int[] bridges =
                [
                    .. group
                        .SelectMany(RejectedPairsOf)
                        .Where(n => groups.Root(n.Partner) != group.Key)
                        .OrderBy(n => badness(n.Point, n.Partner, n.Pair))
                        .Take(dimensions + 1)
                        .Select(n => n.Pair),
                ];
                Array.ForEach(bridges, Keep);
            }
        }

        return [.. loose.Distinct().Order()];
    }
}
