using System.Text.Json.Nodes;
using MathNet.Numerics.LinearAlgebra;
using static TriangleMds.Plots.Tests.Examples;

namespace TriangleMds.Plots.Tests;

public class OrdinationFigureTests
{
    private static readonly TmdsOptions Ordinal = new() { Method = TmdsMethod.Plain, Fit = FitKind.Ordinal };

    // The corners of a 4 by 2 by 1 box, and its centre. Its axes scatter 32, 8 and 2.
    private static readonly DistanceMatrix Box = DistanceMatrix.FromPoints(
        [.. Enumerable.Range(0, 8).Select(k => new double[] { 4 * (k & 1), k & 2, (k & 4) / 4 }), [2, 1, 0.5]],
        labels: [.. "abcdefghi".Select(letter => $"{letter}")]
    );

    private static readonly ClassicalScalingResult Pcoa = ClassicalScaling.Fit(Box, 3);
    private static readonly string[] OneClass = [.. Enumerable.Repeat("box", 9)];

    [Fact]
    public void A_pcoa_shows_the_chosen_axes_with_their_shares()
    {
        var svg = new Svg(TmdsCharts.Map(Pcoa, Box, options: new() { Axes = (3, 1) }));

        svg.Texts.Select(text => text.Text).Should().Contain(["PCoA3 (4.8%)", "PCoA1 (76.2%)"]);
        svg.Dots(Svg.Kept)
            .Select(svg.ValuesAt)
            .Should()
            .Equal(Pcoa.Coordinates.ToRowArrays(), (dot, row) => Between(dot, [row[2], row[0]]) < 0.02);
    }

    [Theory]
    [InlineData(1, 4)]
    [InlineData(0, 1)]
    [InlineData(2, 2)]
    public void Axes_that_the_map_lacks_are_refused(int x, int y) =>
        FluentActions
            .Invoking(() => TmdsCharts.Map(Pcoa, Box, options: new() { Axes = (x, y) }))
            .Should()
            .Throw<ArgumentException>()
            .WithMessage("*two different axes from 1 to 3*");

    [Fact]
    public void An_nmds_states_its_stress_and_may_leave_out_the_names()
    {
        TmdsResult result = Embed(Box, 2, Ordinal);

        var named = new Svg(TmdsCharts.Map(result));
        var bare = new Svg(TmdsCharts.Map(result, null, new() { ShowsNames = false }));

        named
            .Texts.Select(text => text.Text)
            .Should()
            .Contain(["NMDS1", "NMDS2", FormattableString.Invariant($"Stress {result.Stress:F3}")]);
        named.Names.Should().NotBeEmpty();
        bare.Names.Should().BeEmpty();
    }

    [Fact]
    public void A_hull_is_a_dashed_empty_line_round_the_outer_points()
    {
        TmdsChart chart = TmdsCharts.Map(Pcoa, Box, OneClass, new() { Outline = ClassOutline.Hull });

        JsonNode hull = Outlines(chart).Single();
        double[][] corners = Positions(hull);
        corners
            .Should()
            .OnlyContain(corner => Between(corner.Select(Math.Abs).ToArray(), new double[] { 2, 1 }) < 1e-6);
        corners.Zip(corners.Skip(1), Between).Sum().Should().BeApproximately(12, 1e-6);
        hull["fill"].Should().BeNull();
        new Svg(chart).Shapes("polyline", "stroke-dasharray").Should().ContainSingle();
    }

    [Fact]
    public void An_ellipse_is_that_of_the_class_covariance()
    {
        TmdsChart chart = TmdsCharts.Map(Pcoa, Box, OneClass, new() { Outline = ClassOutline.Ellipse });

        // The variances are 32 / 8 and 8 / 8.
        Positions(Outlines(chart).Single())
            .Select(at => (at[0] * at[0] / 4) + (at[1] * at[1]))
            .Should()
            .OnlyContain(square => Math.Abs(square + (2 * Math.Log(0.05))) < 1e-3);
    }

    [Fact]
    public void Small_classes_and_points_without_one_have_no_outline()
    {
        string[] classes = ["", "", "", "NA", "NA", "NA", "one", "two", "two"];

        Outlines(TmdsCharts.Map(Pcoa, Box, classes, new() { Outline = ClassOutline.Ellipse })).Should().BeEmpty();
    }

