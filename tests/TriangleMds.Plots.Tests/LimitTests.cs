using static TriangleMds.Plots.Tests.Examples;

namespace TriangleMds.Plots.Tests;

public class LimitTests
{
    // No two points of the unit square are 3 apart, so the first limit is wrong and the others hold.
    private static readonly MeasuredPair[] Limits =
    [
        new(0, 1, 3) { Bound = Bound.AtLeast },
        new(0, 2, 1.5) { Bound = Bound.AtMost },
        new(0, 3, 0.001) { Bound = Bound.AtLeast },
    ];

    private static readonly TmdsResult Result = Embed(
        DistanceMatrix.FromPairs([.. Limits, .. Spoiled(20, wrongPairs: 0).Pairs.Skip(Limits.Length)]),
        2
    );

    [Fact]
    public void The_Shepard_diagram_keeps_limits_apart_from_distances()
    {
        TmdsChart chart = TmdsCharts.Shepard(Result);

        chart.Trace("Kept").Numbers("x").Should().HaveCount(190 - 3);
        chart.Trace("Rejected").Numbers("x").Should().BeEmpty();
        chart.Trace("Kept limits").Numbers("x").Should().Equal(1.5, 0.001);
        chart.Trace("Kept limits")["marker"]!["symbol"]!
            .AsArray()
            .Select(symbol => (string?)symbol)
            .Should()
            .Equal("triangle-left-open", "triangle-right-open");
        chart.Trace("Kept limits").Hovers()[0].Should().Contain("measured at most 1.5");
        chart.Trace("Rejected limits").Hovers().Should().ContainSingle().Which.Should().Contain("measured at least 3");
    }

    [Fact]
    public void A_rejected_limit_is_a_limit_in_the_table_and_on_the_map()
    {
        Report(Result).Should().Contain("<td>Point 0</td><td>Point 1</td><td>at least 3</td>");
        TmdsCharts.Map(Result).Json.Should().Contain("measured at least 3");
    }

    [Fact]
    public void A_wrong_distance_stays_a_distance_beside_a_limit_of_the_same_value()
    {
        TmdsResult result = Embed(
            DistanceMatrix.FromPairs([
                .. Spoiled(20, wrongPairs: 1).Pairs,
                new MeasuredPair(0, 1, 2.5) { Bound = Bound.AtMost },
            ]),
            2
        );

        Report(result).Should().Contain("<td>Point 0</td><td>Point 1</td><td>2.5</td>");
        TmdsCharts.Shepard(result).Trace("Kept limits").Numbers("x").Should().Equal(2.5);
    }
}
