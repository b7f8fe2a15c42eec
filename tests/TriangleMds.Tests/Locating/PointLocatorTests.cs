using MathNet.Numerics.Statistics;
using TriangleMds.Locating;
using TriangleMds.Model;

namespace TriangleMds.Tests;

public class PointLocatorTests
{
    private const double Sigma = 0.001;

    private static readonly double[] Point = [0.4, 0.5];

    [Fact]
    public void Two_ranges_along_each_axis_leave_half_the_variance_and_a_wrong_range_has_no_say()
    {
        double[][] partners =
        [
            [0, 0.5],
            [1, 0.5],
            [0.4, 0],
            [0.4, 1],
            [1, 1],
        ];

        PointEstimate estimate = Locate(partners, [.. Models.ExactRanges(partners[..4], Point), new(4, 1.5)]);

        (estimate.Doubt, estimate.Converged, estimate.Noise.Sigma).Should().Be((PointDoubt.None, true, Sigma));
        Maps.WorstGap(estimate.Position, Point).Should().BeLessThan(1e-6);
        Maps.WorstGap(estimate.Covariance.Select(entry => entry / (Sigma * Sigma)), [0.5, 0, 0, 0.5])
            .Should()
            .BeLessThan(0.005);
        estimate
            .Residuals.Select(residual => estimate.Noise.IsOutlier(residual))
            .Should()
            .Equal(false, false, false, false, true);
    }

    [Theory]
    [InlineData(1, nameof(PointDoubt.TooFewRanges))]
    [InlineData(2, nameof(PointDoubt.TooFewRanges))]
    [InlineData(4, nameof(PointDoubt.Ambiguous))]
    [InlineData(5, nameof(PointDoubt.None))]
    public void A_point_is_in_doubt_until_a_partner_lies_off_the_line(int ranges, string doubt)
    {
        double[][] partners =
        [
            [0, 0],
            [0.3, 0],
            [0.7, 0],
            [1, 0],
            [0.5, 1],
        ];

        Locate(partners, Models.ExactRanges(partners[..ranges], Point)).Doubt.ToString().Should().Be(doubt);
    }

    [Fact]
    public void Random_ranges_support_no_place() =>
        Enumerable
            .Range(0, 10)
            .Should()
            .AllSatisfy(seed =>
            {
                var random = new Random(seed);
                Measurement[] ranges =
                [
                    .. Enumerable.Range(0, 30).Select(k => new Measurement(k, 2 * random.NextDouble())),
                ];

                Locate(Layouts.Cube(30, 2, random), ranges).Doubt.Should().Be(PointDoubt.Unsupported);
            });

    [Theory]
    [InlineData(1, 0)]
    [InlineData(1, 0.4)]
    [InlineData(20, 0)]
    [InlineData(20, 0.1)]
    public void A_point_gets_a_sigma_of_its_own_for_wider_noise_and_not_for_outliers(double factor, double outliers)
    {
        PointEstimate[] estimates =
        [
            .. Enumerable
                .Range(0, 10)
                .Select(seed =>
                {
                    var random = new Random(seed);
                    double[][] partners = Layouts.Cube(60, 2, random);
                    Func<double, double> noise = Room.Noise(random, factor * Sigma);
                    return Locate(
                        partners,
                        Array.ConvertAll(Models.ExactRanges(partners, Point), exact =>
                            exact with
                            {
                                Value = exact.Partner < 60 * outliers ? 2 * random.NextDouble() : noise(exact.Value),
                            }
                        )
                    );
                }),
        ];

        estimates.Should().OnlyContain(estimate => estimate.Doubt == PointDoubt.None);
        estimates.Select(estimate => estimate.Noise.Sigma == Sigma).Should().AllBeEquivalentTo(factor == 1);
        estimates
            .Select(estimate => estimate.Noise.Sigma / (factor * Sigma))
            .Median()
            .Should()
            .BeApproximately(1, 0.25);
        estimates.Max(estimate => Layouts.Distance(estimate.Position, Point)).Should().BeLessThan(factor * Sigma);
    }

    private static PointEstimate Locate(double[][] partners, Measurement[] ranges) =>
        new PointLocator(Models.Map(partners, new GaussianDistribution(Sigma)).ToPointModel(), ranges.Length).Locate(
            ranges
        );
}
