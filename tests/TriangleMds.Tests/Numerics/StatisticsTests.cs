using TriangleMds.Numerics;

namespace TriangleMds.Tests;

public class StatisticsTests
{
    [Fact]
    public void Selection_gives_what_sorting_does_at_every_rank_and_loses_no_value()
    {
        var random = new Random(1);
        double[] odd = [double.NaN, double.NegativeInfinity, double.PositiveInfinity];
        for (int trial = 0; trial < 300; trial++)
        {
            double[] values =
            [
                .. Enumerable
                    .Range(0, random.Next(1, 60))
                    .Select(_ =>
                        random.Next(40) switch
                        {
                            0 => odd[random.Next(3)],
                            < 20 => random.Next(-2, 3),
                            _ => random.NextDouble(),
                        }
                    ),
            ];
            double[] sorted = [.. values.Order()];
            Assert.Equal(sorted, values.Select((_, rank) => Statistics.Select([.. values], rank)));

            Statistics.Select(values, values.Length / 2);
            Assert.Equal(sorted, values.Order());
        }
    }
}
