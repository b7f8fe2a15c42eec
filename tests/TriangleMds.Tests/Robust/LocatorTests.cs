using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Robust;

namespace TriangleMds.Tests;

public class LocatorTests
{
    [Theory]
    [InlineData(1, 0.6, 1e-6)]
    [InlineData(2, 0.7, 1e-6)]
    [InlineData(3, 0.5, 0.005)]
    [InlineData(8, 0.2, 1e-6)]
    [InlineData(12, 0.2, 0.002)]
    public void A_point_is_found_from_afar_among_wrong_ranges(int dimensions, double junk, double noise) =>
        Enumerable
            .Range(0, 10)
            .Should()
            .AllSatisfy(seed =>
            {
                var random = new Random(seed);
                double[][] partners = Layouts.Cube(80, dimensions, random);
                double[] truth = Layouts.Cube(1, dimensions, random)[0];
                double[] position = Array.ConvertAll(truth, _ => -3.0);
                Consensus map = Models.Map(partners, new NormalLaw(noise), junk);
                Ranges ranges = map.RangesTo(
                    Models
                        .ExactReadings(partners, truth)
                        .Select(
                            (exact, k) =>
                                new Measurement(
                                    k < 80 * junk ? 2 * random.NextDouble() : Room.Noise(random, noise)(exact.Target)
                                )
                        )
                );

                double gain = new Locator(ranges).Locate(position, map, new SeededRandom(seed));

                Layouts.Distance(position, truth).Should().BeLessThan(2 * dimensions * noise);
                (gain / (80 * (1 - junk))).Should().BeInRange(0.8, 1.1);
            });
}