    [Fact]
    public void Ten_classes_have_ten_shapes_and_thirty_have_thirty_looks()
    {
        TmdsResult result = Embed(Spoiled(30, wrongPairs: 0), 2);

        JsonNode[] traces = TmdsCharts.Map(result, [.. Enumerable.Range(10, 30).Select(k => $"{k}")]).Traces();

        (string?, string?)[] looks =
        [
            .. traces.Select(trace => ((string?)trace["marker"]!["symbol"], (string?)trace["marker"]!["color"])),
        ];
        looks.Should().HaveCount(30).And.OnlyHaveUniqueItems();
        looks.Take(10).Select(look => look.Item1).Should().OnlyHaveUniqueItems();
    }

    [Fact]
    public void The_rows_and_columns_of_a_rectangle_have_two_kinds_of_mark()
    {
        TmdsChart chart = TmdsCharts.Map(
            Embed(
                DistanceMatrix.FromRectangle(
                    new double[,]
                    {
                        { 1, 2 },
                        { 2, 2 },
                        { 3, 1 },
                    }
                ),
                2
            )
        );

        chart.Trace("Rows").Numbers("x").Should().HaveCount(3);
        chart.Trace("Columns").Numbers("x").Should().HaveCount(2);
        ((string?)chart.Trace("Columns")["marker"]!["symbol"]).Should().Be("diamond-open");
    }

    [Fact]
    public void Arrows_point_where_their_variables_rise_and_are_as_long_as_their_correlations()
    {
        // The second variable is half the second axis, and half one that is not drawn.
        Matrix<double> map = Pcoa.Coordinates;
        Matrix<double> variables = Matrix<double>.Build.DenseOfColumnVectors(
            map.Column(0),
            -map.Column(1) + (2 * map.Column(2))
        );
        ClassicalScalingResult flat = ClassicalScaling.Fit(Box, 2, Token);
        ArrowsResult fit = Arrows.Fit(map.RemoveColumn(2), variables, ["right", "down"], cancellationToken: Token);

        TmdsChart chart = TmdsCharts.Map(flat, Box, options: new() { Arrows = fit.Arrows, ShowsNames = false });

        double[][] tips = Positions(chart.Trace(""));
        double length = tips[0][0];
        length.Should().BePositive();
        Between(tips[0], [length, 0]).Should().BeLessThan(1e-6);
        Between(tips[1], [0, -length * Math.Sqrt(0.5)]).Should().BeLessThan(1e-6);
        new Svg(chart).Names.Select(name => name.Text).Should().Equal("right", "down");
    }

    [Fact]
    public void The_steps_of_an_ordinal_shepard_diagram_give_the_stress()
    {
        TmdsResult result = Embed(Spoiled(15, dimensions: 5, wrongPairs: 0), 2, Ordinal);

        TmdsChart chart = TmdsCharts.Shepard(result);

        double[][] steps = Positions(chart.Trace("Step curve"));
        double[][] dots = Positions(chart.Trace("Kept"));
        double misfit = dots.Sum(dot => Math.Pow(dot[1] - steps.Last(step => step[0] <= dot[0])[1], 2));
        steps.Select(step => step[1]).Should().BeInAscendingOrder();
        Math.Sqrt(misfit / dots.Sum(dot => dot[1] * dot[1])).Should().BeApproximately(result.Stress, 1e-5);
    }

    [Fact]
    public async Task A_report_with_tests_and_arrows_keeps_markup_as_text()
    {
        TmdsResult result = Embed(Spoiled(30, dimensions: 3, wrongPairs: 0), 3, Ordinal);
        string[] classes = [.. Enumerable.Range(0, 30).Select(point => Markup[point % 10])];
        var options = new ReportOptions
        {
            Classes = classes,
            Groups = Groups.Compare(result, [Markup[11], .. classes[1..]], cancellationToken: Token),
            Map = new()
            {
                Outline = ClassOutline.Hull,
                Arrows = Arrows
                    .Fit(result.Coordinates, result.Coordinates, Markup[..3], cancellationToken: Token)
                    .Arrows,
            },
        };

        PageView page = await Browser.Open(HtmlReport.Render(result, options, Token));

        page.StrayElements.Should().Be(0);
        page.Charts.SelectMany(chart => chart.Faults).Should().BeEmpty();
        page.Charts[0].Names.Should().Contain(Markup[..2]);
        page.Cells.Should().Contain(Markup[..10]);
    }

    private static IEnumerable<JsonNode> Outlines(TmdsChart chart) =>
        chart.Traces().Where(trace => trace["line"]?["dash"] is not null);

    private static double[][] Positions(JsonNode trace) =>
        [.. trace.Numbers("x").Zip(trace.Numbers("y"), (x, y) => new[] { x, y })];
}
