using TriangleMds.IO;
using TriangleMds.Plots;

namespace TriangleMds.Tests;

/// <summary>The examples of docs/charts.md.</summary>
public class ChartExampleTests : Example
{
    [Fact]
    public void The_report()
    {
        CopySampleData();

        TmdsResult result = Tmds.Embed(DistanceFile.Read("samples/data/cities.csv"), 2);
        HtmlReport.Write("report.html", result, new ReportOptions { Title = "cities.csv" });

        File.ReadAllText("report.html").Should().ContainAll("<h1>cities.csv</h1>", "<td>London</td><td>Paris</td>");
    }

    [Fact]
    public void A_single_chart()
    {
        TmdsResult result = Tmds.Embed(DistanceFile.Read(Cities), 2);

        TmdsChart chart = TmdsCharts.Shepard(result);
        chart.Save("shepard.svg"); // or ToSvg()
        chart.Save("shepard.html"); // or ToHtml()
        Plotly.NET.GenericChart figure = chart.ToPlotly(); // to restyle

        File.ReadAllText("shepard.svg").Should().ContainAll("<svg", ">Fitted</text>");
        File.ReadAllText("shepard.html").Should().Contain(chart.Title);
        Plotly.NET.GenericChart.toFigureJson(figure).Should().Contain("London");
    }
}
