using TriangleMds.Numerics;
using TriangleMds.Triangles;

namespace TriangleMds.Tests;

/// <summary>The paper's method through <see cref="Tmds"/>, and the settings that reach its filter.</summary>
public class TriangleFilterTests
{
    private static readonly TmdsOptions Paper = new() { Method = TmdsMethod.Paper };

    private readonly double[,] _table = Table.Cube(120, 2, 1).WithOutliers(0.05).Measured;

    [Fact]
    public void The_rejected_pairs_are_those_above_the_threshold_and_the_stress_is_that_of_the_rest()
    {
        int[,] broken = new PlainTriangles(_table).Broken;

        TmdsResult result = Tmds.Embed(_table, 2, Paper);

        result.Outliers.Should().NotBeEmpty().And.OnlyContain(pair => pair.BrokenTriangles == broken[pair.I, pair.J]);
        result
            .RejectedPairs()
            .Should()
            .Equal(Layouts.Pairs(120).Where(pair => broken[pair.I, pair.J] > result.Threshold));
        result
            .Stress.Should()
            .BeApproximately(
                result.Coordinates.Stress(_table.ToPairs().Where(pair => broken[pair.I, pair.J] <= result.Threshold)),
                1e-12
            );
    }

    [Theory]
    [InlineData(1000, TriangleCounting.Automatic, true)]
    [InlineData(1001, TriangleCounting.Automatic, false)]
    [InlineData(1001, TriangleCounting.Exact, true)]
    [InlineData(103, TriangleCounting.Sampled, false)]
    public void The_count_is_exact_while_that_is_cheap_unless_the_caller_chooses(
        int count,
        TriangleCounting counting,
        bool exact
    )
    {
        var distances = DistanceMatrix.FromPoints(Layouts.Cube(count, 3, new Random(1)));

        TriangleCounts counts = TriangleFilter
            .Of(distances, Paper with { TriangleCounting = counting }, new RunContext())
            .Counts;

        (counts.IsExact, counts.TrianglesPerEdge).Should().Be((exact, exact ? count - 2 : 100));
    }

    [Fact]
    public void The_sample_size_and_seed_reach_the_count() =>
        Tmds.Embed(_table, 2, Paper with { TrianglesPerEdge = 20, Seed = 3 })
            .Histogram.Should()
            .Equal(BrokenTriangleCounter.CountSampled(DistanceMatrix.FromSquare(_table), 20, 3).Histogram);

    [Fact]
    public void The_tolerance_reaches_the_count() =>
        Tmds.Embed(_table, 2, Paper with { TriangleTolerance = 0.3 })
            .Histogram.Select((pairs, broken) => (long)pairs * broken)
            .Sum()
            .Should()
            .Be(3 * new PlainTriangles(_table, 0.3).AllBroken);

    [Fact]
    public void An_expected_share_caps_the_rejected_pairs()
    {
        Tmds.Embed(_table, 2, Paper).RejectedShare.Should().BeGreaterThan(0.02);
        Tmds.Embed(_table, 2, Paper with { ExpectedOutlierShare = 0.02 }).RejectedShare.Should().BeInRange(0.01, 0.02);
    }

    [Fact]
    public void The_literal_sum_misses_a_lone_outlier()
    {
        double[,] table = Table.Cube(30, 2, 2).Truth.With(3, 4, 10);

        Tmds.Embed(table, 2, Paper).RejectedPairs().Should().Equal((3, 4));
        Tmds.Embed(table, 2, Paper with { LiteralSum = true }).Outliers.Should().BeEmpty();
    }

    [Fact]
    public void A_filtered_wild_value_does_not_reach_the_start()
    {
        double[,] truth = Table.Cube(30, 2, 2).Truth;

        Tmds.Embed(truth.With(3, 4, 1e12), 2, Paper).Coordinates.WorstError(truth).Should().BeLessThan(1e-7);
    }
}
