using System.Runtime.CompilerServices;
using TriangleMds.Distances;
using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Search;

/// <summary>
/// Sets aside the links of a network whose ends have too few neighbours in common to be as near as they say.
/// </summary>
/// <remarks>
/// A few links between far points shorten every path, and collapse a start. The search takes back those that fit.
/// </remarks>
internal static class FalseLinks
{
    // A true link seldom has under this share of the common neighbours that are usual for its length.
    private const double MinShareOfUsual = 0.3;
    private const int LengthClasses = 8;

    /// <summary>
    /// The problem without the doubtful links, but for those that hold it together, or null if there are none.
    /// </summary>
    public static Problem? Screen(Problem problem, RunContext run)
    {
        Links links = problem.Links;
        int[] byLength = [.. Enumerable.Range(0, links.Values.Length).Where(links.IsLength)];
        Array.Sort(Array.ConvertAll(byLength, link => links.Values[link]), byLength);

        bool[] doubtful = new bool[links.Values.Length];
        double[] shares = MarkDoubtful(links, byLength, doubtful, run);
        if (!doubtful.Contains(true))
        {
            return null;
        }

        // False links make common neighbours for each other, until the first pass has taken most of them away.

        shares = MarkDoubtful(links, byLength, doubtful, run);
        KeepConnected(links, doubtful, shares, run);
        return doubtful.Contains(true) ? problem with { Links = links.Without(doubtful, run) } : null;
    }

    /// <summary>
    /// Marks anew, without the links that were marked before. Returns each link's share of common neighbours.
    /// </summary>
    private static double[] MarkDoubtful(Links links, int[] byLength, bool[] doubtful, RunContext run)
    {
        double[] shares = CommonNeighbourShares(links.Layout, NeighbourLists(links, doubtful), run);
        foreach (int[] alike in byLength.Chunk(1 + (byLength.Length / LengthClasses)))
        {
            double usual = Statistics.Quantile(Statistics.Sample(Array.ConvertAll(alike, link => shares[link])), 0.5);
            foreach (int link in alike)
            {
                doubtful[link] = shares[link] < MinShareOfUsual * usual;
            }
        }

        return shares;
    }

    /// <summary>Kruskal's algorithm: takes back the least doubtful links that join separate parts.</summary>
    private static void KeepConnected(Links links, bool[] doubtful, double[] shares, RunContext run)
    {
        double[] lengths = StressProblem.Of(links, Frame.Free).LengthsOnly().Targets;
        var parts = Components.Of(links.Layout, lengths, doubtful, [], run.Cancellation);
        if (parts.Count == 1)
        {
            return;
        }

        foreach (
            int link in Enumerable
                .Range(0, doubtful.Length)
                .Where(link => doubtful[link])
                .OrderByDescending(link => shares[link])
        )
        {
            (int i, int j) = links.Layout.Ends(link);
            doubtful[link] = parts.Root(i) == parts.Root(j);
            parts.Join(i, j);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[][] NeighbourLists(Links links, bool[] leftOut)
    {
        int[][] lists = new int[links.PointCount][];
        int[] row = new int[links.Layout.MaxDegree];
        for (int point = 0; point < lists.Length; point++)
        {
            int count = 0;
            for (int k = 0; k < links.Layout.Degree(point); k++)
            {
                (int neighbour, int link) = links.Layout.Neighbour(point, k);
                row[count] = neighbour;
                count += links.IsLength(link) && !leftOut[link] ? 1 : 0;
            }

            lists[point] = row[..count];
        }

        return lists;
    }

    /// <summary>
    /// For each link, the neighbours that its ends have in common, as a share of those of the end with fewer.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] CommonNeighbourShares(PairLayout layout, int[][] neighbours, RunContext run)
    {
        double[] shares = new double[layout.PairCount];
        int[] lastSeenFrom = new int[layout.PointCount];
        lastSeenFrom.AsSpan().Fill(-1);
        for (int i = 0; i < neighbours.Length; i++)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            foreach (int neighbour in neighbours[i])
            {
                lastSeenFrom[neighbour] = i;
            }

            for (int k = 0; k < layout.Degree(i); k++)
            {
                // The shorter list is the one to walk, or a hub would cost its whole list for each of its links.
                (int j, int link) = layout.Neighbour(i, k);
                if ((neighbours[j].Length, j).CompareTo((neighbours[i].Length, i)) < 0)
                {
                    int common = 0;
                    foreach (int neighbour in neighbours[j])
                    {
                        common += lastSeenFrom[neighbour] == i ? 1 : 0;
                    }

                    shares[link] = common / (double)Math.Max(1, neighbours[j].Length);
                }
            }
        }

        return shares;
    }
}
