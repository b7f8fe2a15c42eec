using TriangleMds.IO;
using TriangleMds.Plots;

namespace TriangleMds.Tests;

/// <summary>The examples of docs/charts.md.</summary>
public class ChartExampleTests : Example
{
    [Fact]
    public void The_report()
    {
        DistanceMatrix distances = DistanceFile.Read(Cities);
        string[] countries = [.. distances.Labels!.Select(city => city == "Paris" ? "France" : "elsewhere")];

        TmdsResult result = Tmds.Embed(distances, 2);
        HtmlReport.Write("report.html", result);

        string html = HtmlReport.Render(
            result,
            new ReportOptions
            {
                Title = "European cities",
                Plain = Tmds.Embed(distances, 2, new TmdsOptions { Method = TmdsMethod.Plain }),
                Classes = countries, // one name for each point
                DimensionChoice = Tmds.ChooseDimension(distances), // adds the scree chart
            }
        );

        File.ReadAllText("report.html").Should().Contain("<td>London</td><td>Paris</td>");
        html.Should().ContainAll("<h1>European cities</h1>", "Plain beside robust", "elsewhere");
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
