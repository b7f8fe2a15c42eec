using TriangleMds.Numerics;

namespace TriangleMds.Tests;

/// <summary>Layouts and spoilings that each need one part of the search.</summary>
public class RecoveryTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_few_points_off_a_line_are_not_mirrored_across_it(int seed)
    {
        var random = new Random(seed);
        double[][] points =
        [
            .. Layouts.Cube(120, 2, random).Select((point, i) => new[] { point[0], i < 6 ? point[1] - 0.5 : 0 }),
        ];

        ShouldBeExact(new Table(points, random).WithOutliers(0.2), 2);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void The_few_points_off_a_plane_are_not_mirrored_though_the_sample_misses_most(int seed)
    {
        var random = new Random(seed);
        double[][] points =
        [
            .. Room.Nodes(700, random, 3)
                .Select((point, i) => new[] { point[0], point[1], i % 50 == 7 ? (4 * point[2]) - 6 : 0 }),
        ];
        Survey survey = Survey.Exact(points).WithNoise(Room.Noise(random, 0.05));

        survey.RmsError(survey.Embed()).Should().BeLessThan(1.5 * survey.RmsError(survey.ToldMap()));
    }

    [Fact]
    public void Neither_of_two_clusters_is_mirrored() =>
        Enumerable
            .Range(0, 8)
            .Should()
            .AllSatisfy(seed =>
            {
                var random = new Random(seed);
                double[][] points =
                [
                    .. Layouts
                        .Gaussian(100, 2, random)
                        .Select((point, i) => new[] { (5 * (i % 2)) + (0.15 * point[0]), 0.15 * point[1] }),
                ];
                Survey survey = Survey
                    .Exact(points)
                    .WithNoise(Room.Noise(random, 0.02))
                    .WithWrong(0.2, _ => 6 * random.NextDouble(), random);

                survey.RmsError(survey.Embed()).Should().BeLessThan(1.5 * survey.RmsError(survey.ToldMap()));
            });

    [Fact]
    public void Rounding_to_fives_on_a_line_is_not_taken_for_outliers() =>
        Tmds.Embed(Table.Cube(100, 1, 1).Transformed(value => 5 * Math.Round(20 * value)).Measured, 1)
            .Outliers.Should()
            .BeEmpty();

    [Fact]
    public void A_noisy_distance_function_is_fitted_to_its_minimum()
    {
        // Each hub's row is longer than the kernel takes at once, and a fit that stalls there is twice as far off.
        double[][] points = Layouts.Cube(12_000, 2, new Random(3));
        double Measure(int i, int j) =>
            Layouts.Distance(points[i], points[j]) * (1 + (0.02 * new SeededRandom(i, j).NextNormal()));

        IReadOnlyList<double> offsets = Measures.Offsets(Tmds.Embed(points.Length, Measure, 2).Coordinates, points);

        offsets.Order().ElementAt(points.Length / 2).Should().BeLessThan(0.0012);
    }

    [Fact]
    public void Points_outside_the_sample_are_placed_and_judged_too()
    {
        Table table = Table.Cube(600, 3, 4).WithOutliers(0.3);

        TmdsResult result = ShouldBeExact(table, 3);

        Measures.Detection(result, table).Should().Be((1, 1));
    }

    [Fact]
    public void A_point_with_few_distances_in_a_large_matrix_is_placed()
    {
        Table table = Table.Cube(500, 2, 5);
        for (int j = 8; j < table.Count; j++)
        {
            table.Measured[0, j] = table.Measured[j, 0] = double.NaN;
        }

        table.Measured[0, 1] = table.Measured[1, 0] = 3;

        ShouldBeExact(table, 2).Outliers.Select(pair => (pair.I, pair.J)).Should().Equal((0, 1));
    }

    [Fact]
    public void Garbage_points_in_a_large_matrix_are_named()
    {
        Table table = Table.Cube(500, 2, 6).WithGarbagePoints(50);

        TmdsResult result = Tmds.Embed(table.Measured, 2);

        result.UnreliablePoints.Should().Equal(Enumerable.Range(0, 50));
        Measures.Score(result.Coordinates, table.Truth, firstPoint: 50).Should().BeLessThan(ExactTargets.ExactScore);
    }

    [Theory]
    [InlineData("F2")]
    [InlineData("G3")]
    public void Rounding_is_not_taken_for_outliers(string format)
    {
        Table table = Table
            .Cube(80, 2, 7)
            .Transformed(value => double.Parse((20 * value).ToString(format, null), null));

        Tmds.Embed(table.Measured, 2).Outliers.Should().BeEmpty();
    }

    [Theory]
    [InlineData(0.001)]
    [InlineData(0.02)]
    [InlineData(0.1)]
    public void The_noise_level_is_found_beside_outliers(double noise)
    {
        TmdsResult result = Tmds.Embed(Table.Cube(120, 2, 8).WithNoise(noise).WithOutliers(0.1).Measured, 2);

        result.NoiseLevel.Should().BeApproximately(noise, 0.15 * noise);
        result.Reliability.Should().Be(Reliability.Consistent);
        result.Warnings.Should().BeEmpty();
    }

    [Fact]
    public void Two_groups_with_no_triangle_are_right_on_every_seed()
    {
        TrustScene scene = TrustScenes.All.Single(candidate =>
            candidate.Name.StartsWith("Two groups of 40", StringComparison.Ordinal)
        );

        Enumerable.Range(1, 8).Select(scene.Run).Should().OnlyContain(run => run.IsRight && run.Trusted == run.Points);
    }

    [Fact]
    public void A_network_round_a_hole_does_not_fold()
    {
        var random = new Random(9);
        double[][] nodes = [.. Layouts.Cube(1000, 2, random).Where(node => node is not [> 0.25, > 0.25 and < 0.75])];

        TmdsResult result = Tmds.Embed(SensorNetwork.Ranges(nodes, 25, 0.01, 0.05, random), 2);

        Measures.Offsets(result.Coordinates, nodes).Max().Should().BeLessThan(0.02);
    }

    [Fact]
    public void False_links_between_far_nodes_are_rejected()
    {
        var random = new Random(10);
        double[][] nodes = Layouts.Cube(400, 2, random);
        MeasuredPair[] falseLinks =
        [
            .. Enumerable
                .Range(0, 100)
                .Select(i => new MeasuredPair(i, 399 - i, 0.05))
                .Where(link => Layouts.Distance(nodes[link.I], nodes[link.J]) > 0.3),
        ];

        TmdsResult result = Tmds.Embed([.. SensorNetwork.Ranges(nodes, 25, 0.01, 0, random), .. falseLinks], 2);

        result.Outliers.Select(pair => (pair.I, pair.J)).Should().Contain(falseLinks.Select(link => (link.I, link.J)));
        Measures.Offsets(result.Coordinates, nodes).Max().Should().BeLessThan(0.01);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Rooms_that_share_only_the_anchors_frame_are_not_mirrored(int seed)
    {
        Table table = Table.Cube(32, 2, seed);
        IEnumerable<MeasuredPair> withinRooms = Layouts
            .Pairs(32)
            .Where(pair => pair.I % 4 == pair.J % 4)
            .Select(pair => new MeasuredPair(pair.I, pair.J, table.Truth[pair.I, pair.J]));

        TmdsResult result = Tmds.Embed(
            withinRooms,
            2,
            new TmdsOptions { Anchors = [.. Enumerable.Range(0, 16).Select(k => new Anchor(k, table.Points[k]))] }
        );

        result.Coordinates.ToRowArrays().Zip(table.Points, Layouts.Distance).Max().Should().BeLessThan(1e-6);
    }

    [Fact]
    public void An_anchor_with_a_wrong_position_is_named_and_does_not_shift_the_map()
    {
        Table table = Table.Cube(60, 2, 3).WithOutliers(0.2);

        TmdsResult result = Tmds.Embed(table.Measured, 2, SixAnchorsWithTheFirstMoved(table));

        result.UnreliablePoints.Should().Equal(0);
        result.Coordinates.ToRowArrays().Zip(table.Points, Layouts.Distance).Skip(1).Max().Should().BeLessThan(1e-6);
    }

    [Fact]
    public void A_wrong_anchor_in_wide_noise_gets_a_warning()
    {
        Table table = Table.Cube(200, 2, 3).WithNoise(0.08);

        Tmds.Embed(table.Measured, 2, SixAnchorsWithTheFirstMoved(table))
            .Warnings.Should()
            .ContainSingle()
            .Which.Should()
            .Contain("point 0");
    }

    private static TmdsOptions SixAnchorsWithTheFirstMoved(Table table) =>
        new()
        {
            Anchors =
            [
                .. Enumerable
                    .Range(0, 6)
                    .Select(k => new Anchor(k, table.Points[k][0] + (k == 0 ? 0.6 : 0), table.Points[k][1])),
            ],
        };

    private static TmdsResult ShouldBeExact(Table table, int dimensions)
    {
        TmdsResult result = Tmds.Embed(table.Measured, dimensions);
        Measures.Score(result.Coordinates, table.Truth).Should().BeLessThan(ExactTargets.ExactScore);
        return result;
    }
}
