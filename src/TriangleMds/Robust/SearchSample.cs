using TriangleMds.Distances;
using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Robust;

/// <summary>
/// A part of a problem to work on, so that the cost of the work does not grow with the size of the whole.
/// </summary>
/// <param name="Points">Which point of the whole each point of the sample is.</param>
/// <param name="Problem">The pairs among them.</param>
internal sealed record SearchSample(int[] Points, FitProblem Problem)
{
    /// <summary>
    /// So many points of the given order, with one reading a pair. A sample of a network would not hold together, so
    /// that is taken whole.
    /// </summary>
    public static SearchSample Of(FitProblem whole, int[] order, int count, RunContext run) =>
        Representative(whole, order, count, keepRepeats: false, run)
        ?? Among(whole, [.. Enumerable.Range(0, whole.PointCount)], keepRepeats: false, run);

    /// <summary>
    /// About so many pairs with all their readings: among points that stand for all, or else in one patch of the
    /// network.
    /// </summary>
    public static SearchSample OfPairs(FitProblem whole, int pairs, RunContext run) =>
        (
            whole.Pinned is null
                ? Representative(
                    whole,
                    whole.RepresentativeOrder(run),
                    (int)Math.Sqrt(2.0 * pairs),
                    keepRepeats: true,
                    run
                )
                : null
        ) ?? Among(whole, Patch(whole, pairs), keepRepeats: true, run);

    /// <summary>Evenly spaced points of the given order, or null if most of their pairs are missing.</summary>
    public static SearchSample? Representative(
        FitProblem whole,
        int[] order,
        int count,
        bool keepRepeats,
        RunContext run
    ) =>
        Among(whole, Statistics.EvenlySpaced(order, count), keepRepeats, run) is { } sample
        && !sample.Problem.IsNetwork()
            ? sample
            : null;

    private static SearchSample Among(FitProblem whole, int[] points, bool keepRepeats, RunContext run) =>
        new(points, whole.Among(points, keepRepeats, run));

    /// <summary>
    /// Free points in the order of a breadth-first walk, with the anchors that they hear. Tags that no walk connects
    /// are taken at random.
    /// </summary>
    private static int[] Patch(FitProblem whole, int pairs)
    {
        PairLayout layout = whole.Layout;
        int[] seeds = [.. Enumerable.Range(0, whole.PointCount).Where(point => !whole.IsPinned(point))];
        new SeededRandom(0).ShuffleFront(seeds, seeds.Length);
        HashSet<int> taken = [];
        Queue<int> queue = [];
        bool[] queued = new bool[whole.PointCount];
        for (int next = 0; pairs > 0 && (queue.Count > 0 || next < seeds.Length); )
        {
            int point = queue.Count > 0 ? queue.Dequeue() : seeds[next++];
            for (int k = 0, last = -1, degree = taken.Add(point) ? layout.Degree(point) : 0; k < degree; k++)
            {
                (int partner, int pair) = layout.Neighbour(point, k);
                if (partner == last || double.IsNaN(whole.Targets[pair]))
                {
                    continue;
                }

                if (whole.IsPinned(partner))
                {
                    taken.Add(partner);
                }
                else if (!queued[partner])
                {
                    queued[partner] = true;
                    queue.Enqueue(partner);
                }

                last = partner;
                pairs = pairs - (taken.Contains(partner) ? 1 : 0);
            }
        }

        return taken.Count > 0 ? [.. taken.Order()] : [0];
    }
}
