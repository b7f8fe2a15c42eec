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

        page.Overflows.Should().BeFalse();
        page.Charts.SelectMany(chart => chart.Faults).Should().BeEmpty();
        page.Charts.Select(chart => (chart.Title, chart.Marks, chart.HasScene))
            .Should()
            .Equal(
                ("Map", 30 + 2, false),
                ("Map in 3-D", 0, true),
                ("Plain beside robust", 2 * 30, false),
                ("Shepard diagram", 30 * 29 / 2, false),
                ("Broken triangles", result.Histogram.Count(pairs => pairs > 0) + 1, false),
                ("Scree chart", 5 + 1, false)
            );
    }

    [Fact]
    public async Task Markup_stays_text_in_names_hovers_legends_and_tables_on_a_narrow_screen()
    {
        TmdsResult result = Embed(Spoiled(Markup.Length, labels: Markup), 2);
        var options = new ReportOptions { Title = "</title>" + Markup[0], Classes = Markup };

        PageView page = await Browser.Open(HtmlReport.Render(result, options, Token), marksToHover: 2, width: 500);

        page.StrayElements.Should().Be(0);
        page.Overflows.Should().BeFalse();
        page.Heading.Should().Be(options.Title);
        page.Cells.Should().Contain(Markup);
        ChartView map = page.Charts[0];
        ChartView shepard = page.Charts[1];
        map.Names.Should().BeSubsetOf(Markup).And.HaveCountGreaterThan(Markup.Length / 2);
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

        page.Charts.SelectMany(chart => chart.Faults).Should().BeEmpty();
        page.Charts.Select(chart => chart.Marks).Should().Equal(cases.Select(one => one.Marks));
    }

    [Fact]
    public async Task A_crowded_map_names_what_fits_and_shows_the_pairs_of_a_point_that_is_found()
    {
        const int Points = 150;
        double[][] places = Places(Points, 2);
        string[] labels = [.. places.Select((_, point) => $"<i>Town {point}")];
        var options = new TmdsOptions
        {
            Anchors = [.. Enumerable.Range(10, 4).Select(point => new Anchor(point, places[point]))],
        };

        TmdsResult result = Embed(Spoiled(Points, wrongPairs: 8, labels: labels), 2, options);

        PageView page = await Browser.Open(TmdsCharts.Map(result).ToHtml(), search: "<I>town 15");

        ChartView map = page.Charts.Should().ContainSingle().Subject;
        map.Faults.Should().BeEmpty();
        map.Marks.Should().Be(Points + 5 + 4);
        map.Legend.Should().Equal("5 worst of 8 rejected pairs", "Anchors");
        map.Names.Should().Contain(labels[10..14]).And.BeSubsetOf(labels).And.OnlyHaveUniqueItems();
        map.Names.Length.Should().BeInRange(50, Points - 1);
        map.OverlappingNames.Should().Be(0);
        page.Found!.Status.Should().Be("<i>Town 15 has 1 rejected pair.");
        page.Found.Legend.Should().Equal("Rejected pairs of <i>Town 15", "Anchors");
        page.Found.LineX.Should().Equal(result.Coordinates[15, 0], result.Coordinates[14, 0]);
    }
}
