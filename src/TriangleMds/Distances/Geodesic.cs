using TriangleMds.Numerics;

namespace TriangleMds.Distances;

/// <summary>Distances along chains of near neighbours, as in Isomap (Tenenbaum, de Silva and Langford, 2000).</summary>
/// <remarks>
/// Plain Isomap is undone by a few links between classes, and in many dimensions all values are much alike. So the
/// values only choose the links, and a link is the longer the fewer neighbours its ends share (Jarvis and Patrick,
/// 1973).
/// </remarks>
internal static class Geodesic
{
    private const int MaxNeighbours = 10;

    // length = (s + Softening)^-Power - (1 + Softening)^-Power + MinLength, for the share s of common neighbours.
    // A higher power parts classes a little better, and sends some far out of the picture.
    private const double Power = 1.5;
    private const double Softening = 0.1;
    private const double MinLength = 0.05;

    /// <summary>The shortest paths between all points, in a dense layout.</summary>
    /// <param name="layout">The pairs, with one slot for each.</param>
    /// <param name="values">NaN where a pair is missing. The others must connect all points.</param>
    /// <param name="run">The call's threads and cancellation.</param>
    public static double[] Of(PairLayout layout, double[] values, RunContext run)
    {
        Neighbour[][] graph = Graph(layout, values, run);
        var all = PairLayout.Dense(layout.PointCount);
        double[] paths = new double[all.PairCount];
        all.ForEachShare(graph.Length, run, (first, end) =>
        {
            for (int point = first; point < end; point++)
            {
                double[] lengths = ShortestPaths.From(point, graph, run.Cancellation);
                lengths.AsSpan(point + 1).CopyTo(all.Row(paths, point));
            }
        });
        return paths;
    }

    /// <summary>Each point's links to its nearest, and those of a spanning tree.</summary>
    private static Neighbour[][] Graph(PairLayout layout, double[] values, RunContext run)
    {
        // In a small table, ten would be everyone's neighbours.
        int count = Math.Min(MaxNeighbours, (int)Math.Sqrt(layout.PointCount) + 1);
        Neighbour[][] nearest = NearestNeighbours.Of(layout, values, count, run);
        int[][] circles = [.. nearest.Select((others, point) => (int[])[point, .. others.Select(next => next.Point)])];
        int[] parents = SpanningTree(layout, values, run);
        List<Neighbour>[] graph = [.. circles.Select(_ => new List<Neighbour>())];
        for (int point = 0; point < graph.Length; point++)
        {
            foreach (int other in circles[point].Append(parents[point]).Except([point]))
            {
                double length = Length(circles[point].Intersect(circles[other]).Count() / (count + 1.0));
                graph[point].Add(new Neighbour(other, length));
                graph[other].Add(new Neighbour(point, length));
            }
        }

        return Array.ConvertAll(graph, links => links.Distinct().ToArray());
    }

    /// <param name="sharedShare">Of a point and its nearest, the share that the link's other end has too.</param>
    private static double Length(double sharedShare) =>
        Math.Pow(sharedShare + Softening, -Power) - Math.Pow(1 + Softening, -Power) + MinLength;

    /// <summary>Each point's parent in the minimum spanning tree (Prim, 1957). The root is its own.</summary>
    private static int[] SpanningTree(PairLayout layout, double[] values, RunContext run)
    {
        int[] parents = [.. Enumerable.Range(0, layout.PointCount)];
        double[] gaps = [.. parents.Select(_ => double.PositiveInfinity)];
        bool[] isJoined = new bool[parents.Length];
        PriorityQueue<int, double> frontier = new([(0, 0)]);
        while (frontier.TryDequeue(out int point, out _))
        {
            run.Cancellation.ThrowIfCancellationRequested();
            for (int k = 0; k < layout.Degree(point) && !isJoined[point]; k++)
            {
                (int other, int slot) = layout.Neighbour(point, k);
                if (!isJoined[other] && values[slot] < gaps[other])
                {
                    gaps[other] = values[slot];
                    parents[other] = point;
                    frontier.Enqueue(other, values[slot]);
                }
            }

            isJoined[point] = true;
        }

        return parents;
    }
}
