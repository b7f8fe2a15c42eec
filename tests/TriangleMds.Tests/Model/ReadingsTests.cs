using TriangleMds.Model;

namespace TriangleMds.Tests;

public class ReadingsTests
{
    [Fact]
    public void Without_repeats_the_readings_are_the_links()
    {
        Readings readings = Table.Cube(5, 2, 1).Truth.ToPairs().ToReadings();

        readings.HasRepeats.Should().BeFalse();
        readings.Links.Should().BeSameAs(readings.All);
        readings.Links.Counts.Should().BeNull();
    }

    [Fact]
    public void Repeats_in_either_direction_give_one_link_at_their_mean_and_a_stray_has_no_say()
    {
        MeasuredPair[] pairs =
        [
            new(0, 1, 5.1),
            new(1, 0, 4.9),
            new(0, 1, 9),
            new(0, 1, 5),
            new(1, 0, 5.2),
            new(1, 2, 3),
        ];

        Links links = pairs.ToReadings().Links;

        Maps.WorstGap(links.Values, [5.05, 3]).Should().BeLessThan(1e-12);
        links.Counts.Should().Equal(4, 1);
        links.Weights.Should().BeNull();
        links.ReadingVariance.Should().BeApproximately(0.05 / 3, 1e-12);
    }

    [Fact]
    public void A_summary_is_the_weighted_mean_of_the_readings_near_the_median()
    {
        var summary = RepeatSummary.Of([new(1, 2, 1), new(2, 1, 4), new(50)], pooledSigma: 1, Resolution.Unlimited);

        (summary.Count, summary.Weight).Should().Be((3, 2));
        summary.Mean.Should().BeApproximately(10.0 / 6, 1e-12);
        summary.SumOfSquares.Should().BeApproximately(2.0 / 3, 1e-12);
        (summary.Includes(2), summary.Includes(50)).Should().Be((true, false));
    }

    [Fact]
    public void A_pair_keeps_its_length_or_else_its_tightest_bound_on_each_side()
    {
        static MeasuredPair AtLeast(int i, int j, double value) => new(i, j, value) { Bound = Bound.AtLeast };
        static MeasuredPair AtMost(int i, int j, double value) => new(i, j, value) { Bound = Bound.AtMost };
        MeasuredPair[] pairs =
        [
            AtLeast(0, 1, 2),
            AtLeast(0, 1, 3),
            AtMost(0, 1, 8),
            AtMost(0, 1, 6),
            AtMost(1, 2, 9),
            new(1, 2, 4),
        ];

        Links links = pairs.ToReadings().Links;

        links.Values.Zip(links.Sides!).Should().BeEquivalentTo([(3.0, 1.0), (6.0, -1.0), (4.0, 0.0)]);
    }

    [Theory]
    [InlineData(false, false, new double[0])]
    [InlineData(false, true, new[] { 9.0 })]
    [InlineData(true, false, new[] { 5.0 })]
    [InlineData(true, true, new[] { 5.0, 9.0 })]
    public void A_rejected_link_takes_its_readings_along_and_a_stray_is_judged_apart(
        bool rejectsLink,
        bool confirmsStray,
        double[] rejected
    )
    {
        MeasuredPair[] pairs = [new(0, 1, 5), new(1, 0, 5), new(0, 1, 9), new(0, 1, 5), new(0, 1, 5), new(1, 2, 3)];
        Readings readings = pairs.ToReadings();

        bool[] marks = readings.Expand([rejectsLink, false], (_, _) => confirmsStray).Readings!;

        readings.All.Values.Where((_, slot) => marks[slot]).Should().Equal(rejected);
        readings.Reduce(marks).Links.Should().Equal(rejectsLink && confirmsStray, false);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.5)]
    [InlineData(0.9)]
    public void The_planted_share_of_common_error_is_found_and_wild_readings_have_no_say(double correlation)
    {
        var random = new Random(1);
        Survey once = Survey.Exact(Room.Nodes(40, random)).WithNoise(Room.Noise(random, 0.02 * Math.Sqrt(correlation)));
        Survey repeated = once with { Good = [.. once.Good.SelectMany(pair => Enumerable.Repeat(pair, 5))] };

        TmdsResult result = repeated
            .WithNoise(Room.Noise(random, 0.02 * Math.Sqrt(1 - correlation)))
            .With(once.Good.Select(pair => pair with { Distance = 100 }))
            .Embed();

        (1 - result.Fit.Noise!.Scale.AveragingShare).Should().BeApproximately(correlation, 0.05);
    }
}
