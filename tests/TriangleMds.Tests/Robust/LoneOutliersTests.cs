using TriangleMds.Numerics;
using TriangleMds.Robust;
using TriangleMds.Triangles;

namespace TriangleMds.Tests;

public class LoneOutliersTests
{
    private static readonly double[,] Clean = Table.Cube(14, 5, 1).WithNoise(0.1).Measured;

    [Theory]
    [InlineData(0.1)]
    [InlineData(10)]
    public void A_slipped_decimal_point_is_the_only_pair_convicted(double factor)
    {
        (int i, int j, double longest, _) = Clean.ToPairs().MaxBy(pair => pair.Distance);

        Convicted(Clean.With(i, j, factor * longest)).Should().Equal((i, j));
    }

    [Fact]
    public void Two_typos_are_convicted_one_after_the_other() =>
        Convicted(Clean.With(1, 2, 10 * Clean[1, 2]).With(5, 9, 10 * Clean[5, 9])).Should().Equal((1, 2), (5, 9));

    /// <summary>False alarms are meant to touch one table in twenty. Twice that is allowed.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Clean_tables_are_seldom_touched_even_if_they_are_squared(double power) =>
        Enumerable
            .Range(0, 300)
            .Count(seed =>
                Convicted(
                    Table.Cube(14, 5, seed).WithNoise(0.1).Measured.Select(value => Math.Pow(value, power))
                ).Length > 0
            )
            .Should()
            .BeLessThanOrEqualTo(30);

    private static (int, int)[] Convicted(double[,] table)
    {
        MeasuredPair[] pairs = table.ToPairs();
        bool[] rejected = new bool[pairs.Length];
        LoneOutliers.Convict(
            pairs.ToProblem(),
            rejected,
            new TriangleRule(BrokenTriangleCounter.DefaultTolerance),
            new RunContext()
        );
        return [.. pairs.Where((_, k) => rejected[k]).Select(pair => (pair.I, pair.J))];
    }
}
