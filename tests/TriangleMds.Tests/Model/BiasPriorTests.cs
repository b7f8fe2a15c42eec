using MathNet.Numerics.Distributions;
using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Tests;

public class BiasPriorTests
{
    private const double Sigma = 0.02;
    private const int Many = 400;
    private const int Few = 4;

    /// <summary>
    /// Each of many devices has four links, so its mean residual y has the variance τ² + σ² / 4. Each bias counts as
    /// f = τ² / (τ² + σ² / 4) of a parameter, and with two of them withheld that variance is Σ y² / (n - 2 / f).
    /// </summary>
    [Theory]
    [InlineData(true, 0.01)]
    [InlineData(true, 0.05)]
    [InlineData(false, 0.01)]
    [InlineData(false, 0.05)]
    public void Repeated_refits_reach_the_expected_variance_of_a_group(bool ofAnchors, double planted)
    {
        const double NoiseOfMean = Sigma * Sigma / Few;
        Survey survey = ofAnchors ? Star(Many, Few) : Star(Few, Many);
        Problem problem = survey.ToProblem(BiasKind.PerPoint);
        Configuration map = survey.Points.ToConfiguration().WithBias(true);
        double[] means = [.. Normal.Samples(new Random(1), 0, Math.Sqrt((planted * planted) + NoiseOfMean)).Take(Many)];
        var prior = new BiasPrior(0, 1, 1, 0);

        for (int round = 0; round < 40; round++)
        {
            double[] weights = prior.Weights(problem, map, Sigma)!;
            for (int k = 0; k < Many; k++)
            {
                int point = ofAnchors ? k : Few + k;
                map.Biases[point] = means[k] * Few / (Few + weights[point]);
            }

            StressProblem fit = StressProblem.Of(problem.Links, problem.Frame) with { BiasWeights = weights };
            prior = prior.Refit(problem, map, new Leverage(fit, map, new bool[map.Count], new RunContext()), Sigma);
        }

        double withheld = 2 * (1 + (NoiseOfMean / (planted * planted)));
        double expected = (means.Sum(mean => mean * mean) / (Many - withheld)) - NoiseOfMean;
        ((ofAnchors ? prior.AnchorVariance : prior.FreeVariance) / expected).Should().BeApproximately(1, 0.02);
        (ofAnchors ? prior.FreeVariance : prior.AnchorVariance).Should().BeLessThan(1e-3 * Sigma * Sigma);
        prior.EffectiveCount.Should().BeApproximately(Many * expected / (expected + NoiseOfMean), 0.01 * Many);
    }

    [Fact]
    public void A_bias_beyond_three_deviations_is_shrunk_as_if_it_lay_at_three()
    {
        Survey survey = Star(Few, 1);
        Configuration map = survey.Points.ToConfiguration().WithBias(true);
        map.Biases[1] = 0.029;
        map.Biases[2] = -0.6;

        double[] weights = new BiasPrior(0, 0.01 * 0.01, Sigma * Sigma, 0).Weights(
            survey.ToProblem(BiasKind.PerPoint),
            map,
            Sigma
        )!;

        Maps.WorstGap(weights, [4, 4, 0.01, 4, 1]).Should().BeLessThan(1e-12);
    }

    /// <summary>Anchors on a circle and tags at its centre, where a bias cannot pass for a shift.</summary>
    private static Survey Star(int anchors, int tags)
    {
        IEnumerable<double> angles = Enumerable.Range(0, anchors).Select(k => Math.Tau * k / anchors);
        double[][] points =
        [
            .. angles.Select(angle => new[] { Math.Cos(angle), Math.Sin(angle) }),
            .. Enumerable.Repeat(new double[2], tags),
        ];
        Survey survey = Survey.Exact(
            points,
            Layouts.Pairs(points.Length).Where(pair => pair.I < anchors && pair.J >= anchors)
        );
        return survey with { AnchorCount = anchors };
    }
}
