namespace TriangleMds.Tests;

public class CheckSurveyTests
{
    [Theory]
    [InlineData("intel", 1.4, BiasKind.None)]
    [InlineData("lias", 0.964, BiasKind.Common)]
    [InlineData("lias", 0.964, BiasKind.PerPoint)]
    public void Forty_check_points_make_the_radii_of_real_tags_hold(string name, double height, BiasKind bias)
    {
        var recording = new Recording(SharedData.PathOf($"ranging/{name}"));
        var options = new TmdsOptions { Height = height, Bias = bias };
        Anchor[] surveyed = [.. recording.Surveyed];
        new Random(1).Shuffle(surveyed);

        TmdsResult alone = recording.Embed(options);
        TmdsResult withCheck = recording.Embed(options with { CheckPoints = surveyed[..40] });

        double Error(Anchor tag) => Layouts.Distance([.. alone.Coordinates.Row(tag.Point).Take(2)], [.. tag.Position]);
        alone.Warnings.Should().ContainMatch("*errors are shared*precision and not accuracy*");
        alone.RadiusBasis.Should().Be(RadiusBasis.PrecisionOnly);
        withCheck.RadiusBasis.Should().Be(RadiusBasis.CheckPoints);
        withCheck.Coordinates.Should().Be(alone.Coordinates);
        withCheck.CheckErrors.Should().Equal(surveyed[..40].Select(Error), (a, b) => Math.Abs(a - b) < 1e-9);
        surveyed[40..]
            .Average(tag => Error(tag) <= withCheck.PointRadius95[tag.Point] ? 1.0 : 0)
            .Should()
            .BeGreaterThanOrEqualTo(0.88);
    }

    [Fact]
    public void Roads_share_their_errors()
    {
        TmdsResult result = Tmds.Embed(SharedData.ReadTable("sgb128/matrix.csv"), 2);

        result.Warnings.Should().ContainMatch("*errors are shared*");
        result.RadiusBasis.Should().Be(RadiusBasis.PrecisionOnly);
    }

    // The rank is the least whole number from 0.95 (n + 1) up.
    [Theory]
    [InlineData(19, 19)]
    [InlineData(39, 38)]
    [InlineData(40, 39)]
    public void The_factor_is_the_conformal_quantile_of_error_over_radius(int count, int rank)
    {
        Survey survey = Room.Tags(8, 60, 0, new Random(1));
        TmdsResult alone = survey.Embed();
        int[] points = survey.Unknowns[..count];

        TmdsResult result = survey.Embed(new TmdsOptions { CheckPoints = CheckPoints(survey, points) });

        IEnumerable<double> ratios = survey
            .Errors(alone.Coordinates.ToRowArrays(), points)
            .Zip(points, (error, point) => error / alone.PointRadius95[point]);
        double factor = ratios.Order().ElementAt(rank - 1);
        alone.RadiusBasis.Should().Be(RadiusBasis.IndependentErrors);
        result.RadiusFactor.Should().BeApproximately(factor, 1e-9);
        result.PointRadius95[^1].Should().BeApproximately(factor * alone.PointRadius95[^1], 1e-9);
        result
            .PointCovariance(60)[0, 0]
            .Should()
            .BeApproximately(factor * factor * alone.PointCovariance(60)[0, 0], 1e-9);
    }

    [Fact]
    public void Too_few_check_points_only_widen_the_radii_and_a_free_map_is_aligned_with_them()
    {
        Survey survey = Room.Noisy(30, new Random(1));

        TmdsResult result = survey.Embed(new TmdsOptions { CheckPoints = CheckPoints(survey, survey.Unknowns[..10]) });

        result.CheckErrors.Should().HaveCount(10).And.OnlyContain(error => error < 1.5 * Room.UsualNoise);
        result.RadiusFactor.Should().BeGreaterThanOrEqualTo(1);
        result.Warnings.Should().ContainSingle().Which.Should().Match("Too few check points*10 have*19*");
    }

    [Theory]
    [InlineData(4, "*Check point 0*is an anchor*")]
    [InlineData(0, "*aligned*at least 4*")]
    public void Check_points_that_can_check_nothing_are_refused(int anchors, string message)
    {
        Survey survey = Room.Noisy(12, new Random(1)) with { AnchorCount = anchors };

        FluentActions
            .Invoking(() => survey.Embed(new TmdsOptions { CheckPoints = CheckPoints(survey, [0, 9]) }))
            .Should()
            .Throw<ArgumentException>()
            .WithMessage(message);
    }

    private static Anchor[] CheckPoints(Survey survey, int[] points) =>
        Array.ConvertAll(points, point => new Anchor(point, survey.Points[point]));
}
