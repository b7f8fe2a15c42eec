using MathNet.Numerics.Distributions;
using static System.FormattableString;

namespace TriangleMds.Scenarios;

/// <summary>Ordinary scenes, and those in which a wrong map can look right.</summary>
public static class TrustScenes
{
    private const string Atoms = "lysozyme/atoms.csv";
    private const int Core = 30;

    public static IEnumerable<TrustScene> All =>
        [
            .. RoomTargets
                .Rooms.Select(row => row.Room)
                .Append(Room.Typos(6, 1))
                .Select(room => new TrustScene($"Room, {room.Name}", room.Make)),
            new("Room, 6 nodes, 1 wrong digit", WrongDigit),
            Tags(8, 100, 20),
            Tags(6, 30, 10),
            Network(150, 9, 0),
            Network(200, 12, 5),
            Network(300, 15, 10),
            Network(300, 20, 15),
            new("Two groups of 40, ranges only between them, 7% noise, 5% far too long", TwoGroups)
            {
                MaxOverTold = TrustRun.WrongOverTold,
            },
            Lysozyme(5),
            Lysozyme(10),
            Appendage("Dangling points, with one range and with two", 2, [(0, Core), (1, Core + 1), (2, Core + 1)]),
            Appendage("Hinged group of 8, joined by one link", 8, [(0, Core), .. Among(Enumerable.Range(Core, 8))]),
            Appendage("Hinged group of 8, joined at one point", 8, [.. Among(Enumerable.Range(Core, 8).Prepend(0))]),
        ];

    private static TrustScene Tags(int anchors, int tags, int percent) =>
        new(Invariant($"Tags, {tags} on {anchors} anchors, {percent}% blocked by 1 m"), random =>
            Room.Tags(anchors, tags, percent / 100.0, random)
        );

    private static TrustScene Network(int nodes, int neighbours, int percent) =>
        new(Invariant($"Network, {nodes} nodes, {neighbours} neighbours, 1% noise, {percent}% too long"), random =>
        {
            double[][] points = Layouts.Cube(nodes, 2, random);
            return new Survey(points, SensorNetwork.Ranges(points, neighbours, 0.01, 0, random), [])
                .WithWrong(percent / 100.0, value => value * ContinuousUniform.Sample(random, 1.2, 2.2), random)
                .LargestPart();
        });

    /// <summary>One of the 15 values is off by a few metres, which another map may explain.</summary>
    private static Survey WrongDigit(Random random) =>
        Room.Noisy(6, random)
            .WithWrong(1.0 / 15, value => value + (random.Next(1, 6) * (random.Next(2) == 0 ? 1 : -1)), random);

    /// <summary>No three ranges form a triangle.</summary>
    private static Survey TwoGroups(Random random) =>
        Survey
            .Exact(Layouts.Cube(80, 2, random), Layouts.Pairs(80).Where(pair => pair.I < 40 && pair.J >= 40))
            .WithNoise(value => value * Normal.Sample(random, 1, 0.07))
            .WithWrong(0.05, value => value * ContinuousUniform.Sample(random, 2, 10), random);

    /// <summary>
    /// A false link claims the length of some true contact for two atoms that are over twice the reach apart.
    /// </summary>
    private static TrustScene Lysozyme(int percent) =>
        new(Invariant($"Lysozyme, pairs under 6 Å, 5% noise, {percent}% false links"), random =>
        {
            const double Reach = 6;
            var all = Survey.Exact([.. DataSets.LabelledRows(Atoms).Select(atom => atom.Values)]);
            Survey contacts = (all with { Good = Array.FindAll(all.Good, pair => pair.Distance < Reach) }).WithNoise(
                value => value * Normal.Sample(random, 1, 0.05)
            );
            MeasuredPair[] far = Array.FindAll(all.Good, pair => pair.Distance > 2 * Reach);
            MeasuredPair[] near = contacts.Good;
            random.Shuffle(far);
            return contacts with
            {
                Wrong =
                [
                    .. far.Take(near.Length * percent / 100)
                        .Select(pair => pair with { Distance = near[random.Next(near.Length)].Distance }),
                ],
            };
        }) { Needs = [Atoms], MaxOverTold = 1.5 };

    /// <summary>A fully measured room, and further points that the given links cannot hold.</summary>
    private static TrustScene Appendage(string name, int points, (int, int)[] links) =>
        new(name, random =>
            Survey
                .Exact(Room.Nodes(Core + points, random), [.. Layouts.Pairs(Core), .. links])
                .WithNoise(Room.Noise(random)) with
            {
                Undetermined = [.. Enumerable.Range(Core, points)],
            }
        );

    private static IEnumerable<(int, int)> Among(IEnumerable<int> points) =>
        from i in points
        from j in points
        where i < j
        select (i, j);
}
