using System.Text.Json.Nodes;
using static TriangleMds.Plots.Tests.Examples;

namespace TriangleMds.Plots.Tests;

public class DiagnosticChartTests
{
    [Fact]
    public void The_Shepard_diagram_puts_each_pair_with_the_kept_or_the_rejected()
    {
        TmdsResult result = Embed(Spoiled(20), 2);

        TmdsChart chart = TmdsCharts.Shepard(result);

        chart.Trace("Rejected").Numbers("x").Should().Equal(2.5, 2.5);
        chart.Trace("Rejected").Numbers("y").Should().Equal(result.Outliers.Select(pair => pair.Fitted));
        chart
            .Trace("Kept")
            .Numbers("x")
            .Should()
            .HaveCount(190 - 2)
            .And.Equal(chart.Trace("Kept").Numbers("y"), (measured, fitted) => Math.Abs(measured - fitted) < 1e-4);
        chart.Caption.Should().NotContainAny("Thinned", "off the scale");
    }

    [Fact]
    public void A_good_repeat_of_a_rejected_pair_is_drawn_as_kept()
    {
        DistanceMatrix exact = Spoiled(20, wrongPairs: 0);

        TmdsChart chart = TmdsCharts.Shepard(
            Embed(DistanceMatrix.FromPairs([.. exact.Pairs, new MeasuredPair(0, 1, 2.5)]), 2)
        );

        chart.Trace("Rejected").Numbers("x").Should().Equal(2.5);
        chart.Trace("Kept").Numbers("x").Should().HaveCount(190).And.Contain(exact[0, 1]);
    }

    [Theory]
    [InlineData(9999, "measured 9999")]
    [InlineData(1e100, "measured 1e+100")]
    public void A_wild_value_stands_at_the_edge_with_its_true_size_on_hover(double wild, string hover)
    {
        TmdsChart chart = TmdsCharts.Shepard(Embed(Spoiled(20, wrongValue: wild), 2));

        double longestKept = chart.Trace("Kept").Numbers("x").Max();
        chart
            .Trace("Rejected")
            .Numbers("x")
            .Should()
            .HaveCount(2)
            .And.OnlyContain(x => x > longestKept && x < 2 * longestKept);
        chart.Trace("Rejected").Hovers().Should().OnlyContain(text => text.Contains(hover));
        chart.Caption.Should().Contain("2 values off the scale");
    }

    [Fact]
    public void The_histogram_of_the_spoiled_cities_is_split_at_the_reference_threshold()
    {
        var distances = DistanceMatrix.FromSquare(
            TriangleMds.Tests.SharedData.ReadTable("sgb128/matrix-10pct-outliers.csv")
        );

        TmdsChart chart = TmdsCharts.Histogram(Embed(distances, 2, new TmdsOptions { Method = TmdsMethod.Paper }));

        chart.Trace("All pairs").Numbers("y").Should().StartWith([1, 7, 39, 84, 163]);
        chart.Trace("Rejected").Numbers("y").Sum().Should().Be(808);
        ((string?)chart.Layout()["annotations"]![0]!["text"]).Should().Be("φ = 23");
    }

    [Fact]
    public void The_histogram_has_a_log_axis_and_a_line_after_the_threshold()
    {
        TmdsResult result = Embed(Spoiled(20), 2);

        TmdsChart chart = TmdsCharts.Histogram(result);

        JsonNode layout = chart.Layout();
        ((string?)layout["yaxis"]!["type"]).Should().Be("log");
        ((double)layout["shapes"]![0]!["x0"]!).Should().Be(result.Threshold + 0.5);
        chart.Trace("Rejected").Numbers("x").Should().Equal(18);
        chart.Trace("All pairs").Numbers("y").Sum().Should().Be(190);
    }

    [Fact]
    public void The_histogram_paints_as_rejected_what_was_rejected_and_not_what_is_above_the_threshold()
    {
        TmdsResult result = Room.Embed(Room.Ranges(Room.Points(40), blockedShare: 0.3));

        TmdsChart chart = TmdsCharts.Histogram(result);

        result.Histogram.Skip(result.Threshold!.Value + 1).Sum().Should().NotBe(result.Outliers.Count);
        chart.Trace("Rejected").Numbers("y").Sum().Should().Be(result.Outliers.Count);
    }

    [Fact]
    public void The_histogram_of_clean_data_has_no_threshold()
    {
        TmdsChart chart = TmdsCharts.Histogram(Embed(Spoiled(20, wrongPairs: 0), 2));

        chart.Layout()["shapes"].Should().BeNull();
        chart.Caption.Should().Contain("No triangle");
    }

    [Fact]
    public void A_result_without_a_histogram_is_refused_with_the_reason() =>
        FluentActions
            .Invoking(() => TmdsCharts.Histogram(Embed(Spoiled(5), 2, PlainMethod)))
            .Should()
            .Throw<ArgumentException>()
            .WithMessage("*plain method*");

    [Theory]
    [InlineData(5, "Beyond 3 dimensions")]
    [InlineData(3, "may have more")]
    public void The_scree_chart_marks_the_chosen_dimension(int tried, string caption)
    {
        DimensionChoice choice = Tmds.ChooseDimension(Spoiled(30, dimensions: 3), tried, cancellationToken: Token);

        TmdsChart chart = TmdsCharts.Scree(choice);

        chart.Traces()[0].Numbers("y").Should().Equal(choice.Stress);
        chart.Trace("Chosen: 3-D").Numbers("x").Should().Equal(3);
        chart.Caption.Should().Contain(caption);
    }
}
