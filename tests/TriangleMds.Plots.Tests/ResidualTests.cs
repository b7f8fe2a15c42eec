using MathNet.Numerics.Distributions;
using static TriangleMds.Plots.Tests.Examples;

namespace TriangleMds.Plots.Tests;

public class ResidualTests
{
    [Fact]
    public void Bars_and_curve_follow_the_true_noise_in_a_thinned_input()
    {
        TmdsChart chart = TmdsCharts.Residuals(Room.Embed(Room.Ranges(Room.Points(220))));

        double width = (double)chart.Trace("Kept")["width"]!;
        bool IsExpected(double x, double count) =>
            Math.Abs(count - (20_000 * width * Normal.PDF(0, Room.Noise, x)))
            < 0.12 * 20_000 * width * Normal.PDF(0, Room.Noise, 0);
        chart.Trace("Kept").Numbers("x").Should().Equal(chart.Trace("Kept").Numbers("y"), IsExpected);
        chart
            .Trace("Learned distribution")
            .Numbers("x")
            .Should()
            .Equal(chart.Trace("Learned distribution").Numbers("y"), IsExpected);
        chart.Trace("Kept").Numbers("y").Sum().Should().BeInRange(19_900, 20_000);
        chart.Caption.Should().Contain("20,000 of 24,090 values");
    }

    [Fact]
    public void Blocked_paths_stretch_the_long_side_and_the_report_says_what_was_learned()
    {
        TmdsResult result = Room.Embed(Room.Ranges(Room.Points(40), blockedShare: 0.3));

        TmdsChart chart = TmdsCharts.Residuals(result);

        double[] range = chart.Layout()["xaxis"]!.Numbers("range");
        range[0].Should().BeInRange(-1, -0.3);
        range[1].Should().BeInRange(3, 6);
        chart.Trace("Rejected").Numbers("x").Count(x => x > 0).Should().BeGreaterThan(20);
        Report(result)
            .Should()
            .Contain("<h2>Residuals</h2>")
            .And.MatchRegex(@"Errors:</strong> noise 0\.(09|1)\d*; [23]\d% of the values too long")
            .And.Contain("only a little too long cannot be told from noise and is kept")
            .And.MatchRegex(@"(?s)<dt>Noise</dt><dd class=""value"">([\d.]+)</dd>.*</strong> noise \1;");
    }

    [Theory]
    [InlineData(9999)]
    [InlineData(1e100)]
    public void Junk_is_counted_at_the_edge_and_limits_are_left_out(double junk)
    {
        MeasuredPair[] ranges = Room.Ranges(Room.Points(30));
        (ranges[7], ranges[100]) = (ranges[7] with { Distance = junk }, ranges[100] with { Distance = junk });
        ranges[200] = ranges[200] with { Distance = ranges[200].Distance + 0.4, Bound = Bound.AtMost };

        TmdsChart chart = TmdsCharts.Residuals(Room.Embed(ranges));

        chart.Layout()["xaxis"]!.Numbers("range").Should().OnlyContain(end => Math.Abs(end) < 1);
        (chart.Trace("Kept").Numbers("y").Sum() + chart.Trace("Rejected").Numbers("y").Sum()).Should().Be(435 - 3);
        chart.Layout()["annotations"]!.AsArray().Select(label => (string?)label!["text"]).Should().Equal("2 values →");
        chart.Caption.Should().ContainAll("Off the scale: 2 values", "Left out: 1 limit");
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1e-100)]
    public void Exact_data_has_a_chart_of_finite_numbers_that_the_report_leaves_out(double unit)
    {
        TmdsResult result = Embed(Spoiled(20, unit: unit), 2);

        Report(result).Should().NotContain("<h2>Residuals");
        TmdsCharts.Residuals(result).Json.Should().NotContainAny("NaN", "Infinity");
    }

    [Fact]
    public void A_result_without_learned_errors_is_refused_with_the_reason() =>
        FluentActions
            .Invoking(() => TmdsCharts.Residuals(Embed(Spoiled(5), 2, PlainMethod)))
            .Should()
            .Throw<ArgumentException>()
            .WithMessage("*robust method*");
}
