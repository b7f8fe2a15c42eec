using TriangleMds.Numerics;

namespace TriangleMds.Tests;

/// <summary>The function route, beyond the size up to which it asks for every pair.</summary>
public class LargeSetTests
{
    // The last digits of the stress take most of the time.
    private const double Tolerance = 1e-4;

    /// <summary>Every fourth point stands for all. Their own full fit is quick, and if anything lower.</summary>
    [Theory]
    [InlineData(TmdsMethod.Robust, FitKind.Ratio, 1, 0.02)]
    [InlineData(TmdsMethod.Plain, FitKind.Interval, 2, 0)]
    [InlineData(TmdsMethod.Plain, FitKind.Ordinal, 3, 0)]
    public void A_view_is_near_the_full_fit_and_reports_its_stress_over_all_pairs(
        TmdsMethod method,
        FitKind fit,
        int seed,
        double doubledShare
    )
    {
        double[][] points = Layouts.Clusters(1600, clusters: 5, 0.3, new Random(seed), dimensions: 40 / seed);
        var options = new TmdsOptions
        {
            Method = method,
            Fit = fit,
            Seed = seed,
            Tolerance = Tolerance,
        };
        double Measure(int i, int j) =>
            Layouts.Distance(points[i], points[j]) * (new SeededRandom(i, j).NextDouble() < doubledShare ? 2 : 1);

        TmdsResult result = Tmds.Embed(points.Length, Measure, 2, options);

        var some = DistanceMatrix.FromPoints([.. points.Where((_, k) => k % 4 == 0)]);
        double stress = SampledMap.StressOver(
            [.. some.Pairs.Select(pair => pair with { I = 4 * pair.I, J = 4 * pair.J })],
            result
        );
        stress.Should().BeLessThan(1.04 * Tmds.Embed(some, 2, options).Stress);
        result.Stress.Should().BeApproximately(stress, 0.05 * stress);
    }

    [Fact]
    public void A_plane_with_wrong_values_is_fitted_together_and_its_stress_leaves_them_out()
    {
        const double Noise = 0.02;
        double[][] points = Layouts.Cube(1000, 2, new Random(1));
        double Measure(int i, int j)
        {
            var random = new SeededRandom(i, j);
            double distance = Layouts.Distance(points[i], points[j]) * (1 + (Noise * random.NextNormal()));
            return random.NextDouble() < 0.15 ? distance + 0.2 + random.NextDouble() : distance;
        }

        TmdsResult result = Tmds.Embed(points.Length, Measure, 2);

        result.Landmarks.Should().BeEmpty();
        result.Stress.Should().BeApproximately(Noise, 0.05 * Noise);
    }

    [Fact]
    public void A_map_that_was_forced_to_be_measured_does_not_hide_its_misfit()
    {
        double[][] points = Layouts.Gaussian(500, 40, new Random(1));
        var options = new TmdsOptions
        {
            Method = TmdsMethod.Plain,
            Sigma = 1,
            Tolerance = Tolerance,
        };

        TmdsResult result = Tmds.Embed(points.Length, (i, j) => Layouts.Distance(points[i], points[j]), 2, options);

        double overAllPairs = Measures.Stress(result.Coordinates, Layouts.Distances(points));
        result.Stress.Should().BeApproximately(overAllPairs, 0.05 * overAllPairs);
    }
}
