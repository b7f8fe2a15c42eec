using TriangleMds.Distances;
using TriangleMds.Model;

namespace TriangleMds.Tests;

public class ScaleModelTests
{
    [Fact]
    public void The_scale_is_one_for_a_typical_link_and_follows_length_weight_and_count()
    {
        var links = new Links(PairLayout.Dense(3), [1, 1, 1]) { Weights = [0.25, 1, 0.25], Counts = [4, 4, 1] };
        var scale = new ScaleModel
        {
            Growth = 0.5,
            TypicalWeight = 0.25,
            TypicalCount = 4,
            AveragingShare = 1,
        };

        scale.At(links, 0, 1).Should().Be(1);
        scale.At(links, 0, 3).Should().Be(2, "half of the error is in proportion to the length");
        scale.At(links, 1, 1).Should().Be(0.5, "four times the weight is a quarter of the variance");
        scale.At(links, 2, 1).Should().Be(2, "one reading has four times the variance of the mean of four");
        default(ScaleModel).At(links, 2, 3).Should().Be(1);
    }

    [Fact]
    public void Weights_and_counts_are_candidates_only_if_they_vary()
    {
        ScaleModel.Candidates([2, 2, 2], [5, 5, 5]).Should().OnlyContain(scale => !scale.VariesByLink);
        ScaleModel
            .Candidates([1, 2, 9], [5, 5, 5])
            .Select(scale => scale.TypicalWeight)
            .Distinct()
            .Should()
            .Equal(0, 2);
        ScaleModel.Candidates([], [1, 5, 9]).Select(scale => scale.AveragingShare).Distinct().Should().Equal(0, 1);
    }

    [Theory]
    [InlineData(0, 0.04)]
    [InlineData(0.01, 0.04)]
    [InlineData(0.09, 0.001)]
    public void The_mean_of_n_readings_has_the_shared_variance_and_an_nth_of_the_rest(double shared, double averaging)
    {
        NoiseModel typical = NoiseModel.Gaussian(Math.Sqrt(shared + (averaging / 5))) with
        {
            Scale = new ScaleModel { TypicalCount = 5 },
            ReadingVariance = averaging,
        };
        int[] counts = [1, 2, 5, 200];

        NoiseModel noise = typical.WithAveraging();

        Maps.WorstGap(
                counts.Select(count => noise.Sigma * noise.Scale.OfCount(count)),
                counts.Select(count => Math.Sqrt(shared + (averaging / count)))
            )
            .Should()
            .BeLessThan(1e-12);
        noise.ReadingSigma.Should().BeApproximately(Math.Sqrt(shared + averaging), 1e-12);
    }
}
