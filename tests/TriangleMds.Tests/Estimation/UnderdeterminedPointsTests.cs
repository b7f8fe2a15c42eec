using TriangleMds.Estimation;
using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Tests;

public class UnderdeterminedPointsTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(6)]
    public void A_chain_between_two_points_of_the_core_closes_and_the_core_stays(int length) =>
        Enumerable
            .Range(0, 20)
            .Should()
            .AllSatisfy(seed =>
            {
                const int Core = 5;
                int[] chain = [0, .. Enumerable.Range(Core, length), 1];
                double[][] points = Layouts.Cube(Core + length, 2, new Random(seed));
                var survey = Survey.Exact(points, [.. Layouts.Pairs(Core), .. chain.Zip(chain[1..])]);
                double[][] unplaced = [.. points[..Core], .. Enumerable.Repeat(new double[2], length)];

                Configuration map = UnderdeterminedPoints.Place(
                    survey.ToProblem(),
                    Models.Map(unplaced, new GaussianDistribution(0.001)),
                    new RunContext()
                );

                survey
                    .Good.Max(pair => Math.Abs(map.Distance(pair.I, pair.J) - pair.Distance))
                    .Should()
                    .BeLessThan(1e-5, $"the seed is {seed}");
                map.ToRows()[..Core]
                    .SelectMany(point => point)
                    .Should()
                    .Equal(points[..Core].SelectMany(point => point));
            });
}
