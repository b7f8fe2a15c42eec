using TriangleMds.Estimation;
using TriangleMds.Model;

namespace TriangleMds.Tests;

public class BiasRestartTests
{
    private const double Sigma = 0.01;

    [Theory]
    [InlineData(3)]
    [InlineData(10)]
    public void The_delay_of_an_anchor_or_a_joint_point_is_found_and_no_other_bias_moves(int delayed)
    {
        double[] biases = Restart(point => point == delayed ? 0.3 : 0, BiasKind.PerPoint)!.Biases.ToArray();

        biases[delayed].Should().BeApproximately(0.3, Sigma);
        biases.Where((_, point) => point != delayed).Should().AllBeEquivalentTo(0.0);
    }

    [Fact]
    public void Noise_alone_moves_no_bias() => Restart(_ => 0, BiasKind.PerPoint).Should().BeNull();

    [Fact]
    public void A_common_bias_is_left_alone() =>
        Restart(point => point == 3 ? 0.3 : 0, BiasKind.Common).Should().BeNull();

    private static Configuration? Restart(Func<int, double> delay, BiasKind bias)
    {
        var random = new Random(1);
        Survey survey = Surveys.Anchored(12, 20, random).WithNoise(Room.Noise(random, Sigma)).WithBiases(delay);
        Problem problem = survey.ToProblem(bias);
        Hypothesis truth = Models.Map(survey.Points, new GaussianDistribution(Sigma));
        return BiasRestart.Apply(problem, Estimate.From(truth with { Points = truth.Points.WithBias(true) }, problem));
    }
}
