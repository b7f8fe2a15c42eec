using TriangleMds.Numerics;

namespace TriangleMds.Tests;

public class RisingListTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(7)]
    [InlineData(300)]
    public void A_search_counts_the_smaller_values_however_they_are_spread(int count)
    {
        var random = new Random(count);
        Func<double>[] spreads =
        [
            random.NextDouble,
            () => random.Next(4),
            () => 3,
            () => Math.Exp(700 * (random.NextDouble() - 0.5)),
            () => double.Epsilon * random.Next(9),
        ];
        foreach (Func<double> draw in spreads)
        {
            double[] values = [.. Enumerable.Range(0, count).Select(_ => draw()).Order()];
            double[] sought =
            [
                .. values,
                .. values.Select(Math.BitIncrement),
                .. values.Select(_ => draw()),
                -1,
                double.MaxValue,
                double.PositiveInfinity,
            ];

            Assert.Equal(
                sought.Select(x => values.Count(value => value < x)),
                sought.Select(new RisingList(values).FirstNotBelow)
            );
        }
    }
}
