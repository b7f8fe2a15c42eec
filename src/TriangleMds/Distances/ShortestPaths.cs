using System.Runtime.CompilerServices;

namespace TriangleMds.Distances;

/// <summary>Dijkstra's algorithm.</summary>
internal static class ShortestPaths
{
    /// <summary>The length of the shortest path to each point, which is infinite if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] From(int source, Neighbour[][] graph, CancellationToken cancellation)
    {
        double[] lengths = new double[graph.Length];
        lengths.AsSpan().Fill(double.PositiveInfinity);
        lengths[source] = 0;
        PriorityQueue<int, double> frontier = new([(source, 0)]);
        while (frontier.TryDequeue(out int point, out double length))
        {
            cancellation.ThrowIfCancellationRequested();
            if (length > lengths[point])
            {
                continue;
            }

            foreach ((int next, double step) in graph[point])
            {
                if (length + step < lengths[next])
                {
                    lengths[next] = length + step;
                    frontier.Enqueue(next, lengths[next]);
                }
            }
        }

        return lengths;
    }
}
