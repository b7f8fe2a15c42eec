namespace TriangleMds.Tests;

public class AnchorCheckTests
{
    private const string Misplaced = "*agree on another position*";

    [Theory]
    [InlineData(8, 60, 0)]
    [InlineData(8, 60, 0.3)]
    [InlineData(4, 30, 0.1)]
    [InlineData(6, 10, 0.2)]
    public void Sound_anchors_raise_no_warning(int anchors, int tags, double blocked) =>
        Enumerable
            .Range(0, 8)
            .SelectMany(seed => Room.Tags(anchors, tags, blocked, new Random(seed)).Embed().Warnings)
            .Should()
            .NotContainMatch("*anchor*");

    [Theory]
    [InlineData("intel", 1.4, BiasKind.None)]
    [InlineData("lias", 0.964, BiasKind.None)]
    [InlineData("lias", 0.964, BiasKind.Common)]
    [InlineData("lias", 0.964, BiasKind.PerPoint)]
    public void The_surveyed_anchors_of_real_recordings_raise_no_warning(string name, double height, BiasKind bias)
    {
        SharedData.PathOf($"ranging/{name}");

        new Recording($"ranging/{name}")
            .Embed(height, bias)
            .Warnings.Should()
            .NotContainMatch(Misplaced)
            .And.NotContainMatch("The anchors*");
    }

    [Fact]
    public void An_anchor_that_is_given_three_metres_off_is_named()
    {
        Survey survey = Room.Tags(8, 60, 0, new Random(1));
        survey.Points[5] = [13, 12];

        survey
            .Embed()
            .Warnings.Should()
            .ContainSingle(warning => warning.Contains("anchor"))
            .Which.Should()
            .Match(Misplaced)
            .And.Match("*anchor at*5*");
    }

    /// <summary>Its own bias fits a corner anchor that is moved outwards nearly as well as its true place.</summary>
    [Fact]
    public void An_anchor_whose_bias_takes_up_its_error_is_mostly_named_among_blocked_paths()
    {
        List<int> named = [];
        for (int seed = 0; seed < 4; seed++)
        {
            Survey survey = Room.Tags(6, 50, 0.3, new Random(seed));
            survey.Points[0] = [-1.3, -0.7];
            named.AddRange(survey.Embed(new() { Bias = BiasKind.PerPoint }).UnreliablePoints.Where(point => point < 6));
        }

        named.Should().HaveCountGreaterThanOrEqualTo(3).And.OnlyContain(anchor => anchor == 0);
    }

    [Theory]
    [InlineData(4, BiasKind.None)]
    [InlineData(8, BiasKind.None)]
    [InlineData(8, BiasKind.PerPoint)]
    public void An_anchor_whose_ranges_are_all_too_long_is_not_called_misplaced(int anchors, BiasKind bias)
    {
        Survey survey = Room.Tags(anchors, 20, 0.1, new Random(1)).WithBiases(point => point == 0 ? 1 : 0);

        survey.Embed(new() { Bias = bias }).Warnings.Should().NotContainMatch(Misplaced);
    }

    [Fact]
    public void Anchors_on_a_ceiling_are_warned_of_until_the_height_is_given()
    {
        var random = new Random(2);
        Survey survey = Surveys.UnderCeiling(30, random).WithNoise(Room.Noise(random, 0.05));

        survey.Embed().Warnings.Should().ContainMatch("*nearly in one plane*Height*");
        survey.Embed(new() { Height = Surveys.TagHeight }).Warnings.Should().BeEmpty();
    }

    [Fact]
    public void Anchors_that_fill_the_space_are_not_called_flat() =>
        (
            Survey.Exact(Layouts.Cube(30, 3, new Random(3))).WithNoise(Room.Noise(new Random(4), 0.002)) with
            {
                AnchorCount = 8,
            }
        )
            .Embed()
            .Warnings.Should()
            .BeEmpty();
}
