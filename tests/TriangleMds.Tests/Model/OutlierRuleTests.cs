using MathNet.Numerics.Distributions;
using TriangleMds.Model;

namespace TriangleMds.Tests;

public class OutlierRuleTests
{
    private const double Sigma = 0.01;

    /// <summary>The cutoff is where the two densities cross, and at least three sigmas.</summary>
    [Theory]
    [InlineData(0.01, 1, 1)]
    [InlineData(0.1, 1, 1)]
    [InlineData(0.1, 0.5, 2.5)]
    [InlineData(0.6, 1, 1)]
    [InlineData(0.6, 3, 2.5)]
    public void False_alarms_are_the_Gaussian_tails_beyond_the_cutoff(double rate, double scale, double inflation)
    {
        const int Count = 200_000;
        NoiseModel noise = Models.Noise(new GaussianDistribution(Sigma), rate);
        double deviation = Sigma * scale * Math.Sqrt(inflation);
        double outliers = rate * Cauchy.PDF(noise.Outliers.Centre, noise.Outliers.Width, 0.7);
        double crossing = Math.Sqrt(2 * Math.Log((1 - rate) * Normal.PDF(0, deviation, 0) / outliers));

        int alarms = Enumerable
            .Range(0, Count)
            .Select(k => Normal.InvCDF(0, deviation, (k + 0.5) / Count))
            .Count(error => noise.IsOutlier(new Residual(0.7, error, scale, inflation)));

        ((double)alarms).Should().BeApproximately(Count * 2 * Normal.CDF(0, 1, -Math.Max(3, crossing)), 2);
    }

    [Theory]
    [InlineData(0.5, false)]
    [InlineData(-0.5, false)]
    [InlineData(1, true)]
    [InlineData(-1, true)]
    public void Among_whole_numbers_half_a_step_is_rounding_and_a_whole_one_is_not(double error, bool isOutlier)
    {
        NoiseModel exact = Models.Noise(new GaussianDistribution(Sigma), 0.1);
        NoiseModel rounded = exact with
        {
            Resolution = Resolution.Of([.. Enumerable.Range(11, 80).Select(k => (double)k)], Units.Identity),
        };

        exact.IsOutlier(new Residual(37, error, 1)).Should().BeTrue();
        rounded.IsOutlier(new Residual(37, error, 1)).Should().Be(isOutlier);
    }

    [Theory]
    [InlineData(0.25, false)]
    [InlineData(0.5, true)]
    public void A_reading_may_stray_by_the_scatter_of_its_repeats(double gap, bool isOutlier)
    {
        NoiseModel noise = Models.Noise(new GaussianDistribution(Sigma), 0.1) with { ReadingVariance = 0.1 * 0.1 };

        noise.IsOutlierReading(new Residual(1, 0, 1), 100, 1 + gap, isInLink: false).Should().Be(isOutlier);
    }
}
