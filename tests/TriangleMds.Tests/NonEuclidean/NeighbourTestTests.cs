using TriangleMds.NonEuclidean;
using TriangleMds.Numerics;
using TriangleMds.Triangles;

namespace TriangleMds.Tests;

public class NeighbourTestTests
{
    [Theory]
    [InlineData(1, false)]
    [InlineData(2, true)]
    public void A_power_of_distances_is_smooth_and_is_no_metric_above_one(double power, bool isNonMetric)
    {
        NeighbourTest test = TestOf(Table.Cube(150, 2, 1).Transformed(value => Math.Pow(value, power)));

        test.IsSmooth.Should().BeTrue();
        test.IsNonMetric.Should().Be(isNonMetric);
        test.Gross.Should().NotContain(true);
    }

    [Theory]
    [InlineData(0.002)]
    [InlineData(0.3)]
    public void Swapped_values_are_not_smooth(double share) =>
        TestOf(Table.Cube(150, 4, 1).WithOutliers(share)).IsSmooth.Should().BeFalse();

    [Fact]
    public void Outliers_that_are_nearly_all_too_mild_to_suspect_are_not_smooth() =>
        TestOf(Table.Cube(150, 5, 1).WithOutliers(0.1, (value, _) => 0.6 * value)).IsSmooth.Should().BeFalse();

    [Fact]
    public void Noise_between_tight_clusters_is_not_taken_for_a_measure_that_is_no_metric()
    {
        var random = new Random(1);

        TestOf(new Table(Layouts.Clusters(150, 3, 0.002, random), random).WithNoise(0.02))
            .IsNonMetric.Should()
            .BeFalse();
    }

    [Fact]
    public void Gross_values_among_squares_are_marked_and_imputed_from_their_neighbours()
    {
        Table table = Table.Cube(150, 2, 1).Transformed(value => value * value);
        double[] clean = [.. table.Measured.ToPairs().Select(pair => pair.Distance)];
        table.WithOutliers(0.02, (value, _) => 10 * value);
        bool[] planted = [.. Layouts.Pairs(150).Select(pair => table.IsPlanted(pair.I, pair.J))];

        NeighbourTest test = TestOf(table);

        int[] marked = [.. Enumerable.Range(0, clean.Length).Where(link => test.Gross[link])];
        double[] imputed = test.WithGrossImputed(table.Measured.ToPairs().ToProblem().Links, new RunContext()).Values;
        marked
            .Should()
            .OnlyContain(link => planted[link])
            .And.HaveCountGreaterThan(planted.Count(mark => mark) * 9 / 10);
        marked.Average(link => Math.Abs(imputed[link] - clean[link])).Should().BeLessThan(0.1 * clean.Average());
    }

    private static NeighbourTest TestOf(Table table) =>
        NeighbourTest.Of(
            table.Measured.ToPairs().ToProblem(),
            new TriangleRule(BrokenTriangleCounter.DefaultTolerance),
            new RunContext()
        )!;
}
