using MathNet.Numerics.Distributions;
using TriangleMds.Scenarios;

namespace TriangleMds.Benchmarks;

/// <summary>The data of the measurements. Most is uniform points in a plane, with some distances wrong.</summary>
internal static class Inputs
{
    private const double OutlierShare = 0.1;
    private const double Noise = 0.02;
    private const double RangeNoise = 0.01;
    private const double TooLongShare = 0.05;

    public static TmdsOptions Plain { get; } = new() { Method = TmdsMethod.Plain };

    public static Table Spoiled(int count) => Table.Cube(count, 2, seed: 1).WithOutliers(OutlierShare);

    public static Table Noisy(int count) => Table.Cube(count, 2, seed: 1).WithNoise(Noise).WithOutliers(OutlierShare);

    /// <summary>A distance function whose noise and outliers are fixed by a hash of the pair.</summary>
    public static Func<int, int, double> NoisyFunction(double[][] points) =>
        (i, j) =>
        {
            ulong hash = Mix(((ulong)i << 32) | (uint)j);
            bool wrong = (hash >> 48) < OutlierShare * (1 << 16);
            return wrong
                ? Layouts.Distance(
                    points[(hash & 0xFFFFFF) % (ulong)points.Length],
                    points[((hash >> 24) & 0xFFFFFF) % (ulong)points.Length]
                )
                : Layouts.Distance(points[i], points[j]) * (1 + (Noise * NearlyNormal(Mix(hash))));
        };

    /// <summary>128 floats each, around twenty topics. As in text embeddings, later axes vary less.</summary>
    public static float[][] Embeddings(int count)
    {
        var random = new Random(1);
        float[] Draw(int _) =>
            [.. Enumerable.Range(1, 128).Select(axis => (random.NextSingle() - 0.5f) / MathF.Sqrt(axis))];
        float[][] topics = [.. Enumerable.Range(0, 20).Select(Draw)];
        float[] Around(float[] topic) => [.. topic.Zip(Draw(0), (centre, own) => centre + own)];
        return Array.ConvertAll(random.GetItems(topics, count), Around);
    }

    /// <summary>Nodes in the unit square, each with ranges to about so many neighbours.</summary>
    public static (double[][] Points, MeasuredPair[] Ranges) Network(int count, int neighbours = 30, int seed = 1)
    {
        var random = new Random(seed);
        double[][] nodes = Layouts.Cube(count, 2, random);
        double reach = Math.Sqrt(neighbours / (Math.PI * count));
        return (nodes, [.. SensorNetwork.Within(nodes, reach).Select(pair => Range(nodes, pair.I, pair.J, random))]);
    }

    /// <summary>Tags in a room, each with its ranges to the 8 anchors, which are the first points.</summary>
    public static (double[][] Points, MeasuredPair[] Ranges, TmdsOptions Options) Tags(int count, int seed = 1)
    {
        var random = new Random(seed);
        double[][] anchors = Room.Posts;
        double[][] points = [.. anchors, .. Room.Nodes(count, random)];
        MeasuredPair[] ranges =
        [
            .. Enumerable
                .Range(anchors.Length, count)
                .SelectMany(tag => anchors.Select((_, anchor) => Range(points, anchor, tag, random))),
        ];
        return (
            points,
            ranges,
            new TmdsOptions { Anchors = [.. anchors.Select((position, point) => new Anchor(point, position))] }
        );
    }

    public static double[][] Jagged(double[,] square) =>
        [
            .. Enumerable
                .Range(0, square.GetLength(0))
                .Select(i => Enumerable.Range(0, square.GetLength(0)).Select(j => square[i, j]).ToArray()),
        ];

    /// <summary>A range that is too long is so by 20% to 100%.</summary>
    private static MeasuredPair Range(double[][] points, int i, int j, Random random)
    {
        double detour = random.NextDouble() < TooLongShare ? ContinuousUniform.Sample(random, 1.2, 2) : 1;
        return new MeasuredPair(
            i,
            j,
            Layouts.Distance(points[i], points[j]) * detour * Normal.Sample(random, 1, RangeNoise)
        );
    }

    private static ulong Mix(ulong bits)
    {
        bits *= 0x9E3779B97F4A7C15;
        return (bits ^ (bits >> 29)) * 0xBF58476D1CE4E5B9;
    }

    /// <summary>
    /// A sum of three uniform numbers, with deviation 1. A true normal would cost more than the distance.
    /// </summary>
    private static double NearlyNormal(ulong bits) =>
        (((bits >> 48) + ((bits >> 32) & 0xFFFF) + ((bits >> 16) & 0xFFFF)) / 32768.0) - 3;
}
