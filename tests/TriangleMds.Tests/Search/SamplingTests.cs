using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Search;

namespace TriangleMds.Tests;

public class SamplingTests
{
    [Fact]
    public void A_rarely_heard_anchor_keeps_all_its_leaves_if_it_has_a_bias_to_learn()
    {
        Survey all = Surveys.Anchored(5, 3000, new Random(1));
        Survey survey = all with { Good = Array.FindAll(all.Good, pair => pair.I != 0 || pair.J % 200 == 0) };
        int[] hearers = [.. survey.Good.Where(pair => pair.I == 0).Select(pair => pair.J)];

        int[] withBiases = Sampling.ForEstimation(survey.ToProblem(BiasKind.PerPoint), new RunContext()).Points;
        int[] without = Sampling.ForEstimation(survey.ToProblem(), new RunContext()).Points;

        withBiases.Should().Contain(hearers).And.Contain(Enumerable.Range(0, 8 + 5)).And.HaveCountLessThan(1000);
        hearers.Except(without).Should().NotBeEmpty();
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_sample_has_about_the_links_asked_for_with_their_values_and_no_underdetermined_point(bool isNetwork)
    {
        var random = new Random(1);
        Survey core = isNetwork ? Surveys.Network(400, 20, random) : Room.Noisy(100, random);
        int dangling = core.Points.Length;
        Problem problem = core.Good.Append(new MeasuredPair(0, dangling, 1)).ToProblem();

        Subproblem sample = Sampling.OfLinks(problem, 800, new RunContext());

        Links links = sample.Problem.Links;
        links.Count.Should().BeInRange(720, 880);
        sample.Points.Should().OnlyHaveUniqueItems().And.NotContain(dangling);
        links
            .Lengths()
            .Select(link => links.Values[link.Slot])
            .Order()
            .Should()
            .Equal(
                core.Good.Where(pair => sample.Points.Contains(pair.I) && sample.Points.Contains(pair.J))
                    .Select(pair => pair.Distance)
                    .Order()
            );
    }
}
