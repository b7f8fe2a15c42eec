using MathNet.Numerics.Distributions;

namespace TriangleMds.Tests;

/// <summary>What repeats, weights and surveyed pairs may and may not do to the verdict.</summary>
public class RepeatsAndWeightsTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(0.1)]
    public void Twenty_noisy_readings_of_each_pair_are_kept(double sharedNoise)
    {
        var random = new Random(1);
        Survey once = Survey.Exact(Room.Nodes(60, random)).WithNoise(Room.Noise(random, sharedNoise));
        Survey repeated = (
            once with
            {
                Good = [.. once.Good.SelectMany(pair => Enumerable.Repeat(pair, 20))],
            }
        ).WithNoise(Room.Noise(random));

        TmdsResult result = repeated.Embed();

        result.Outliers.Count.Should().BeLessThanOrEqualTo(repeated.Good.Length / 200);
        repeated.RmsError(result).Should().BeLessThan(1.1 * repeated.RmsError(repeated.ToldMap()));
    }

    [Fact]
    public void Equal_readings_count_as_often_as_they_were_read()
    {
        // Each of 45 pairs is read right 19 times, and once wrong.
        Survey survey = Survey.Exact(Room.Nodes(10, new Random(3)));
        IEnumerable<MeasuredPair> right = survey.Good.SelectMany(pair => Enumerable.Repeat(pair, 19));
        IEnumerable<MeasuredPair> wrong = survey.Good.Select(pair => pair with { Distance = pair.Distance + 7 });

        TmdsResult result = Tmds.Embed([.. right, .. wrong], 2);

        result.RejectedShare.Should().Be(0.05);
        result.PointRejectedShare.Should().AllBeEquivalentTo(0.05);
        result.ToString().Should().Contain("45 reading(s) rejected (5%)");
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(12)]
    public void A_pair_measured_as_5_5_5_5_9_reads_as_5(int count)
    {
        Survey survey = Survey
            .Exact([
                [0, 0],
                [3, 4],
                .. Room.Nodes(count - 2, new Random(2)),
            ])
            .With(new(0, 1, 5), new(1, 0, 9), new(1, 0, 5), new(0, 1, 5));

        TmdsResult result = survey.Embed();

        result.Distances[0, 1].Should().Be(5);
        result.Fitted(0, 1).Should().BeApproximately(5, 1e-6);
        result.Outliers.Select(pair => pair.Measured).Should().Equal(9);
    }

    [Fact]
    public void Weights_that_explain_the_noise_inform_the_verdict()
    {
        var random = new Random(3);
        var exact = Survey.Exact(Layouts.Cube(50, 2, random));
        MeasuredPair Measure(MeasuredPair pair, double noise) =>
            pair with
            {
                Distance = Math.Abs(Normal.Sample(random, pair.Distance, noise)),
                Weight = 1 / (noise * noise),
            };
        MeasuredPair[] pairs =
        [
            .. exact.Good.Select((pair, k) => Measure(pair, k == 0 || random.NextDouble() < 0.7 ? 0.001 : 0.03)),
        ];

        // Twenty of its own deviations, and less than one of the coarse pairs'.
        pairs[0] = pairs[0] with { Distance = pairs[0].Distance + 0.02 };
        TmdsResult result = Tmds.Embed(pairs, 2);

        result.RejectedPairs().Should().Contain((0, 1)).And.HaveCountLessThan(8);
        exact.RmsError(result).Should().BeLessThan(1.1 * exact.RmsError((exact with { Good = pairs[1..] }).ToldMap()));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.1)]
    public void Weights_that_say_nothing_of_the_noise_do_not_harm_the_verdict(double wrong)
    {
        var random = new Random(4);
        Survey survey = Room.Noisy(50, random)
            .WithWrong(wrong, value => value + 3 + (10 * random.NextDouble()), random);

        TmdsResult result = Tmds.Embed(
            survey.Ranges.Select(pair => pair with { Weight = random.NextDouble() < 0.7 ? 900 : 1 }),
            2
        );

        result.RejectedPairs().Should().HaveCountLessThan(survey.Wrong.Length + 7);
        survey.Wrong.Select(pair => (pair.I, pair.J)).Except(result.RejectedPairs()).Should().BeEmpty();
        result.Errors!.Noise.Should().BeApproximately(Room.UsualNoise, 0.015);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Exact_distances_between_the_anchors_change_nothing_for_the_tags(int seed)
    {
        Survey tags = Room.Tags(8, 3, 0, new Random(seed));

        TmdsResult without = tags.Embed();
        TmdsResult surveyed = tags.With(Survey.Exact(Room.Posts).Good).Embed();

        tags.RmsError(surveyed).Should().BeLessThan(1.2 * tags.RmsError(tags.ToldMap()));
        surveyed.Coordinates.WorstGap(without.Coordinates).Should().BeLessThan(0.02);
        (surveyed.Errors!.Noise / without.Errors!.Noise).Should().BeApproximately(1, 0.1);
    }
}
