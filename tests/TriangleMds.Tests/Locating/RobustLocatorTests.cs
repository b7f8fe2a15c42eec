using TriangleMds.Locating;
using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Tests;

public class RobustLocatorTests
{
    [Theory]
    [InlineData(1, 0.6, 1e-6)]
    [InlineData(2, 0.7, 1e-6)]
    [InlineData(3, 0.5, 0.005)]
    [InlineData(8, 0.2, 1e-6)]
    [InlineData(12, 0.2, 0.002)]
    public void A_point_is_found_from_afar_among_wrong_ranges(int dimensions, double outliers, double noise) =>
        Enumerable
            .Range(0, 10)
            .Should()
            .AllSatisfy(seed =>
            {
                var random = new Random(seed);
                double[][] partners = Layouts.Cube(80, dimensions, random);
                double[] truth = Layouts.Cube(1, dimensions, random)[0];
                double[] guess = Array.ConvertAll(truth, _ => -3.0);
                Hypothesis map = Models.Map(partners, new GaussianDistribution(noise), outliers);
                var locator = new RobustLocator(map, Frame.Free, partners.Length);
                foreach (Measurement exact in Models.ExactRanges(partners, truth))
                {
                    bool isWrong = exact.Partner < 80 * outliers;
                    double value = isWrong ? 2 * random.NextDouble() : Room.Noise(random, noise)(exact.Value);
                    locator.Ranges.Add(exact with { Value = value }, 0);
                }

                double[] position = [.. locator.Locate(guess, new SeededRandom(seed), out double cost)];
                double gain = locator.Cost(guess) - cost;

                Layouts.Distance(position, truth).Should().BeLessThan(2 * dimensions * noise);
                (gain / (80 * (1 - outliers))).Should().BeInRange(0.8, 1.1);
            });
}
