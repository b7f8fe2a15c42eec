namespace TriangleMds.Tests;

public class RangeScaleTests
{
    [Theory]
    [InlineData(1.07, BiasKind.None)]
    [InlineData(0.97, BiasKind.None)]
    [InlineData(1.05, BiasKind.Common)]
    public void A_scale_is_fitted_and_a_saved_model_places_with_it(double scale, BiasKind bias)
    {
        Survey survey = Room.Tags(8, 20, 0, new Random(1));

        TmdsResult result = Embed(survey, scale, bias);

        result.RangeScale.Should().BeApproximately(scale, 0.005);
        result.ToString().Should().Contain("a scale of");
        result.Warnings.Should().BeEmpty();
        survey.RmsError(result).Should().BeLessThan(1.2 * survey.RmsError(Embed(survey, 1, bias)));

        using var file = new MemoryStream();
        result.Model.Save(file);
        double[] tag = [3, 4];
        double[] ranges = [.. survey.Points[..8].Select(anchor => scale * Layouts.Distance(anchor, tag))];
        Placement placed = TmdsModel.Load(new MemoryStream(file.ToArray())).Place([0, 1, 2, 3, 4, 5, 6, 7], ranges);
        Layouts.Distance([.. placed.Position], tag).Should().BeLessThan(0.03);
    }

    [Fact]
    public void Blocked_paths_are_not_taken_for_a_scale()
    {
        for (int seed = 0; seed < 5; seed++)
        {
            Room.Tags(8, 15, 0.3, new Random(seed)).Embed().RangeScale.Should().Be(1);
        }
    }

    [Fact]
    public void A_scale_does_not_hide_the_one_misfit_of_a_small_survey()
    {
        double[][] points =
        [
            [0, 0],
            [1500, -3000],
            [5500, 1200],
            [7000, -2200],
        ];
        Survey exact = Survey.Exact(points, Layouts.Pairs(4).Where(pair => pair.J >= 2));
        Survey survey = exact.WithNoise(value => value + (value < 4000 ? 0.5 : 0)) with { AnchorCount = 2 };

        TmdsResult result = survey.Embed(new TmdsOptions { Sigma = 0.01 });

        result.RangeScale.Should().Be(1);
        result.Warnings.Should().ContainMatch("*contradict*").And.NotContainMatch("*majority*");
    }

    /// <summary>Far from the anchors, the error of the scale is most of a point's error.</summary>
    [Fact]
    public void The_radius_allows_for_the_error_of_the_scale()
    {
        List<bool> held = [];
        for (int seed = 0; seed < 15; seed++)
        {
            var random = new Random(seed);
            double[][] points =
            [
                [0, 0],
                [2, 0],
                [2, 2],
                [0, 2],
                .. Room.Nodes(12, random),
            ];
            Survey exact = Survey.Exact(points, Layouts.Pairs(points.Length).Where(pair => pair.J >= 4));
            Survey survey = exact.WithNoise(Room.Noise(random, 0.005)) with { AnchorCount = 4 };

            TmdsResult result = Embed(survey, 1.06, BiasKind.None);

            double Error(int point) => Layouts.Distance(result.Coordinates.Row(point).ToArray(), points[point]);
            held.AddRange(Enumerable.Range(4, 12).Select(point => Error(point) <= result.PointRadius95[point]));
            result.RangeScale.Should().BeApproximately(1.06, 0.01);
        }

        held.Average(holds => holds ? 1 : 0).Should().BeGreaterThan(0.85);
    }

    private static TmdsResult Embed(Survey survey, double scale, BiasKind bias)
    {
        IEnumerable<MeasuredPair> ranges = survey.Ranges.Select(pair => pair with { Distance = scale * pair.Distance });
        Anchor[] anchors = [.. survey.Points[..survey.AnchorCount].Select((at, point) => new Anchor(point, at))];
        return Tmds.Embed(ranges, 2, new TmdsOptions { Anchors = anchors, Bias = bias });
    }
}
