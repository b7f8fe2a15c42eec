namespace TriangleMds.Tests;

/// <summary>Scenes with known positions, beside those of the accuracy tables.</summary>
internal static class Surveys
{
    public const double TagHeight = 1.2;

    /// <summary>
    /// Exact ranges from tags at one height to eight anchors that hang within a few centimetres of 3 m.
    /// </summary>
    public static Survey UnderCeiling(int tags, Random random)
    {
        double[][] points =
        [
            .. Room.Posts.Select(post => (double[])[.. post, 3 + (0.05 * random.NextDouble())]),
            .. Room.Nodes(tags, random).Select(tag => (double[])[.. tag, TagHeight]),
        ];
        return Survey.Exact(points, Layouts.Pairs(points.Length).Where(pair => pair.I < 8 && pair.J >= 8)) with
        {
            AnchorCount = 8,
        };
    }

    /// <summary>
    /// Exact ranges in a room whose typical distance is 1. After eight anchors come the joint points, which also range
    /// to each other, and then the leaves.
    /// </summary>
    public static Survey Anchored(int joint, int leaves, Random random)
    {
        double[][] points =
        [
            .. Room
                .Posts.Concat(Room.Nodes(joint + leaves, random))
                .Select(point => Array.ConvertAll(point, x => x / 10)),
        ];
        IEnumerable<(int, int)> pairs =
            from i in Enumerable.Range(0, 8 + joint)
            from j in Enumerable.Range(8, i < 8 ? joint + leaves : joint)
            where i < j
            select (i, j);
        return Survey.Exact(points, pairs) with { AnchorCount = 8 };
    }

    /// <summary>Nodes in a room that range to their neighbours, with 1 cm of noise.</summary>
    public static Survey Network(int nodes, int neighbours, Random random)
    {
        double[][] points = Room.Nodes(nodes, random);
        return new Survey(points, SensorNetwork.Ranges(points, neighbours, 0, 0, random), []).WithNoise(
            Room.Noise(random, 0.01)
        );
    }

    /// <summary>
    /// Exact links in a corridor of length 1, about a hundred links long, in which a node has some thirty neighbours.
    /// </summary>
    public static (double[][] Nodes, MeasuredPair[] Links) Corridor(int axes, Random random)
    {
        (double width, double reach) = axes switch
        {
            1 => (0, 0.006),
            2 => (0.03, 0.012),
            _ => (0.035, 0.018),
        };
        double[][] nodes =
        [
            .. Layouts
                .Cube(2500, axes, random)
                .Select(node => (double[])[node[0], .. node[1..].Select(x => width * x)]),
        ];
        return (
            nodes,
            [
                .. SensorNetwork
                    .Within(nodes, reach)
                    .Select(pair => new MeasuredPair(pair.I, pair.J, Layouts.Distance(nodes[pair.I], nodes[pair.J]))),
            ]
        );
    }

    public static Survey WithBiases(this Survey survey, Func<int, double> bias) =>
        survey with
        {
            Good = Array.ConvertAll(survey.Good, pair =>
                pair with
                {
                    Distance = pair.Distance + bias(pair.I) + bias(pair.J),
                }
            ),
        };

    public static Survey With(this Survey survey, params IEnumerable<MeasuredPair> further) =>
        survey with
        {
            Good = [.. survey.Good, .. further],
        };
}
