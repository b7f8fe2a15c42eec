using System.Runtime.CompilerServices;
using TriangleMds.Distances;
using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Robust;

/// <summary>
/// Sets aside the links of a network whose ends have too few neighbours in common to be as near as the link says.
/// </summary>
/// <remarks>
/// A few links between far points shorten every path, so a start made with them collapses. The search re-admits those
/// that agree.
/// </remarks>
internal static class FalseLinks
{
    // A true link seldom has under this share of the common neighbours that are usual for its length.
    private const double LeastShareOfUsual = 0.3;
    private const int LengthClasses = 8;

    // False links vouch for each other, until the first pass has taken most of them away.
    private const int Passes = 2;

    /// <summary>
    /// The problem without the doubtful links, but for those that hold it together, or null if there are none.
    /// </summary>
    public static FitProblem? Screen(FitProblem problem, RunContext run)
    {
        FitProblem lengths = problem.LengthsOnly();
        int[] byLength =
        [
            .. Enumerable.Range(0, lengths.Targets.Length).Where(pair => !double.IsNaN(lengths.Targets[pair])),
        ];
        Array.Sort(Array.ConvertAll(byLength, pair => lengths.Targets[pair]), byLength);
        bool[] doubtful = new bool[lengths.Targets.Length];
        double[] overlaps = [];
        for (int pass = 0; pass < Passes && (pass == 0 || doubtful.Contains(true)); pass++)
        {
            overlaps = Overlaps(lengths, doubtful, run);
            foreach (int[] alike in byLength.Chunk(1 + (byLength.Length / LengthClasses)))
            {
                double usual = Statistics.Quantile(
                    Statistics.Sample(Array.ConvertAll(alike, pair => overlaps[pair])),
                    0.5
                );
                Array.ForEach(alike, pair => doubtful[pair] = overlaps[pair] < LeastShareOfUsual * usual);
            }
        }

        var groups = Components.Of(problem.Layout, lengths.Targets, doubtful, [], run.Cancellation);
        foreach (
            int pair in byLength
                .Where(pair => groups.Count > 1 && doubtful[pair])
                .OrderByDescending(pair => overlaps[pair])
        )
        {
            (int i, int j) = problem.Layout.Ends(pair);
            doubtful[pair] = groups.Root(i) == groups.Root(j);
            groups.Join(i, j);
        }

        return doubtful.Contains(true) ? problem.Without(doubtful) : null;
    }

    /// <summary>
    /// For each link, the neighbours that its ends have in common, as a share of those of its quieter end.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] Overlaps(FitProblem problem, bool[] leftOut, RunContext run)
    {
        PairLayout layout = problem.Layout;
        int[][] neighbours = new int[layout.PointCount][];
        int[] marks = new int[layout.PointCount];
        int[] row = new int[layout.MaxDegree];
        for (int i = 0; i < neighbours.Length; i++)
        {
            int count = 0;
            for (int k = 0; k < layout.Degree(i); k++)
            {
                (row[count], int pair) = layout.Neighbour(i, k);
                count += leftOut[pair] || double.IsNaN(problem.Targets[pair]) ? 0 : 1;
            }

            neighbours[i] = row[..count];
        }

        double[] overlaps = new double[leftOut.Length];
        for (int i = 0; i < neighbours.Length; i++)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            foreach (int k in neighbours[i])
            {
                marks[k] = i + 1;
            }

            for (int n = 0; n < layout.Degree(i); n++)
            {
                // The quieter end's list is the one to walk, or a hub would cost its whole list for each of its links.
                (int j, int pair) = layout.Neighbour(i, n);
                if ((neighbours[j].Length, j).CompareTo((neighbours[i].Length, i)) < 0)
                {
                    int common = 0;
                    foreach (int k in neighbours[j])
                    {
                        common += marks[k] == i + 1 ? 1 : 0;
                    }

                    overlaps[pair] = common / (double)Math.Max(1, neighbours[j].Length);
                }
            }
        }

        return overlaps;
    }
}
