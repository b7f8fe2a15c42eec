using TriangleMds.Estimation;
using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Tests;

public class ExpectationMaximizationTests
{
    private static readonly double[] AnchorBiases = [0.03, -0.02, 0, 0.04, -0.03, 0.01, -0.04, 0.01];

    /// <summary>Joint points, leaves and a seed. Each scene has about 1,600 links.</summary>
    public static TheoryData<int, int, int> Scenes =>
        [
            .. from seed in Enumerable.Range(0, 2)
            from scene in new[] { (Joint: 50, Leaves: 0), (Joint: 0, Leaves: 200), (Joint: 32, Leaves: 100) }
            select (scene.Joint, scene.Leaves, seed),
        ];

    /// <summary>The plain residuals of a leaf would give a sigma that is 13% too low.</summary>
    [Theory]
    [MemberData(nameof(Scenes))]
    public void The_planted_sigma_is_found(int joint, int leaves, int seed)
    {
        var random = new Random(seed);
        Survey survey = Surveys.Anchored(joint, leaves, random).WithNoise(Room.Noise(random, 0.01));

        Estimate estimate = Run(survey, BiasKind.None, new GaussianDistribution(0.03), random);

        (estimate.Noise.Sigma / 0.01).Should().BeApproximately(1, 0.06);
        estimate.Noise.OutlierRate.Should().BeLessThan(0.005);

        // The map of a round has each leaf at the mean of a few draws, so the leaves are located afterwards.
        Problem problem = survey.ToProblem();
        var marks = new OutlierMarks(Readings.Of(problem.Links));
        LocatedLeaves? located = LocatedLeaves.Of(problem, estimate, marks, new TmdsOptions(), new RunContext());
        survey
            .RmsError((located?.Points ?? estimate.Points).ToRows())
            .Should()
            .BeLessThan(1.05 * survey.RmsError(survey.ToldMap()));
    }

    [Theory]
    [MemberData(nameof(Scenes))]
    public void The_planted_excess_and_biases_of_the_anchors_are_found(int joint, int leaves, int seed)
    {
        var random = new Random(seed);
        var planted = new OneSidedMixture(0.01, 0.3, 0.08);
        Survey survey = Surveys
            .Anchored(joint, leaves, random)
            .WithNoise(value => value + PlainDistributions.Draw(planted, random))
            .WithBiases(point => AnchorBiases.ElementAtOrDefault(point));

        Estimate estimate = Run(survey, BiasKind.PerPoint, new OneSidedMixture(0.02, 0.15, 0.15), random);

        IErrorDistribution found = estimate.Noise.Inliers;
        (found.Sigma / planted.Sigma).Should().BeApproximately(1, 0.15);
        found.ExcessShare.Should().BeApproximately(planted.ExcessShare, 0.08);
        (found.MeanExcess / planted.MeanExcess).Should().BeApproximately(1, 0.2);
        Maps.WorstGap(estimate.Points.Biases[..8].ToArray(), AnchorBiases).Should().BeLessThan(planted.Sigma);

        // The posterior mean of a variance divides by two less than the count.
        double expectedVariance = AnchorBiases.Sum(bias => bias * bias) / (AnchorBiases.Length - 2);
        (estimate.Bias.AnchorVariance / expectedVariance).Should().BeApproximately(1, 0.35);
        Math.Sqrt(estimate.Bias.FreeVariance).Should().BeLessThan(planted.Sigma / 2);
    }

    /// <summary>Starts from a wrong noise model, no biases, and points that are three sigmas off.</summary>
    private static Estimate Run(Survey survey, BiasKind bias, IErrorDistribution guess, Random random)
    {
        Problem problem = survey.ToProblem(bias);
        var sample = new LinkSample(problem);
        Configuration start = problem.NewMap();
        foreach (int point in survey.Unknowns)
        {
            start.SetPosition(point, [.. survey.Points[point].Select(Room.Noise(random, 0.03))]);
        }

        var hypothesis = new Hypothesis(start, sample.Gaussian(1) with { Inliers = guess }, default);
        var fit = new ExpectationMaximization(sample, Estimate.From(hypothesis, problem), 2, new RunContext());
        for (int round = 0; round < 20; round++)
        {
            fit.Round();
        }

        problem
            .Roles.All(PointRole.Fixed)
            .SelectMany(fit.Current.Points.Position)
            .Should()
            .Equal(survey.Points[..8].SelectMany(anchor => anchor));
        return fit.Current;
    }
}
