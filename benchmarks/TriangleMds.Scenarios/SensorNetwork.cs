using MathNet.Numerics.Distributions;

namespace TriangleMds.Scenarios;

/// <summary>Nodes that range only to their neighbours.</summary>
public static class SensorNetwork
{
    /// <summary>All pairs within the radius that gives this many neighbours on average. An outlier takes the length of some other pair.</summary>
    public static MeasuredPair[] Ranges(double[][] nodes, int neighbours, double noise, double outlierShare, Random random)
    {
        MeasuredPair[] near =
        [
            .. Layouts.Pairs(nodes.Length).Select(pair => new MeasuredPair(pair.I, pair.J, Layouts.Distance(nodes[pair.I], nodes[pair.J])))
                .OrderBy(pair => pair.Distance).Take(nodes.Length * neighbours / 2),
        ];
        return Array.ConvertAll(near, pair => pair with
        {
            Distance = random.NextDouble() < outlierShare ? near[random.Next(near.Length)].Distance : pair.Distance * Normal.Sample(random, 1, noise),
        });
    }
}
