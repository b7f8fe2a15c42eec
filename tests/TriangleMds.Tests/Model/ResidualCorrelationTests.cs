using MathNet.Numerics.Distributions;
using TriangleMds.Model;

namespace TriangleMds.Tests;

public class ResidualCorrelationTests
{
    // Each error is a smooth field of the two ends plus noise, so the coefficient is the field's share of the variance.
    [Theory]
    [InlineData(0)]
    [InlineData(0.5)]
    [InlineData(0.9)]
    public void The_coefficient_is_the_share_of_the_variance_that_neighbours_have_in_common(double share)
    {
        var random = new Random(1);
        double[][] points = Layouts.Cube(200, 2, random);
        double Field(int point) => Math.Sqrt(6) * (points[point][0] - 0.5);
        double Error(int i, int j) =>
            (Math.Sqrt(share) * (Field(i) + Field(j))) + Normal.Sample(random, 0, Math.Sqrt(1 - share));

        double[,] values = Inputs.Symmetric(200, (i, j) =>
            Layouts.Distance(points[i], points[j]) + (1e-4 * Error(i, j))
        );

        var correlation = ResidualCorrelation.Of(
            new LinkSample(values.ToPairs().ToProblem()),
            points.ToConfiguration(),
            scale: default,
            rejected: null
        );

        correlation.Coefficient.Should().BeApproximately(share, 0.1);
        correlation.IsSignificant.Should().Be(share > 0);
    }
}
