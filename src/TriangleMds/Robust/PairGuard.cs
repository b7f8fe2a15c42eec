namespace TriangleMds;

/// <summary>Filtering must not cut a point loose, or leave it too few pairs to be placed. This takes back the best rejected pairs of such points.</summary>
/// <param name="LoosePoints">The points that needed it.</param>
/// <param name="RestoredPairs">The pairs that were taken back.</param>
internal sealed record PairGuard(int[] LoosePoints, int[] RestoredPairs)
{
    public static PairGuard Unneeded { get; } = new([], []);

    /// <param name="distances">The measurements.</param>
    /// <param name="rejected">The marks, which are cleared for the restored pairs.</param>
    /// <param name="support">Each point's pairs under those marks.</param>
    /// <param name="dimensions">A point needs one pair more than this.</param>
    /// <param name="anchors">Points that need no pairs.</param>
    /// <param name="badness">How bad a pair is, given its two ends and its slot.</param>
    /// <param name="run">The call's threads and cancellation.</param>
    public static PairGuard Apply(
        DistanceMatrix distances, bool[] rejected, PointSupport support, int dimensions, int[] anchors, Func<int, int, int, double> badness, RunContext run)
    {
        PairLayout layout = distances.Layout;
        int[] starved = [.. Enumerable.Range(0, distances.Count).Where(i => support.Rejected[i] > 0 && support.Kept(i) <= dimensions).Except(anchors)];
        List<int> restored = [];
        IEnumerable<(int Point, int Partner, int Pair)> RejectedPairsOf(int i)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            return Enumerable.Range(0, layout.Degree(i)).Select(k => layout.Neighbour(i, k)).Where(n => rejected[n.Pair]).Select(n => (i, n.Point, n.Pair));
        }

        void Restore(int pair)
        {
            rejected[pair] = false;
            restored.Add(pair);
        }

        foreach (int i in starved)
        {
            (int Point, int Partner, int Pair)[] best = [.. RejectedPairsOf(i).OrderBy(n => badness(n.Point, n.Partner, n.Pair))];
            Array.ForEach([.. best.Take(dimensions + 1 - (support.Known[i] - best.Length))], n => Restore(n.Pair));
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
                    .. group.SelectMany(RejectedPairsOf).Where(n => groups.Root(n.Partner) != group.Key)
                        .OrderBy(n => badness(n.Point, n.Partner, n.Pair)).Take(dimensions + 1).Select(n => n.Pair),
                ];
                Array.ForEach(bridges, Restore);
            }
        }

        return new PairGuard([.. loose.Distinct().Order()], [.. restored]);
    }
}
