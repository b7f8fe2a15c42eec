using System.Text.Json.Nodes;
using static TriangleMds.Plots.Tests.Examples;

namespace TriangleMds.Plots.Tests;

public class MapTests
{
    private static readonly TmdsResult Result = Embed(Spoiled(20), 2);

    [Fact]
    public void The_map_draws_the_coordinates_on_equal_scales_and_joins_the_rejected_pairs()
    {
        TmdsChart map = TmdsCharts.Map(Result);

        map.Trace("Points").Numbers("x").Should().Equal(Result.Coordinates.Column(0));
        map.Trace("Points").Numbers("y").Should().Equal(Result.Coordinates.Column(1));
        map.Trace("Rejected pairs").Numbers("x").Should().BeEquivalentTo(Result.Coordinates.Column(0).Take(4));
        ((string?)map.Layout()["yaxis"]!["scaleanchor"]).Should().Be("x");
        map.Caption.Should().NotContain("Thinned");
    }

    [Fact]
    public void An_unreliable_point_is_ringed_and_heads_the_reports_table()
    {
        var random = new Random(1);
        DistanceMatrix exact = Spoiled(40, wrongPairs: 0);
        TmdsResult result = Embed(
            DistanceMatrix.FromPairs(
                exact.Pairs.Select(pair => pair.J == 39 ? pair with { Distance = 3 * random.NextDouble() } : pair)
            ),
            2
        );

        TmdsCharts.Map(result).Trace("Unreliable points").Numbers("x").Should().Equal(result.Coordinates[39, 0]);
        Report(result).Should().Contain("<tbody>\n<tr><td>Point 39 (unreliable)</td>");
    }

    [Fact]
    public void A_map_of_one_dimension_is_drawn_against_the_order_of_the_points()
    {
        TmdsChart map = TmdsCharts.Map(Embed(Spoiled(4, dimensions: 1, wrongPairs: 0), 1));

        map.Trace("Points").Numbers("y").Should().Equal(0, 1, 2, 3);
        map.Layout()["yaxis"]!["scaleanchor"].Should().BeNull();
        map.Caption.Should().Contain("one axis");
    }

    [Fact]
    public void A_map_of_many_dimensions_shows_its_first_axes_and_says_so()
    {
        TmdsResult result = Embed(Spoiled(20, dimensions: 5, wrongPairs: 0), 5, PlainMethod);

        TmdsCharts.Map(result).Caption.Should().Contain("first 2 of 5 axes");
        TmdsCharts.Map3D(result).Caption.Should().Contain("first 3 of 5 axes");
        TmdsCharts.Map3D(result).Trace("Points").Numbers("z").Should().Equal(result.Coordinates.Column(2));
    }

    [Fact]
    public void A_flat_map_is_refused_in_3D() =>
        FluentActions
            .Invoking(() => TmdsCharts.Map3D(Result))
            .Should()
            .Throw<ArgumentException>()
            .WithMessage("The map has 2 dimension(s)*");

    [Theory]
    [InlineData(1e100, "e99)")]
    [InlineData(1e-100, "e-101)")]
    public void An_extreme_unit_moves_into_the_axis_title(double unit, string ending)
    {
        TmdsChart map = TmdsCharts.Map(Embed(Spoiled(20, unit: unit), 2));

        ((string?)map.Layout()["xaxis"]!["title"]!["text"]).Should().EndWith(ending);
        map.Trace("Points")
            .Numbers("x")
            .Should()
            .Equal(Result.Coordinates.Column(0), (drawn, usual) => Math.Abs(drawn - (10 * usual)) < 1e-4);
    }

    [Fact]
    public void Each_class_has_its_own_points_and_colour()
    {
        TmdsChart map = TmdsCharts.Map(
            Result,
            [
                .. Enumerable
                    .Range(0, 20)
                    .Select(point =>
                        point < 5 ? "few"
                        : point < 19 ? "many"
                        : ""
                    ),
            ]
        );

        map.Trace("few").Numbers("x").Should().Equal(Result.Coordinates.Column(0).Take(5));
        map.Trace("(no class)").Numbers("x").Should().Equal(Result.Coordinates[19, 0]);
        ((string?)map.Trace("few")["marker"]!["color"]).Should().NotBe((string?)map.Trace("many")["marker"]!["color"]);
    }

    [Fact]
    public void Classes_beyond_the_palette_share_one_look_and_keep_their_names_on_hover()
    {
        TmdsChart map = TmdsCharts.Map(
            Embed(Spoiled(46), 2),
            [.. Enumerable.Range(0, 46).Select(point => $"kind {Math.Min(point, 35)}")]
        );

        map.Trace("kind 35").Numbers("x").Should().HaveCount(11);
        map.Trace("Other classes").Hovers().Should().HaveCount(6).And.OnlyContain(hover => hover.Contains("kind "));
        map.Caption.Should().Contain("30 largest of 36 classes");
    }

    [Fact]
    public void Classes_that_do_not_match_the_points_are_refused()
    {
        FluentActions
            .Invoking(() => TmdsCharts.Map(Result, ["a", "b"]))
            .Should()
            .Throw<ArgumentException>()
            .WithMessage("There are 2 classes for 20 points*");
        FluentActions
            .Invoking(() => TmdsCharts.Map(Result, [.. Enumerable.Repeat("a", 19), null!]))
            .Should()
            .Throw<ArgumentException>()
            .WithMessage("*point 19 is null*");
    }

