using MathNet.Numerics.RootFinding;
using TriangleMds.Numerics;

namespace TriangleMds.Distances;

/// <summary>Distances along chains of near neighbours, as in Isomap (Tenenbaum, de Silva and Langford, 2000).</summary>
/// <remarks>
/// Plain Isomap is undone by a few links between classes. Here the values are first spread out, and a link whose ends
/// have different neighbours is lengthened (Jarvis and Patrick, 1973).
/// </remarks>
internal static class Geodesic
{
    private const int NeighbourCount = 10;

    // The deviation of the values over their mean. Distances in a plane have about this much.
    private const double WantedVariation = 0.5;

    // Values that are all alike reach that variation under no power.
    private const double MaxPower = 16;

    // The ends of a link within a class share more of their neighbours than this.
    private const double MinSharedShare = 0.3;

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

    /// <summary>
    /// Each point's links to its nearest, and those of a spanning tree, in median values to the power.
    /// </summary>
    private static Neighbour[][] Graph(PairLayout layout, double[] values, RunContext run)
    {
        double median = Statistics.TypicalDistance(values);
        double power = SpreadingPower(values, median);
        Neighbour[][] nearest = NearestNeighbours.Of(layout, values, NeighbourCount, run);
        List<Neighbour>[] graph = [.. nearest.Select(_ => new List<Neighbour>())];

        void Join(int point, Neighbour other)
        {
            double length = Math.Min(Math.Pow(other.Value / median, power), double.MaxValue / graph.Length);
            bool isWeak = SharedShare(nearest, point, other.Point) < MinSharedShare;
            length = isWeak ? Math.Max(length, 1) : length;
            graph[point].Add(other with { Value = length });
            graph[other.Point].Add(new Neighbour(point, length));
        }

        Neighbour[] parents = SpanningTree(layout, values, run);
        for (int point = 0; point < graph.Length; point++)
        {
            foreach (Neighbour other in nearest[point].Union([parents[point]]))
            {
                Join(point, other);
            }
        }

        return Array.ConvertAll(graph, links => links.DistinctBy(link => link.Point).ToArray());
    }

    /// <summary>The least power from 1 up that gives the wanted variation.</summary>
    private static double SpreadingPower(double[] values, double median)
    {
        double[] sample = [.. Statistics.PositiveSample(values).Select(value => value / median)];
        double Shortfall(double power)
        {
            (double mean, double deviation) = MathNet.Numerics.Statistics.ArrayStatistics.MeanStandardDeviation(
                Array.ConvertAll(sample, value => Math.Pow(value, power))
            );
            return (WantedVariation * mean) - deviation;
        }

        if (!(Shortfall(1) > 0))
        {
            return 1;
        }

        return Shortfall(MaxPower) < 0 ? Bisection.FindRoot(Shortfall, 1, MaxPower, accuracy: 1e-9) : MaxPower;
    }

    /// <summary>The share of one point's neighbours that are the other's too.</summary>
    private static double SharedShare(Neighbour[][] nearest, int i, int j)
    {
        int shared = nearest[i].Count(next => Array.Exists(nearest[j], other => other.Point == next.Point));
        return (double)shared / Math.Max(1, Math.Min(nearest[i].Length, nearest[j].Length));
    }

    /// <summary>Each point's parent in the minimum spanning tree (Prim, 1957). The root is its own.</summary>
    private static Neighbour[] SpanningTree(PairLayout layout, double[] values, RunContext run)
    {
        Neighbour[] parents = [.. Enumerable.Range(0, layout.PointCount).Select(point => new Neighbour(point, 0))];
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
                    parents[other] = new Neighbour(point, values[slot]);
                    frontier.Enqueue(other, values[slot]);
                }
            }

            isJoined[point] = true;
        }

        return parents;
    }
}
