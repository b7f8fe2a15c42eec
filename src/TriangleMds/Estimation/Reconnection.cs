using TriangleMds.Distances;
using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Estimation;

/// <summary>
/// A filter must not cut a point loose, or leave it too few links to be placed. This takes the best ones back.
/// </summary>
/// <param name="Rejected">The marks that are left.</param>
/// <param name="Points">The points that needed links back.</param>
internal sealed record Reconnection(bool[] Rejected, int[] Points)
{
    /// <param name="links">The measurements.</param>
    /// <param name="frame">Its anchors need no links.</param>
    /// <param name="axes">A point needs one link more than this.</param>
    /// <param name="rejected">The filter's marks.</param>
    /// <param name="badness">How wrong a link seems.</param>
    /// <param name="run">The call's threads and cancellation.</param>
    public static Reconnection Of(
        Links links,
        Frame frame,
        int axes,
        bool[] rejected,
        Func<Link, double> badness,
        RunContext run
    )
    {
        bool[] marks = [.. rejected];
        IEnumerable<Link> RejectedLinksOf(int point)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            return links
                .Of(point)
                .Where(next => marks[next.Link])
                .Select(next => new Link(point, next.Point, next.Link));
        }

        void TakeBack(IEnumerable<Link> candidates, int count)
        {
            foreach (Link link in candidates.OrderBy(badness).Take(count).ToList())
            {
                marks[link.Slot] = false;
            }
        }

        var support = Support.Of(links, marks, run);
        int[] anchors = [.. Enumerable.Range(0, links.PointCount).Where(frame.IsFixed)];
        bool KeepsTooFew(int point) =>
            !frame.IsFixed(point) && support.Rejected[point] > 0 && support.Kept(point) <= axes;
        List<int> reconnected = [.. Enumerable.Range(0, links.PointCount).Where(KeepsTooFew)];
        foreach (int point in reconnected)
        {
            int kept = support.Known[point] - RejectedLinksOf(point).Count();
            TakeBack(RejectedLinksOf(point), axes + 1 - kept);
        }

        // A group that is cut off is tied back as a single point is.
        Components FindGroups() => Components.Of(links.Layout, links.Values, marks, anchors, run.Cancellation);
        while (FindGroups() is { Count: > 1 } groups)
        {
            int[] cutOff = anchors.Length > 0 ? groups.Outside(groups.Root(anchors[0])) : groups.OutsideLargest();
            reconnected.AddRange(cutOff);
            foreach (IGrouping<int, int> group in cutOff.GroupBy(groups.Root))
            {
                TakeBack(group.SelectMany(RejectedLinksOf).Where(link => groups.Root(link.J) != group.Key), axes + 1);
            }
        }

        return new Reconnection(marks, [.. reconnected.Distinct().Order()]);
    }
}
