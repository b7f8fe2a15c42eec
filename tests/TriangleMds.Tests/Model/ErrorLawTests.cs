using TriangleMds.Model;

namespace TriangleMds.Tests;

public class ErrorLawTests
{
    private const double Step = 1e-6;

    private static readonly double[] Errors = [.. Enumerable.Range(-20, 41).Select(k => (0.007 * k) + 0.001)];

    public static TheoryData<string> Names => [.. PlainLaws.ByName.Keys];

    public static MatrixTheoryData<string, double> Widened => new(PlainLaws.ByName.Keys, [1, 2.5]);

    [Theory]
    [MemberData(nameof(Widened))]
    public void The_density_is_that_of_the_definition_and_integrates_to_one(string name, double widening)
    {
        IErrorLaw law = PlainLaws.ByName[name];

        Errors
            .Should()
            .AllSatisfy(error =>
                (law.At(error, widening).Density / PlainLaws.Density(law, error, widening))
                    .Should()
                    .BeApproximately(1, 1e-6)
            );
        PlainLaws.Integral(law, error => law.At(error, widening).Density).Should().BeApproximately(1, 1e-5);
    }

    [Theory]
    [MemberData(nameof(Widened))]
    public void The_pull_is_minus_the_slope_of_the_log_density(string name, double widening)
    {
        Response At(double error) => PlainLaws.ByName[name].At(error, widening);

        Errors
            .Should()
            .AllSatisfy(error =>
                At(error)
                    .Pull.Should()
                    .BeApproximately(Math.Log(At(error - Step).Density / At(error + Step).Density) / (2 * Step), 1e-4)
            );
    }

    [Theory]
    [MemberData(nameof(Widened))]
    public void The_stiffness_is_positive_and_no_less_than_the_slope_of_the_pull(string name, double widening)
    {
        Response At(double error) => PlainLaws.ByName[name].At(error, widening);

        Errors
            .Should()
            .AllSatisfy(error =>
                At(error)
                    .Stiffness.Should()
                    .BePositive()
                    .And.BeGreaterThan(((At(error + Step).Pull - At(error - Step).Pull) / (2 * Step)) - 0.01)
            );
    }

    [Theory]
    [InlineData("too long", 0.7)]
    [InlineData("too short", 0.6)]
    public void The_chance_of_no_excess_averages_to_the_share_without_one(string name, double share)
    {
        IErrorLaw law = PlainLaws.ByName[name];

        PlainLaws
            .Integral(law, error => law.At(error).Density * law.At(error).Clear)
            .Should()
            .BeApproximately(share, 1e-6);
    }

    [Theory]
    [MemberData(nameof(Widened))]
    public void Repeated_refits_recover_the_parameters_of_a_sample(string name, double widening)
    {
        IErrorLaw truth = PlainLaws.ByName[name];
        var random = new Random(1);

        // Every second error is widened, and a wild one has no weight.
        WeightedError[] sample =
        [
            .. Enumerable
                .Range(0, 10_000)
                .Select(k => k % 2 == 0 ? widening : 1)
                .Select(own => new WeightedError(PlainLaws.Draw(truth, random, own), own, 1)),
            new(50, 1, 0),
        ];
        IErrorLaw law = truth switch
        {
            ExcessLaw excess => new ExcessLaw(0.03, 0.1, 3 * excess.MeanExcess),
            StudentLaw => new StudentLaw(0.1),
            _ => new NormalLaw(0.1),
        };
        for (int round = 0; round < 60; round++)
        {
            law = law.Refit(sample, 1e-7);
        }

        law.Should().BeOfType(truth.GetType());
        Maps.WorstGap(
                Parameters(law).Zip(Parameters(truth), (found, planted) => found / planted),
                Parameters(truth).Select(_ => 1.0)
            )
            .Should()
            .BeLessThan(0.06);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_refit_keeps_the_least_deviation_and_learns_nothing_from_no_errors(string name)
    {
        IErrorLaw law = PlainLaws.ByName[name];

        law.Refit([new(1e-9, 1, 1), new(-1e-9, 1, 1)], 0.009).Deviation.Should().Be(0.009);
        law.Refit([], 0.009).Should().Be(law);
    }

    private static double[] Parameters(IErrorLaw law) =>
        law is ExcessLaw excess ? [excess.Deviation, excess.Share, excess.MeanExcess] : [law.Deviation];
}
