using MathNet.Numerics.Distributions;
using static System.FormattableString;

namespace TriangleMds.Tests;

public class LearnedErrorsTests
{
    [Theory]
    [InlineData(0.6, "long")]
    [InlineData(-0.6, "short")]
    public void Blocked_paths_are_reported_in_the_unit_of_the_values(double excess, string side)
    {
        var random = new Random(1);

        TmdsResult result = Room.Noisy(60, random)
            .WithWrong(0.3, value => value + (excess * Exponential.Sample(random, 1)), random)
            .Embed();

        LearnedErrors errors = result.Errors!;
        errors.Noise.Should().BeApproximately(0.1, 0.012);
        errors.ExcessShare.Should().BeApproximately(0.3, 0.05);
        errors.MeanExcess.Should().BeApproximately(excess, 0.1);
        errors
            .ToString()
            .Should()
            .Be(
                Invariant($"noise {errors.Noise:G2}; {100 * errors.ExcessShare:0}% of the values too {side}, ")
                    + Invariant($"by {Math.Abs(errors.MeanExcess):G2} on average")
            );
        result.ToString().Should().Contain(errors.ToString());
        (Enumerable.Range(-1000, 2001).Sum(k => errors.Density(0.01 * k)) * 0.01)
            .Should()
            .BeApproximately(1 - errors.JunkShare, 1e-3);
    }

    [Fact]
    public void Plain_noise_is_reported_alone_with_its_normal_density()
    {
        LearnedErrors errors = Room.Noisy(60, new Random(2)).Embed().Errors!;

        errors.ToString().Should().MatchRegex(@"^noise 0\.(09[5-9]|1)$");
        (errors.ExcessShare, errors.MeanExcess).Should().Be((0, 0));
        (errors.Density(0.05) / Normal.PDF(0, 0.1, 0.05)).Should().BeApproximately(1, 0.05);
    }

    [Fact]
    public void Exact_values_have_no_noise_and_their_outliers_are_unrelated_values()
    {
        Tmds.Embed(Table.Cube(40, 2, 3).Truth, 2).Errors!.ToString().Should().Be("no noise");
        Tmds.Embed(Table.Cube(40, 2, 3).WithOutliers(0.2).Measured, 2)
            .Errors!.ToString()
            .Should()
            .Be("no noise; 20% of the values unrelated to the map");
    }

    [Fact]
    public void Heavy_tails_and_noise_that_grows_are_named()
    {
        var random = new Random(4);

        Survey
            .Exact(Room.Nodes(50, random))
            .WithNoise(value => StudentT.Sample(random, value, 0.05, 3))
            .Embed()
            .Errors!.ToString()
            .Should()
            .Contain("with heavy tails");
        Tmds.Embed(Table.Cube(50, 2, 4).WithNoise(0.02).Measured, 2)
            .Errors!.ToString()
            .Should()
            .Contain("more at longer ones");
    }

    [Theory]
    [InlineData(TmdsMethod.Plain, FitKind.Ratio, 2)]
    [InlineData(TmdsMethod.Paper, FitKind.Ratio, 2)]
    [InlineData(TmdsMethod.Robust, FitKind.Ordinal, 2)]
    [InlineData(TmdsMethod.Robust, FitKind.Ratio, 6)]
    public void Nothing_is_reported_without_a_robust_ratio_fit_that_holds(
        TmdsMethod method,
        FitKind fit,
        int dimensions
    ) =>
        Tmds.Embed(
                Table.Cube(30, dimensions, 5).WithNoise(0.01).Measured,
                2,
                new TmdsOptions { Method = method, Fit = fit }
            )
            .Errors.Should()
            .BeNull();
}
