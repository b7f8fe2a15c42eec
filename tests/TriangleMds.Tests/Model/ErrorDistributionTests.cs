using TriangleMds.Model;

namespace TriangleMds.Tests;

public class ErrorDistributionTests
{
    private const double Step = 1e-6;

    private static readonly double[] Errors = [.. Enumerable.Range(-20, 41).Select(k => (0.007 * k) + 0.001)];

    public static TheoryData<string> Names => [.. PlainDistributions.ByName.Keys];

    public static MatrixTheoryData<string, double> Inflated => new(PlainDistributions.ByName.Keys, [1, 2.5]);

    [Theory]
    [MemberData(nameof(Inflated))]
    public void The_density_is_that_of_the_definition_and_integrates_to_one(string name, double inflation)
    {
        IErrorDistribution distribution = PlainDistributions.ByName[name];

        Errors
            .Should()
            .AllSatisfy(error =>
                (
                    distribution.Evaluate(error, inflation).Density
                    / PlainDistributions.Density(distribution, error, inflation)
                )
                    .Should()
                    .BeApproximately(1, 1e-6)
            );
        PlainDistributions
            .Integral(distribution, error => distribution.Evaluate(error, inflation).Density)
            .Should()
            .BeApproximately(1, 1e-5);
    }

    [Theory]
    [MemberData(nameof(Inflated))]
    public void The_influence_is_minus_the_slope_of_the_log_density(string name, double inflation)
    {
        ErrorResponse At(double error) => PlainDistributions.ByName[name].Evaluate(error, inflation);

        Errors
            .Should()
            .AllSatisfy(error =>
                At(error)
                    .Influence.Should()
                    .BeApproximately(Math.Log(At(error - Step).Density / At(error + Step).Density) / (2 * Step), 1e-4)
            );
    }

    [Theory]
    [MemberData(nameof(Inflated))]
    public void The_weight_is_positive_and_no_less_than_the_slope_of_the_influence(string name, double inflation)
    {
        ErrorResponse At(double error) => PlainDistributions.ByName[name].Evaluate(error, inflation);

        Errors
            .Should()
            .AllSatisfy(error =>
                At(error)
                    .Weight.Should()
                    .BePositive()
                    .And.BeGreaterThan(((At(error + Step).Influence - At(error - Step).Influence) / (2 * Step)) - 0.01)
            );
    }

    [Theory]
    [InlineData("too long", 0.7)]
    [InlineData("too short", 0.6)]
    public void The_chance_of_no_excess_averages_to_the_share_without_one(string name, double share)
    {
        IErrorDistribution distribution = PlainDistributions.ByName[name];

        PlainDistributions
            .Integral(distribution, error =>
                distribution.Evaluate(error).Density * distribution.Evaluate(error).NoiseProbability
            )
            .Should()
            .BeApproximately(share, 1e-6);
    }

    [Theory]
    [MemberData(nameof(Inflated))]
    public void Repeated_refits_recover_the_parameters_of_a_sample(string name, double inflation)
    {
        IErrorDistribution truth = PlainDistributions.ByName[name];
        var random = new Random(1);

        // Every second error is inflated, and a wild one has no weight.
        WeightedError[] sample =
        [
            .. Enumerable
                .Range(0, 10_000)
                .Select(k => k % 2 == 0 ? inflation : 1)
                .Select(own => new WeightedError(PlainDistributions.Draw(truth, random, own), own, 1)),
            new(50, 1, 0),
        ];
        IErrorDistribution distribution = truth switch
        {
            OneSidedMixture excess => new OneSidedMixture(0.03, 0.1, 3 * excess.MeanExcess),
            StudentDistribution => new StudentDistribution(0.1),
            _ => new GaussianDistribution(0.1),
        };
        for (int round = 0; round < 60; round++)
        {
            distribution = distribution.Refit(sample, 1e-7);
        }

        distribution.Should().BeOfType(truth.GetType());
        Maps.WorstGap(
                Parameters(distribution).Zip(Parameters(truth), (found, planted) => found / planted),
                Parameters(truth).Select(_ => 1.0)
            )
            .Should()
            .BeLessThan(0.06);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_refit_keeps_the_least_sigma_and_learns_nothing_from_no_errors(string name)
    {
        IErrorDistribution distribution = PlainDistributions.ByName[name];

        distribution.Refit([new(1e-9, 1, 1), new(-1e-9, 1, 1)], 0.009).Sigma.Should().Be(0.009);
        distribution.Refit([], 0.009).Should().Be(distribution);
    }

    private static double[] Parameters(IErrorDistribution distribution) =>
        distribution is OneSidedMixture excess
            ? [excess.Sigma, excess.ExcessShare, excess.MeanExcess]
            : [distribution.Sigma];
}
