namespace TriangleMds.Tests;

public class HeightTests
{
    public static MatrixTheoryData<TmdsMethod, bool> Cases => new(Enum.GetValues<TmdsMethod>(), [false, true]);

    [Theory]
    [MemberData(nameof(Cases))]
    public void Tags_under_a_ceiling_are_found_at_their_height_and_the_anchors_keep_theirs(
        TmdsMethod method,
        bool tagsHearEachOther
    )
    {
        Survey survey = Surveys.UnderCeiling(12, new Random(1));
        survey = tagsHearEachOther ? survey with { Good = Survey.Exact(survey.Points).Good } : survey;

        TmdsResult result = survey.Embed(new() { Method = method, Height = Surveys.TagHeight });

        result.Coordinates.WorstGap(survey.Points.ToMatrix()).Should().BeLessThan(1e-5);
        result.Coordinates.Column(2).Should().Equal(survey.Points.Select(point => point[2]));
    }

    [Fact]
    public void Wrong_ranges_are_rejected_and_the_height_has_no_variance()
    {
        var random = new Random(2);
        Survey survey = Surveys
            .UnderCeiling(40, random)
            .WithNoise(Room.Noise(random, 0.02))
            .WithWrong(0.05, value => value + 2 + (5 * random.NextDouble()), random);

        TmdsResult result = survey.Embed(new() { Height = Surveys.TagHeight });

        survey.RmsError(result).Should().BeLessThan(0.025);
        survey.Wrong.Select(pair => (pair.I, pair.J)).Should().BeSubsetOf(result.RejectedPairs());
        result.PointCovariance(10).Row(2).Should().AllBeEquivalentTo(0.0);
        result.PointCovariance(10)[0, 0].Should().BeInRange(1e-5, 1e-3);
    }

    [Theory]
    [InlineData(TmdsMethod.Robust, 0.1)]
    [InlineData(TmdsMethod.Plain, 0)]
    public void Without_anchors_the_map_is_flat_at_that_height(TmdsMethod method, double outliers)
    {
        Table table = Table.Cube(25, 2, 3).WithOutliers(outliers);

        TmdsResult result = Tmds.Embed(table.Measured, 3, new TmdsOptions { Method = method, Height = -7.5 });

        result.Coordinates.Column(2).Should().AllBeEquivalentTo(-7.5);
        result.Coordinates.WorstError(table.Truth).Should().BeLessThan(1e-6);
        result
            .Place(table.Truth.ToMatrix().Row(4).ToArray())
            .Position.Should()
            .Equal(result.Coordinates.Row(4), (a, b) => Math.Abs(a - b) < 1e-6);
    }
}
