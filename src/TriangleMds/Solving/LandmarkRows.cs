using System.Runtime.CompilerServices;
using TriangleMds.Distances;
using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Solving;

/// <summary>
/// The distances from a few landmarks to every point, with the unknown ones filled in by paths over known pairs.
/// </summary>
internal static class LandmarkRows
{
    // With fewer detours to choose from, the shortest is still far too long.
    private const int MinDetours = 4;

    // More detours than this shorten the shortest by little, and one of them is all the likelier to be wrong.
    private const int MaxDetours = 32;

    /// <summary>One row for each landmark. The landmarks are reordered.</summary>
    public static double[][] Fill(StressProblem problem, int[] landmarks, RunContext run)
    {
        // Only the first few landmarks may serve as detours, so those must be a fair sample.
        new SeededRandom(0).ShuffleFront(landmarks, landmarks.Length);
        double[][] known = new double[landmarks.Length][];
        double[][] filled = new double[landmarks.Length][];
        void ForEachLandmark(Action<int> action) => problem.Layout.ForEachShare(landmarks.Length, run, (first, end) =>
            {
                for (int a = first; a < end; a++)
                {
                    run.Cancellation.ThrowIfCancellationRequested();
                    action(a);
                }
            });

        ForEachLandmark(a => known[a] = KnownRow(problem, landmarks[a]));
        var graph = new Lazy<Neighbour[][]>(() => KnownPairs(problem, run.Cancellation));
        ForEachLandmark(a =>
            filled[a] = ByDetours(known, a, landmarks[a])
                ?? ByShortestPaths(graph.Value, known[a], landmarks[a], run.Cancellation)
        );
        return filled;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] KnownRow(StressProblem problem, int landmark)
    {
        double[] row = new double[problem.PointCount];
        row.AsSpan().Fill(double.NaN);
        row[landmark] = 0;
        for (int k = 0; k < problem.Layout.Degree(landmark); k++)
        {
            (int point, int pair) = problem.Layout.Neighbour(landmark, k);
            if (!double.IsNaN(problem.Targets[pair]))
            {
                row[point] = problem.Targets[pair];
            }
        }

        return row;
    }

    /// <summary>
    /// Fills a row by detours over one other landmark, or returns null if some point has too few of those.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[]? ByDetours(double[][] known, int a, int landmark)
    {
        double[] row = [.. known[a]];
        double[] firstLegs = Array.ConvertAll(known, other => other[landmark]);
        for (int point = 0; point < row.Length; point++)
        {
            if (!double.IsNaN(row[point]))
            {
                continue;
            }

            double atLeast = 0;
            double atMost = double.PositiveInfinity;
            int detours = 0;
            for (int b = 0; b < known.Length && detours < MaxDetours; b++)
            {
                double secondLeg = known[b][point];
                double detour = firstLegs[b] + secondLeg;
                if (!double.IsNaN(detour))
                {
                    atLeast = double.MaxNative(atLeast, Math.Abs(firstLegs[b] - secondLeg));
                    atMost = double.MinNative(atMost, detour);
                    detours++;
                }
            }

            if (detours < MinDetours)
            {
                return null;
            }

            // Wrong distances push the triangle bounds past each other, and then their middle is taken. A wild one can
            // only raise the lower bound, so that is capped at two typical distances above the upper.
            row[point] = atLeast <= atMost ? atMost : (atMost + Math.Min(atLeast, atMost + 2)) / 2;
        }

        return row;
    }

    /// <summary>A measured distance stands even where a path is shorter.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] ByShortestPaths(
        Neighbour[][] graph,
        double[] known,
        int landmark,
        CancellationToken cancellation
    )
    {
        double[] lengths = ShortestPaths.From(landmark, graph, cancellation);
        double farthest = lengths.Where(double.IsFinite).Max();
        for (int point = 0; point < lengths.Length; point++)
        {
            // A sample of the points may fall apart even though the whole is connected.
            lengths[point] = double.IsNaN(known[point]) ? Math.Min(lengths[point], farthest) : known[point];
        }

        return lengths;
    }

    /// <summary>Each point's known pairs, packed, since a path search reads them once for every landmark.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Neighbour[][] KnownPairs(StressProblem problem, CancellationToken cancellation)
    {
        var rows = new Neighbour[problem.PointCount][];
        var row = new Neighbour[problem.Layout.MaxDegree];
        for (int i = 0; i < rows.Length; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            int count = 0;
            for (int k = 0; k < problem.Layout.Degree(i); k++)
            {
                (int point, int pair) = problem.Layout.Neighbour(i, k);
                row[count] = new Neighbour(point, Math.Max(0, problem.Targets[pair]));
                count += double.IsNaN(problem.Targets[pair]) ? 0 : 1;
            }

            rows[i] = row[..count];
        }

        return rows;
    }
}
