using MathNet.Numerics.Distributions;
using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Search;

namespace TriangleMds.Tests;

public class FoldsTests
{
    [Theory]
    [InlineData(2, 0.055)]
    [InlineData(3, 0.14)]
    public void A_flap_is_seen_where_it_lies_on_the_rest(int axes, double reach)
    {
        double[][] nodes = Layouts.Cube(1500, axes, new Random(axes));
        double[][] folded = Array.ConvertAll(nodes, node => (double[])[0.65 - Math.Abs(node[0] - 0.65), .. node[1..]]);

        Overlap[] overlaps = Overlaps(nodes, SensorNetwork.Within(nodes, reach), folded);

        overlaps.Length.Should().BeGreaterThan(20);
        overlaps.Should().OnlyContain(pair => (nodes[pair.Point][0] > 0.65) != (nodes[pair.Other][0] > 0.65));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_right_map_has_none_however_its_links_were_chosen(int seed)
    {
        var random = new Random(seed);
        double[][] nodes = Layouts.Cube(1000, 2, random);
        double[][] crowded = Array.ConvertAll(nodes, node => Array.ConvertAll(node, x => x * x * x));
        IEnumerable<(int, int)> nearest = Enumerable
            .Range(0, crowded.Length)
            .SelectMany(i =>
                Enumerable
                    .Range(0, crowded.Length)
                    .OrderBy(j => Layouts.Distance(crowded[i], crowded[j]))
                    .Skip(1)
                    .Take(12)
                    .Select(j => (Math.Min(i, j), Math.Max(i, j)))
            );

        Overlaps(nodes, SensorNetwork.Within(nodes, 0.06), nodes).Should().BeEmpty();
        Overlaps(nodes, SensorNetwork.Within(nodes, 0.11).Where(_ => random.Next(3) == 0), nodes).Should().BeEmpty();
        Overlaps(nodes, Layouts.Pairs(nodes.Length).Where(_ => random.Next(125) == 0), nodes).Should().BeEmpty();
        Overlaps(crowded, nearest.Distinct(), crowded).Should().BeEmpty();
    }

    [Fact]
    public void A_stray_point_is_no_fold()
    {
        double[][] nodes = Layouts.Cube(1000, 2, new Random(1));
        double[][] strayed = [.. nodes.Select((node, i) => i % 200 == 100 ? [1 - node[0], 1 - node[1]] : node)];

        Overlaps(nodes, SensorNetwork.Within(nodes, 0.07), strayed).Should().BeEmpty();
    }

    /// <summary>The ramp of a car park, which winds over itself and hears nothing through its floor.</summary>
    [Fact]
    public void A_rigid_map_that_lies_on_itself_is_kept_and_not_vouched_for()
    {
        var random = new Random(1);
        double[][] ramp =
        [
            .. Layouts
                .Cube(600, 2, random)
                .Select(u => (Angle: 8 * u[0], Radius: 1 + u[1]))
                .Select(at =>
                    (double[])[at.Radius * Math.Cos(at.Angle), at.Radius * Math.Sin(at.Angle), at.Angle / 10]
                ),
        ];
        double[][] plan = Array.ConvertAll(ramp, node => node[..2]);
        MeasuredPair[] links =
        [
            .. SensorNetwork
                .Within(ramp, 0.5)
                .Select(pair => new MeasuredPair(
                    pair.I,
                    pair.J,
                    Layouts.Distance(plan[pair.I], plan[pair.J]) * Normal.Sample(random, 1, 0.002)
                )),
        ];

        TmdsResult map = Tmds.Embed(links, 2, null, null, TestContext.Current.CancellationToken);

        Procrustes.Align(map.Coordinates, plan.ToMatrix()).Offsets.Max().Should().BeLessThan(0.02);
        map.Reliability.Should().Be(Reliability.Unchecked);
        map.Warnings.Should().ContainSingle().Which.Should().StartWith("The map may be folded");
    }

    private static Overlap[] Overlaps(double[][] nodes, IEnumerable<(int I, int J)> links, double[][] map)
    {
        var distances = DistanceMatrix.FromPairs(
            links.Select(pair => new MeasuredPair(pair.I, pair.J, Layouts.Distance(nodes[pair.I], nodes[pair.J])))
        );
        var run = new RunContext();
        var units = Units.Of(distances.Values);
        var problem = Problem.From(Links.From(distances, units, run), Frame.Free, nodes[0].Length, run);
        return Folds.Overlaps(
            problem,
            Configuration.From(map.ToMatrix(), "The map", nameof(map)).Scaled(1 / units.Length),
            TestContext.Current.CancellationToken
        );
    }
}
