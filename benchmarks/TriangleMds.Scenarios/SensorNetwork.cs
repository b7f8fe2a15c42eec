using MathNet.Numerics.Distributions;

namespace TriangleMds.Scenarios;

/// <summary>Nodes that range only to their neighbours.</summary>
public static class SensorNetwork
{
    /// <summary>
    /// All pairs within the radius that gives this many neighbours on average. An outlier takes the length of some
    /// other pair.
    /// </summary>
    public static MeasuredPair[] Ranges(
        double[][] nodes,
        int neighbours,
        double noise,
        double outlierShare,
        Random random
    )
    {
        int count = (int)Math.Min(nodes.Length * neighbours / 2, nodes.Length * (nodes.Length - 1L) / 2);
        MeasuredPair[] near =
        [
            .. AtLeast(count, nodes)
                .Select(pair => new MeasuredPair(pair.I, pair.J, Layouts.Distance(nodes[pair.I], nodes[pair.J])))
                .OrderBy(pair => pair.Distance)
                .Take(count),
        ];
        return Array.ConvertAll(near, pair =>
            pair with
            {
                Distance =
                    random.NextDouble() < outlierShare
                        ? near[random.Next(near.Length)].Distance
                        : pair.Distance * Normal.Sample(random, 1, noise),
            }
        );
    }

    /// <summary>
    /// The pairs that are nearer than the reach, in order. Only those that are so near along the first axis are tried,
    /// so a large network is quick to make.
    /// </summary>
    public static IEnumerable<(int I, int J)> Within(double[][] nodes, double reach)
    {
        int[] order = [.. Enumerable.Range(0, nodes.Length).OrderBy(node => nodes[node][0])];
        List<(int I, int J)> near = [];
        for (int a = 0; a < order.Length; a++)
        {
            for (int b = a + 1; b < order.Length && nodes[order[b]][0] - nodes[order[a]][0] < reach; b++)
            {
                if (Layouts.Distance(nodes[order[a]], nodes[order[b]]) < reach)
                {
                    near.Add((Math.Min(order[a], order[b]), Math.Max(order[a], order[b])));
                }
            }
        }

        return near.Order();
    }

    /// <summary>The pairs within a reach that holds so many or more.</summary>
    private static (int I, int J)[] AtLeast(int count, double[][] nodes)
    {
        (int I, int J)[] near = [];
        for (double reach = 1e-3; near.Length < count; reach *= 2)
        {
            near = [.. Within(nodes, reach)];
        }

        return near;
    }
}
