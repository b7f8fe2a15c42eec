using MathNet.Numerics.Statistics;

namespace TriangleMds.Tests;

public class PairListReaderTests
{
    private static readonly TmdsOptions Plain = new() { Method = TmdsMethod.Plain };

    [Fact]
    public void Pairs_are_sorted_whatever_their_order_and_direction() =>
        DistanceMatrix
            .FromPairs([new(9, 2, 1), new(0, 5, 2, 3), new(2, 1, 4)])
            .Pairs.Should()
            .Equal(new MeasuredPair(0, 5, 2, 3), new MeasuredPair(1, 2, 4), new MeasuredPair(2, 9, 1));

    [Fact]
    public void Equal_repeats_add_up_their_weights_and_different_ones_stay_apart()
    {
        var distances = DistanceMatrix.FromPairs([
            new(0, 1, 7),
            new(1, 0, 2, 0.5),
            new(0, 1, 2),
            new(0, 1, 3),
            new(1, 2, 1),
            new(1, 2, 2),
        ]);

        distances
            .Pairs.Take(3)
            .Should()
            .Equal(new MeasuredPair(0, 1, 2, 1.5), new MeasuredPair(0, 1, 3), new MeasuredPair(0, 1, 7));
        (distances[1, 0], distances[1, 2], distances[0, 2]).Should().Be((2.5, 1.5, double.NaN));
    }

    [Fact]
    public void A_plain_fit_of_repeats_is_their_weighted_mean() =>
        Tmds.Embed([new MeasuredPair(0, 1, 1, 3), new MeasuredPair(1, 0, 5)], 1, Plain)
            .Fitted(0, 1)
            .Should()
            .BeApproximately(2, 1e-6);

    [Theory]
    [InlineData(TmdsMethod.Robust)]
    [InlineData(TmdsMethod.Paper)]
    public void A_wrong_repeat_is_rejected_and_the_right_one_kept(TmdsMethod method)
    {
        double[,] truth = Table.Cube(30, 2, 1).Truth;

        TmdsResult result = Tmds.Embed(
            [new MeasuredPair(8, 3, 40), .. truth.ToPairs()],
            2,
            new TmdsOptions { Method = method }
        );

        result.Outliers.Select(pair => (pair.I, pair.J, pair.Measured)).Should().Equal((3, 8, 40.0));
        result.Coordinates.WorstError(truth).Should().BeLessThan(1e-7);
        result.RepairedDistances()[3, 8].Should().Be(truth[3, 8]);
    }

    [Fact]
    public void A_list_in_both_directions_gives_the_map_of_the_list_in_one()
    {
        MeasuredPair[] pairs = Table
            .Cube(30, 2, 2)
            .WithNoise(0.01)
            .WithOutliers(0.1)
            .WithMissing(0.2)
            .Measured.ToPairs();

        TmdsResult once = Tmds.Embed(pairs, 2);
        TmdsResult twice = Tmds.Embed([.. pairs, .. pairs.Select(pair => pair with { I = pair.J, J = pair.I })], 2);

        twice.RejectedPairs().Should().Equal(once.RejectedPairs());
        twice.Coordinates.WorstGap(once.Coordinates).Should().BeLessThan(1e-6);
    }

    [Fact]
    public void Missing_weightless_and_self_measurements_are_left_out_but_their_points_count()
    {
        var distances = DistanceMatrix.FromPairs([
            new(0, 1, 1),
            new(1, 2, double.NaN),
            new(1, 3, 5, 0),
            new(2, 2, 0),
            new(4, 4, 6),
        ]);

        distances.Count.Should().Be(5);
        distances.Pairs.Should().Equal(new MeasuredPair(0, 1, 1));
        distances.Warnings.Should().ContainSingle().Which.Should().Match("*itself*6 for point 4*");
    }

    [Theory]
    [InlineData(-1, 1, 1, "Entry 1*points -1 and 1*")]
    [InlineData(0, 3, 1, "Entry 1*from 0 to 2*")]
    [InlineData(2, 1, -1, "*weight at [2, 1]*")]
    [InlineData(2, 1, double.NaN, "*weight at [2, 1]*")]
    public void A_bad_entry_is_refused_by_its_place(int i, int j, double weight, string message) =>
        FluentActions
            .Invoking(() => DistanceMatrix.FromPairs([new(0, 1, 1), new(i, j, 1, weight)], ["a", "b", "c"]))
            .Should()
            .Throw<ArgumentException>()
            .WithMessage(message);

    [Fact]
    public void An_empty_list_is_refused() =>
        FluentActions
            .Invoking(() => DistanceMatrix.FromPairs([]))
            .Should()
            .Throw<ArgumentException>()
            .WithMessage("*empty*");

    [Fact]
    public void The_list_is_enumerated_once()
    {
        int read = 0;

        Tmds.Embed(Enumerable.Range(0, 4).Select(i => new MeasuredPair(i, i + 1, ++read)), 1, Plain);

        read.Should().Be(4);
    }

    [Fact]
    public void A_list_of_more_points_than_a_matrix_allows_takes_memory_only_for_its_pairs()
    {
        const int Points = 100_000;
        MeasuredPair[] chain = [.. Enumerable.Range(1, Points - 1).Select(i => new MeasuredPair(i - 1, i, i))];
        long before = GC.GetAllocatedBytesForCurrentThread();

        var distances = DistanceMatrix.FromPairs(chain);

        (GC.GetAllocatedBytesForCurrentThread() - before).Should().BeLessThan(300 * Points);
        distances[Points - 1, Points - 2].Should().Be(Points - 1);
    }

    [Fact]
    public void A_sensor_network_is_mapped_without_folds()
    {
        var random = new Random(3);
        double[][] nodes = Layouts.Cube(300, 2, random);

        TmdsResult result = Tmds.Embed(SensorNetwork.Ranges(nodes, 30, 0.01, 0.05, random), 2);

        IReadOnlyList<double> offsets = Measures.Offsets(result.Coordinates, nodes);
        offsets.Median().Should().BeLessThan(0.01);
        offsets.Max().Should().BeLessThan(0.05);
    }
}
