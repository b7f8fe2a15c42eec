using MathNet.Numerics.Distributions;
using static System.FormattableString;

namespace TriangleMds.Scenarios;

/// <summary>Nodes uniform in a room of 20 by 12 by 3 m, with every pair measured. Lengths are in metres.</summary>
/// <param name="Name">The scene in words.</param>
/// <param name="Make">Draws the nodes and their ranges.</param>
public sealed record Room(string Name, Func<Random, Survey> Make)
{
    public const double UsualNoise = 0.1;

    private static readonly double[] Sides = [20, 12, 3];

    /// <summary>The corners of the floor and the middles of its sides.</summary>
    public static double[][] Posts =>
        [
            [0, 0],
            [10, 0],
            [20, 0],
            [20, 6],
            [20, 12],
            [10, 12],
            [0, 12],
            [0, 6],
        ];

    public static double[][] Nodes(int count, Random random, int dimensions = 2) =>
        Array.ConvertAll<double[], double[]>(Layouts.Cube(count, dimensions, random), node =>
            [.. node.Zip(Sides, (share, side) => share * side)]
        );

    public static Func<double, double> Noise(Random random, double deviation = UsualNoise) =>
        value => Normal.Sample(random, value, deviation);

    /// <summary>A blocked path is longer by an exponential excess.</summary>
    public static Func<double, double> Blocking(Random random, double meanExcess) =>
        value => value + Exponential.Sample(random, 1 / meanExcess);

    public static Survey Noisy(int nodes, Random random) => Survey.Exact(Nodes(nodes, random)).WithNoise(Noise(random));

    public static Room NoiseAlone(int nodes) =>
        new(Invariant($"{nodes} nodes, noise alone"), random => Noisy(nodes, random));

    public static Room Blocked(
        int nodes,
        int percent,
        double meanExcess,
        double noise = UsualNoise,
        int dimensions = 2
    ) =>
        new(
            Invariant($"{nodes} nodes{(dimensions == 2 ? "" : " in 3-D")}, ")
                + Invariant($"{(noise == UsualNoise ? "" : Invariant($"{noise} m noise, "))}")
                + Invariant($"{percent}% blocked by {meanExcess} m"),
            random =>
                Survey
                    .Exact(Nodes(nodes, random, dimensions))
                    .WithNoise(Noise(random, noise))
                    .WithWrong(percent / 100.0, Blocking(random, meanExcess), random)
        );

    /// <summary>A typo moves the decimal point by one place, either way.</summary>
    public static Room Typos(int nodes, int typos) =>
        new(Invariant($"{nodes} nodes, {typos} typo{(typos == 1 ? "" : "s")}"), random =>
            Noisy(nodes, random)
                .WithWrong(
                    2.0 * typos / (nodes * (nodes - 1)),
                    value => random.Next(2) == 0 ? value * 10 : value / 10,
                    random
                )
        );

    /// <summary>Tags that range only to anchors, which stand evenly along the walls.</summary>
    public static Survey Tags(int anchors, int tags, double blockedShare, Random random)
    {
        double[][] points =
        [
            .. Enumerable.Range(0, anchors).Select(k => Posts[k * Posts.Length / anchors]),
            .. Nodes(tags, random),
        ];
        IEnumerable<(int, int)> heard = Enumerable
            .Range(anchors, tags)
            .SelectMany(tag => Enumerable.Range(0, anchors).Select(anchor => (anchor, tag)));
        return Survey
            .Exact(points, heard)
            .WithNoise(Noise(random))
            .WithWrong(blockedShare, Blocking(random, 1), random) with
        {
            AnchorCount = anchors,
        };
    }

    public Survey[] Draw(int[] seeds) => Array.ConvertAll(seeds, seed => Make(new Random(seed)));
}
