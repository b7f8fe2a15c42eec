using static TriangleMds.Plots.Tests.Examples;

namespace TriangleMds.Plots.Tests;

public class BrowserTests
{
    [Fact]
    public async Task A_full_report_draws_every_chart_offline()
    {
        DistanceMatrix distances = Spoiled(30, dimensions: 4);
        TmdsResult result = Embed(distances, 4);
        var options = new ReportOptions
        {
            Plain = Embed(distances, 4, PlainMethod),
            DimensionChoice = Tmds.ChooseDimension(distances, 5, cancellationToken: Token),
        };

        PageView page = await Browser.Open(HtmlReport.Render(result, options, Token));

        page.Errors.Should().BeEmpty();
        page.Overflows.Should().BeFalse();
        page.Charts.SelectMany(chart => chart.Faults).Should().BeEmpty();
        page.Charts.Select(chart => (chart.Title, chart.Marks, chart.HasScene))
            .Should()
            .Equal(
                ("Plain beside robust", 2 * 30, false),
                ("Map", 30 + 2, false),
                ("Map in 3-D", 0, true),
                ("Shepard diagram", 30 * 29 / 2, false),
                ("Broken triangles", result.Histogram.Count(pairs => pairs > 0), false),
                ("Scree chart", 5 + 1, false)
            );
    }

    [Fact]
    public async Task Markup_stays_text_in_names_hovers_legends_and_tables_on_a_narrow_screen()
    {
        TmdsResult result = Embed(Spoiled(Markup.Length, labels: Markup), 2);
        var options = new ReportOptions { Title = "</title>" + Markup[0], Classes = Markup };

        PageView page = await Browser.Open(HtmlReport.Render(result, options, Token), marksToHover: 2, width: 500);

        page.Errors.Should().BeEmpty();
        page.StrayElements.Should().Be(0);
        page.Overflows.Should().BeFalse();
        page.Heading.Should().Be(options.Title);
        page.Cells.Should().Contain(Markup);
        ChartView map = page.Charts[0];
        ChartView shepard = page.Charts[1];
        map.Names.Should().BeEquivalentTo(Markup);
        map.Legend.Should().Contain(Markup);
        map.Hovers.Should().Contain(Markup).And.Contain($"{Markup[2]} to {Markup[3]}");
        shepard.Hovers.Should().Contain([$"{Markup[0]} to {Markup[1]}", $"{Markup[2]} to {Markup[3]}"]);
    }

    [Fact]
    public async Task Awkward_results_keep_every_mark_in_view()
    {
        List<(TmdsChart Chart, int Marks)> cases = [];
        (DistanceMatrix Distances, int Dimensions)[] inputs =
        [
            (Spoiled(1, wrongPairs: 0), 2),
            (Spoiled(2, wrongPairs: 0), 1),
            (Spoiled(5, unit: 0), 2),
            (Spoiled(14, wrongValue: 1e100), 2),
            (Spoiled(14, unit: 1e-100), 2),
        ];
        foreach ((DistanceMatrix distances, int dimensions) in inputs)
        {
            TmdsResult result = Embed(distances, dimensions);
            cases.Add((TmdsCharts.Map(result), distances.Count + result.Outliers.Count));
            cases.Add((TmdsCharts.SideBySide(result, Embed(distances, dimensions, PlainMethod)), 2 * distances.Count));
            cases.Add((TmdsCharts.Shepard(result), distances.Pairs.Count()));
        }

        PageView page = await Browser.Open(
            Page.Of("Awkward", string.Concat(cases.Select(one => Page.Chart(one.Chart))))
        );

        page.Errors.Should().BeEmpty();
        page.Charts.SelectMany(chart => chart.Faults).Should().BeEmpty();
        page.Charts.Select(chart => chart.Marks).Should().Equal(cases.Select(one => one.Marks));
    }

    [Fact]
    public async Task A_chart_on_a_page_of_its_own_shows_anchors()
    {
        double[][] places = Places(15, 2);
        var options = new TmdsOptions
        {
            Anchors = [.. Enumerable.Range(10, 4).Select(point => new Anchor(point, places[point]))],
        };

        PageView page = await Browser.Open(TmdsCharts.Map(Embed(Spoiled(15), 2, options)).ToHtml());

        page.Errors.Should().BeEmpty();
        ChartView map = page.Charts.Should().ContainSingle().Subject;
        map.Faults.Should().BeEmpty();
        map.Marks.Should().Be(15 + 2 + 4);
        map.Legend.Should().Equal("Rejected pairs", "Anchors");
    }
}
