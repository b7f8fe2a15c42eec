using TriangleMds.Model;
using TriangleMds.NonEuclidean;

namespace TriangleMds.Tests;

public class RoutesTests
{
    // Twelve nodes in a room, with a fifth of their paths blocked.
    private static readonly Consensus OfRoom = new()
    {
        IsMoreThanChance = true,
        Redundancy = 32,
        Sharpness = 2,
        OutlierShare = 0.2,
        BrokenShareOfOutliers = 0.3,
        LogOddsOfStructure = -8,
    };

    [Fact]
    public void Sharp_inliers_beside_outliers_that_break_triangles_are_measured() =>
        Choose(OfRoom).Should().Be(new Decision(Route.Measured, Reason.IndependentErrors));

    [Fact]
    public void The_callers_word_outweighs_the_residuals_but_not_a_lack_of_links()
    {
        Consensus refuted = OfRoom with { IsMoreThanChance = false };

        Routes
            .Choose(new Evidence(IsCheckable: true, AreStatedMeasured: true, refuted))
            .Route.Should()
            .Be(Route.Measured);
        Routes
            .Choose(new Evidence(IsCheckable: false, AreStatedMeasured: true, OfRoom))
            .Route.Should()
            .Be(Route.Unchecked);
    }

    [Fact]
    public void Any_one_refutation_makes_a_table()
    {
        (Consensus Consensus, Reason Reason)[] cases =
        [
            (OfRoom with { IsMoreThanChance = false }, Reason.NoConsensus),
            (OfRoom with { IsCurveSure = false }, Reason.UnsureCurve),
            (OfRoom with { BreaksNoTriangle = true }, Reason.TrianglesHold),
            (OfRoom with { LogOddsOfStructure = 5 }, Reason.TrianglesHold),
            (
                OfRoom with
                {
                    Sharpness = -0.5,
                    Correlation = new(0.3, Pairs: 200),
                    LogOddsOfStructure = -15,
                },
                Reason.SmoothMisfit
            ),
            (OfRoom with { Correlation = new(0.8, Pairs: 200) }, Reason.SmoothMisfit),
            (OfRoom with { ShareOfNextAxis = 0.5 }, Reason.SmoothMisfit),
        ];

        cases
            .Select(entry => Choose(entry.Consensus))
            .Should()
            .Equal(cases.Select(entry => new Decision(Route.Table, entry.Reason)));
    }

    [Fact]
    public void The_alike_residuals_of_a_wall_stay_errors_where_the_triangles_say_so()
    {
        Consensus wall = OfRoom with { Correlation = new(0.3, Pairs: 200), LogOddsOfStructure = -15 };

        Choose(wall).Route.Should().Be(Route.Measured);
        Choose(wall with { LogOddsOfStructure = 0 }).Route.Should().Be(Route.Table);
    }

    [Fact]
    public void A_consensus_that_drops_much_to_fit_little_has_not_met_its_burden() =>
        Choose(OfRoom with { Redundancy = 2, OutlierShare = 0.4, LogOddsOfStructure = 0 })
            .Should()
            .Be(new Decision(Route.Table, Reason.ThinEvidence));

    [Theory]
    [InlineData(0.04, 0.45)]
    [InlineData(0.08, 0.3)]
    public void Noisy_clusters_with_much_junk_are_measured_though_the_map_is_no_sharper_than_a_neighbour(
        double noise,
        double junk
    )
    {
        var random = new Random(1);
        Table table = new Table(Layouts.Clusters(120, 4, 0.03, random), random).WithNoise(noise).WithOutliers(junk);

        TmdsResult result = Tmds.Embed(table.Measured, 2);

        result.Fit.Stages[1].Decision.Should().Be(new Decision(Route.Measured, Reason.IndependentErrors));
        Measures.Stress(result.Coordinates, table.Truth).Should().BeLessThan(noise / 4);
    }

    [Fact]
    public void The_larger_errors_of_a_few_far_points_are_no_further_axis()
    {
        for (int seed = 1; seed <= 20; seed++)
        {
            var random = new Random(seed);
            double[][] points = Layouts.Cube(40, 2, random);
            points[0] = [20, 0];
            Table table = new Table(points, random).WithNoise(0.01).WithOutliers(0.1);

            Tmds.Embed(table.Measured, 2).Fit.Stages[1].Decision!.Value.Route.Should().Be(Route.Measured);
        }
    }

    [Fact]
    public void More_evidence_of_errors_never_turns_a_measured_map_into_a_table()
    {
        var random = new Random(1);
        Consensus[] drawn =
        [
            .. Enumerable
                .Range(0, 2000)
                .Select(_ =>
                    OfRoom with
                    {
                        Redundancy = random.Next(100),
                        Sharpness = (4 * random.NextDouble()) - 1,
                        OutlierShare = random.NextDouble() / 2,
                        ShortfallShare = random.NextDouble(),
                        LogOddsOfStructure = random.Next(-12, 6),
                    }
                ),
        ];

        Consensus[] measured = Array.FindAll(drawn, consensus => Choose(consensus).Route == Route.Measured);

        measured.Length.Should().BeInRange(200, 1800);
        measured
            .Select(weaker =>
                weaker with
                {
                    Sharpness = weaker.Sharpness + random.NextDouble(),
                    OutlierShare = weaker.OutlierShare * random.NextDouble(),
                    LogOddsOfStructure = weaker.LogOddsOfStructure - random.NextDouble(),
                }
            )
            .Should()
            .OnlyContain(stronger => Choose(stronger).Route == Route.Measured);
    }

    private static Decision Choose(Consensus consensus) =>
        Routes.Choose(new Evidence(IsCheckable: true, AreStatedMeasured: false, consensus));
}
