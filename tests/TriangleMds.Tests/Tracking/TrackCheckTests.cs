namespace TriangleMds.Tests;

/// <summary>The anchors were surveyed 0.3 too far east, which no residual can show.</summary>
public class TrackCheckTests
{
    private const double Shift = 0.3;

    private static readonly Walk Shifted = WithShiftedAnchors(new RandomTrack { Readings = 300 }.Draw(1));
    private static readonly Lazy<TmdsTracks> Tracks = new(Shifted.Fit);

    [Fact]
    public void Check_points_measure_the_error_and_make_the_radii_hold()
    {
        TmdsTracks withCheck = Tracks.Value.WithCheckPoints(Surveyed(every: 10));

        Shifted.ErrorsOf(Tracks.Value).ShareWithinRadius.Should().BeLessThan(0.05);
        Shifted.ErrorsOf(withCheck).Errors.Should().Equal(Shifted.ErrorsOf(Tracks.Value).Errors);
        Shifted.ErrorsOf(withCheck).ShareWithinRadius.Should().BeGreaterThan(0.88);
        Shifted.Live(withCheck.Model).ShareWithinRadius.Should().BeGreaterThan(0.88);
        withCheck.CheckErrors.Average().Should().BeApproximately(Shift, 0.02);
        withCheck.Model.RadiusBasis.Should().Be(RadiusBasis.CheckPoints);
        withCheck.Concerns.Should().BeEmpty();
    }

    [Fact]
    public void A_check_point_between_readings_is_used_and_one_beyond_them_is_not()
    {
        TimedPosition[] near = Surveyed(every: 1)[100..102];
        double[] midway = [.. near[0].Position.Zip(near[1].Position, (first, second) => (first + second) / 2)];
        TimedPosition between = new((near[0].Time + near[1].Time) / 2, "tag", midway);

        TmdsTracks withCheck = Tracks.Value.WithCheckPoints([
            between,
            between with
            {
                Time = 99,
            },
            between with
            {
                Tag = "other",
            },
            near[0],
            near[1],
        ]);

        withCheck.CheckErrors[0].Should().BeApproximately(withCheck.CheckErrors.Skip(3).Average(), 0.003);
        withCheck.CheckErrors.Skip(1).Take(2).Should().Equal(double.NaN, double.NaN);
        withCheck
            .Concerns.Select(concern => concern.Kind)
            .Should()
            .Equal(ConcernKind.Input, ConcernKind.FewCheckPoints);
    }

    [Theory]
    [InlineData(double.NaN, 2, "Check point 0 has the time NaN*")]
    [InlineData(1, 1, "Check point 0 has 1 coordinate(s), and the anchors have 3*")]
    [InlineData(1000, 2, "No check point*their clock*")]
    public void Check_points_that_cannot_be_used_are_refused(double time, int coordinates, string message)
    {
        Action check = () => Tracks.Value.WithCheckPoints([new(time, "tag", new double[coordinates])]);

        check.Should().Throw<ArgumentException>().WithMessage(message);
    }

    private static TimedPosition[] Surveyed(int every) =>
        [
            .. Shifted
                .Log.Where((_, k) => k % every == 0)
                .Select(range => new TimedPosition(range.Time, range.Tag, Shifted.Truth[(range.Time, range.Tag)])),
        ];

    private static Walk WithShiftedAnchors(Walk walk)
    {
        static Anchor Moved(Anchor anchor) =>
            Anchor.Named(anchor.Label!, anchor.Position[0] + Shift, anchor.Position[1], anchor.Position[2]);

        return walk with
        {
            Options = walk.Options with { Anchors = [.. walk.Options.Anchors.Select(Moved)] },
        };
    }
}
