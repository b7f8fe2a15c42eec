using TriangleMds.Estimation;
using TriangleMds.Model;

namespace TriangleMds.Tests;

public class RobustMethodTests
{
    [Fact]
    public void An_exact_table_needs_one_start_no_race_and_no_EM()
    {
        Fit fit = Tmds.Embed(Table.Cube(30, 2, 1).WithOutliers(0.1).Measured, 2).Fit;

        Stops(fit)
            .Should()
            .Equal(
                (Stage.Search, StopReason.Exact),
                (Stage.Race, StopReason.Skipped),
                (Stage.Estimation, StopReason.Exact)
            );
        fit.Misfit.Should().Be(Misfit.Noise);
    }

    [Fact]
    public void A_noisy_table_is_found_twice_raced_and_estimated()
    {
        Fit fit = Tmds.Embed(Table.Cube(30, 2, 1).WithNoise(0.01).WithOutliers(0.1).Measured, 2).Fit;

        Stops(fit)
            .Should()
            .Equal(
                (Stage.Search, StopReason.Accepted),
                (Stage.Race, StopReason.Accepted),
                (Stage.Estimation, StopReason.Converged)
            );
        fit.Stages.Select(stage => stage.Score?.Kind)
            .Should()
            .Equal(ScoreKind.Penalized, null, ScoreKind.Predictive, ScoreKind.Predictive);
        fit.Misfit.Should().Be(Misfit.Noise);
        fit.Leaves.Should().BeNull();
    }

    [Fact]
    public void A_large_table_is_searched_on_a_pilot_and_estimated_whole()
    {
        Fit fit = Tmds.Embed(Table.Cube(200, 2, 1).WithNoise(0.01).WithOutliers(0.05).Measured, 2).Fit;

        fit.Stages[0].Points.Should().BeLessThan(50);
        (fit.Stages[^1].Stage, fit.Stages[^1].Points).Should().Be((Stage.Estimation, 200));
    }

    [Fact]
    public void Many_tags_are_searched_and_estimated_on_samples_and_then_all_located()
    {
        Survey survey = Room.Tags(8, 1000, 0.2, new Random(1));

        Fit fit = survey.Embed().Fit;

        fit.Stages.Select(stage => stage.Stage)
            .Should()
            .Equal(Stage.Search, Stage.Decision, Stage.Race, Stage.Estimation);
        fit.Stages[0].Points.Should().BeLessThan(300);
        fit.Stages[^1].Points.Should().BeInRange(500, 999);
        fit.Stages[^1].Stop.Should().Be(StopReason.Converged);
        survey.Unknowns.Should().OnlyContain(tag => fit.IsLocatedLeaf(tag));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.1)]
    public void A_table_of_more_dimensions_is_searched_once_and_fitted_by_least_squares(double outliers)
    {
        Fit fit = Tmds.Embed(Table.Cube(50, 4, 1).WithOutliers(outliers).Measured, 2).Fit;

        fit.Stages.Select(stage => stage.Stage).Should().Equal(Stage.Search, Stage.Decision, Stage.LeastSquares);
        fit.Stages[1].Decision!.Value.Route.Should().Be(Route.Table);
        fit.Misfit.Should().Be(Misfit.Structure);
        fit.Noise.Should().BeNull();
    }

    [Fact]
    public void A_table_with_no_link_to_spare_is_fitted_unchecked()
    {
        Fit fit = Tmds.Embed(Table.Cube(3, 2, 1).Measured, 2).Fit;

        Stops(fit).Should().Equal((Stage.LeastSquares, StopReason.Converged));
        fit.Misfit.Should().Be(Misfit.Unchecked);
    }

    /// <summary>
    /// A narrow core and a long excess describe such values well, though no map says anything of them.
    /// </summary>
    [Theory]
    [InlineData(15, 0)]
    [InlineData(40, 0)]
    [InlineData(15, 4)]
    [InlineData(40, 4)]
    public void Skewed_random_values_are_not_taken_for_blocked_ranges(int points, int anchors)
    {
        for (int seed = 1; seed <= 3; seed++)
        {
            var random = new Random(seed);
            double[,] values = Inputs.Symmetric(points, (_, _) => Math.Exp(5 * random.NextDouble()));
            Anchor[] known = [.. Room.Nodes(anchors, random).Select((position, point) => new Anchor(point, position))];

            Tmds.Embed(values, 2, new TmdsOptions { Anchors = known })
                .Reliability.Should()
                .NotBe(Reliability.Consistent);
        }
    }

    private static IEnumerable<(Stage, StopReason)> Stops(Fit fit) =>
        fit.Stages.Where(stage => stage.Stage != Stage.Decision).Select(stage => (stage.Stage, stage.Stop));
}
