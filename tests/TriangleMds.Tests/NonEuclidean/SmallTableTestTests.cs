using TriangleMds.NonEuclidean;
using TriangleMds.Numerics;
using TriangleMds.Triangles;

namespace TriangleMds.Tests;

public class SmallTableTestTests
{
    private static readonly double[,] Clean = Table.Cube(14, 5, 1).WithNoise(0.1).Measured;

    [Theory]
    [InlineData(0.1)]
    [InlineData(10)]
    public void A_slipped_decimal_point_is_the_only_pair_marked(double factor)
    {
        (int i, int j, double longest, _) = Clean.ToPairs().MaxBy(pair => pair.Distance);

        Marked(Clean.With(i, j, factor * longest)).Should().Equal((i, j));
    }

    [Fact]
    public void Two_typos_are_marked_one_after_the_other() =>
        Marked(Clean.With(1, 2, 10 * Clean[1, 2]).With(5, 9, 10 * Clean[5, 9])).Should().Equal((1, 2), (5, 9));

    /// <summary>False alarms are meant to touch one table in twenty. Twice that is allowed.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Clean_tables_are_seldom_touched_even_if_they_are_squared(double power) =>
        Enumerable
            .Range(0, 300)
            .Count(seed =>
                Marked(Table.Cube(14, 5, seed).WithNoise(0.1).Measured.Select(value => Math.Pow(value, power))).Length
                > 0
            )
            .Should()
            .BeLessThanOrEqualTo(30);

    private static (int, int)[] Marked(double[,] table)
    {
        MeasuredPair[] pairs = table.ToPairs();
        bool[] rejected = SmallTableTest.MarkOutliers(
            pairs.ToProblem(),
            new bool[pairs.Length],
            new TriangleRule(BrokenTriangleCounter.DefaultTolerance),
            new RunContext()
        );
        return [.. pairs.Where((_, k) => rejected[k]).Select(pair => (pair.I, pair.J))];
    }
}
