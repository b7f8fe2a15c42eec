using MathNet.Numerics.Statistics;
using TriangleMds.Estimation;
using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Tests;

public class LeaveOneOutTests
{
    private const double Sigma = 1e-4;

    /// <summary>Tags do not move each other, so only the curvature of their circles is neglected.</summary>
    [Fact]
    public void The_errors_of_tags_are_those_of_fits_without_each_link()
    {
        var random = new Random(1);
        (LeftOutError Found, double Plain, double Refitted)[] links = Compare(
            Surveys.Anchored(0, 4, random).WithNoise(Room.Noise(random, Sigma))
        );

        links.Max(link => Math.Abs(link.Found.Error - link.Refitted)).Should().BeLessThan(0.01 * Sigma);

        // A residual shrinks by 1 - h, and the left-out error has 1 / (1 - h) times the variance of the noise.
        links
            .Should()
            .AllSatisfy(link => link.Found.Inflation.Should().BeApproximately(link.Refitted / link.Plain, 0.02));
        links.Sum(link => link.Found.Leverage).Should().BeApproximately(4 * 2, 1e-6);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void In_a_free_map_they_make_up_most_of_what_the_plain_residuals_lack(int seed)
    {
        var random = new Random(seed);
        (LeftOutError Found, double Plain, double Refitted)[] links = Compare(
            Survey.Exact(Layouts.Cube(12, 2, random)).WithNoise(Room.Noise(random, Sigma))
        );

        links
            .Select(link => link.Found.Error - link.Refitted)
            .RootMeanSquare()
            .Should()
            .BeLessThan(links.Select(link => link.Plain - link.Refitted).RootMeanSquare() / 3);
    }

    private static (LeftOutError Found, double Plain, double Refitted)[] Compare(Survey survey)
    {
        Configuration FitTo(IEnumerable<MeasuredPair> pairs) =>
            new ReferenceFit([.. pairs], survey.Points) { AnchorCount = survey.AnchorCount }
                .LeastSquares()
                .ToConfiguration();

        Problem problem = survey.ToProblem();
        Configuration map = FitTo(survey.Good);
        var fit = StressProblem.Of(problem.Links, problem.Frame);
        bool[] isAnchor = [.. survey.Points.Select((_, point) => point < survey.AnchorCount)];
        var leverage = new Leverage(fit, map, isAnchor, new RunContext());
        var leftOut = new LeaveOneOut(new LinkSample(problem), fit, map, NoiseModel.Gaussian(Sigma), leverage);
        return Array.ConvertAll(survey.Good, pair =>
            (
                leftOut.Of(pair.I, pair.J, problem.Links.Between(pair.I, pair.J)),
                pair.Distance - map.Distance(pair.I, pair.J),
                pair.Distance - FitTo(survey.Good.Where(other => other != pair)).Distance(pair.I, pair.J)
            )
        );
    }
}
