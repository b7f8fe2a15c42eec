using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Search;

namespace TriangleMds.Tests;

public class InlierSplitTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(0.3)]
    [InlineData(0.7)]
    public void The_planted_noise_and_share_of_outliers_are_found(double share)
    {
        Table table = Table.Cube(80, 2, 1).Transformed(Room.Noise(new Random(2), 0.001)).WithOutliers(share);

        Hypothesis split = Assess(table, table.Points);

        split.Noise.Sigma.Should().BeApproximately(0.001, 0.00015);
        split.Noise.OutlierRate.Should().BeApproximately(share, 0.02);
        (split.Noise.Scale.Growth, split.HasLowNoise, split.IsExact).Should().Be((0, true, false));
    }

    [Fact]
    public void An_exact_tenth_is_told_from_the_outliers_pair_by_pair()
    {
        Table table = Table.Cube(80, 2, 1).WithOutliers(0.9);

        Hypothesis split = Assess(table, table.Points);

        split.IsExact.Should().BeTrue();
        Trimming
            .Beyond(table.Measured.ToPairs().ToProblem().Links, split, new RunContext())
            .Should()
            .Equal(Layouts.Pairs(80).Select(pair => table.IsPlanted(pair.I, pair.J)));
    }

    [Fact]
    public void Noise_in_proportion_to_the_length_is_recognized()
    {
        Table table = Table.Cube(60, 2, 1).WithNoise(0.02).WithOutliers(0.1);

        Assess(table, table.Points).Noise.Scale.Growth.Should().BeGreaterThan(0.8);
    }

    [Fact]
    public void An_unrelated_map_is_not_significant() =>
        Assess(Table.Cube(60, 2, 1), Table.Cube(60, 2, 2).Points).IsSignificant.Should().BeFalse();

    private static Hypothesis Assess(Table table, double[][] points) =>
        new InlierSplit(new LinkSample(table.Measured.ToPairs().ToProblem())).Assess(points.ToConfiguration());
}