    [Fact]
    public void A_long_name_is_cut_between_letters_and_a_line_break_becomes_a_space()
    {
        Wording
            .ForChart(string.Concat(Enumerable.Repeat("😀", 100)))
            .Should()
            .Be(string.Concat(Enumerable.Repeat("😀", 59)) + "…");
        Wording.ForChart("a\nb\ud800").Should().Be("a b\ufffd");
    }

    [Fact]
    public void The_plain_map_is_turned_to_match_and_shares_the_axes()
    {
        // Anchors put one of two exact fits in a turned, mirrored and shifted frame.
        double[][] places = Places(20, 2);
        DistanceMatrix exact = Spoiled(20, wrongPairs: 0);
        TmdsResult anchored = Embed(
            exact,
            2,
            new TmdsOptions
            {
                Anchors =
                [
                    .. Enumerable
                        .Range(0, 4)
                        .Select(point => new Anchor(point, places[point][1] + 7, places[point][0])),
                ],
            }
        );

        TmdsChart chart = TmdsCharts.SideBySide(anchored, Embed(exact, 2, PlainMethod));

        JsonNode[] panels = chart.Traces("Points");
        panels.Select(panel => (string?)panel["xaxis"]).Should().Equal("x", "x2");
        panels[1].Numbers("x").Should().Equal(anchored.Coordinates.Column(0));
        panels[0].Numbers("x").Should().Equal(panels[1].Numbers("x"), (left, right) => Math.Abs(left - right) < 1e-4);
        ((string?)chart.Layout()["xaxis2"]!["matches"]).Should().Be("x");
        chart.Caption.Should().Contain("The two agree");
    }

    [Fact]
    public void Two_fits_are_compared_over_the_same_pairs()
    {
        TmdsResult plain = Embed(Result.Distances, 2, PlainMethod);
        double[][] places = plain.Coordinates.ToRowArrays();
        double[] misfits =
        [
            .. Result
                .Distances.Pairs.Select(pair => Math.Abs(pair.Distance - Between(places[pair.I], places[pair.J])))
                .Order(),
        ];

        JsonNode headings = TmdsCharts.SideBySide(Result, plain).Layout()["annotations"]!;

        ((string?)headings[0]!["text"])
            .Should()
            .Be($"Plain: median misfit {Wording.Rough((misfits[94] + misfits[95]) / 2)}");
        ((string?)headings[1]!["text"]).Should().MatchRegex(@"^Robust: median misfit (0|[\d.]+e-\d+)$");
    }

    [Theory]
    [InlineData(9999)]
    [InlineData(1e100)]
    [InlineData(double.MaxValue)]
    public void A_plain_map_that_a_wild_value_blew_up_gets_its_own_scale(double wild)
    {
        DistanceMatrix distances = Spoiled(20, wrongValue: wild);

        TmdsChart chart = TmdsCharts.SideBySide(Embed(distances, 2), Embed(distances, 2, PlainMethod));

        chart.Caption.Should().Contain("its own scale").And.NotContainAny("Infinity", "NaN");
        chart.Layout()["xaxis2"]!["matches"].Should().BeNull();
        chart
            .Traces("Points")
            .SelectMany(panel => panel.Numbers("x"))
            .Should()
            .HaveCount(40)
            .And.OnlyContain(x => Math.Abs(x) < 1e4);
    }

    [Fact]
    public void Results_of_different_points_are_not_compared()
    {
        TmdsResult Named(params string[] labels) => Embed(Spoiled(3, wrongPairs: 0, labels: labels), 2);

        FluentActions
            .Invoking(() => TmdsCharts.SideBySide(Result, Named("a", "b", "c")))
            .Should()
            .Throw<ArgumentException>()
            .WithMessage("The plain result has 3 points in 2-D and the result has 20 in 2-D*");
        FluentActions
            .Invoking(() => TmdsCharts.SideBySide(Named("a", "b", "c"), Named("a", "c", "b")))
            .Should()
            .Throw<ArgumentException>()
            .WithMessage("Point 1 is 'c' in the plain result and 'b' in the result*");
    }

    [Fact]
    public void A_Plotly_chart_holds_the_same_figure_in_Plotlys_types_and_is_the_callers_own()
    {
        TmdsChart map = TmdsCharts.Map(Result);

        Plotly.NET.GenericChart chart = map.ToPlotly();

        JsonNode
            .DeepEquals(JsonNode.Parse(Plotly.NET.GenericChart.toJson(chart)), JsonNode.Parse(map.Json))
            .Should()
            .BeTrue();
        Plotly
            .NET.GenericChart.getLayout(chart)
            .GetPropertyValue("yaxis")
            .Should()
            .BeOfType<Plotly.NET.LayoutObjects.LinearAxis>();
        Plotly
            .NET.GenericChart.toEmbeddedHTML(chart)
            .Contains("plotly.js v", StringComparison.Ordinal)
            .Should()
            .BeTrue("it should work offline too");
        map.ToPlotly().Should().NotBeSameAs(chart);
    }
}
