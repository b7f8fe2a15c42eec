using CsCheck;
using TriangleMds.Tests;
using static TriangleMds.Plots.Tests.Examples;

namespace TriangleMds.Plots.Tests;

public class ThinningTests
{
    [Fact]
    public void Picks_are_distinct_in_range_and_as_many_as_allowed() =>
        Gen.Select(Gen.OneOf(Gen.Int[0, 300], Gen.Int[0, int.MaxValue]), Gen.Int[1, 200])
            .Check(
                (count, most) =>
                {
                    int[] picks = Thinning.Pick(count, most);
                    picks
                        .Should()
                        .HaveCount(Math.Min(count, most))
                        .And.BeInAscendingOrder()
                        .And.OnlyHaveUniqueItems()
                        .And.NotContain(pick => pick < 0 || pick >= count);
                }
            );

    [Fact]
    public void Picks_do_not_fall_in_step_with_a_grid() =>
        Thinning
            .Pick(10_000, 1_000)
            .CountBy(pick => pick % 10)
            .Should()
            .HaveCount(10)
            .And.OnlyContain(column => column.Value > 50);

    [Fact]
    public void Many_rejected_pairs_are_thinned_and_the_worst_stays()
    {
        var random = new Random(1);
        TmdsResult result = Embed(
            DistanceMatrix.FromPoints(Places(160, 2), (a, b) =>
                Between(a, b) + (random.Next(8) == 0 ? 1 + random.NextDouble() : 0)
            ),
            2
        );

        TmdsChart map = TmdsCharts.Map(result);
        TmdsChart shepard = TmdsCharts.Shepard(result);

        map.Traces().Single(trace => (string?)trace["mode"] == "lines").Numbers("x").Should().HaveCount(2 * 5);
        map.Caption.Should().Contain("5 worst of");
        shepard
            .Trace("Rejected")
            .Numbers("x")
            .Should()
            .HaveCountLessThan(result.Outliers.Count)
            .And.StartWith(result.Outliers[0].Measured);
        shepard
            .Trace("Kept")
            .Numbers("x")
            .Should()
            .Equal(shepard.Trace("Kept").Numbers("y"), (measured, fitted) => Math.Abs(measured - fitted) < 1e-3);
        shepard
            .Caption.Should()
            .MatchRegex("Thinned: [0-9,]+ of [0-9,]+ kept pairs and [0-9,]+ of [0-9,]+ rejected pairs");
    }

    [Fact]
    public void A_list_of_200000_points_gives_a_small_report_that_says_it_is_thinned()
    {
        const int Points = 200_000;
        IEnumerable<MeasuredPair> chain = Enumerable
            .Range(1, Points - 1)
            .Select(point => new MeasuredPair(point - 1, point, 1));
        TmdsResult result = Embed(DistanceMatrix.FromPairs(chain), 2, PlainMethod with { MaxIterations = 1 });

        string report = Report(
            result,
            new ReportOptions { Plain = result, Classes = [.. Enumerable.Range(0, Points).Select(point => $"{point}")] }
        );

        report.Length.Should().BeLessThan(4_000_000);

        // No point of a chain is fixed, and the ringed ones are drawn besides the sample.
        report.Should().MatchRegex("5,[0-3][0-9]{2} of 200,000 points");
        string[] notes = ["1,500 of 200,000 points", "5,000 of 199,999 kept pairs", "first 5,000 of 200,000"];
        notes.Should().OnlyContain(note => report.Contains(note));
    }
}
