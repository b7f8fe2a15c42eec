using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace TriangleMds.Tool.Tests;

public partial class ReportTests : Workspace
{
    private const double Drawn = 1e-4;

    [Theory]
    [InlineData("d.csv --place new.csv")]
    [InlineData("clean.csv --method classical")]
    public void The_report_draws_the_map_in_the_frame_of_the_reference(string arguments)
    {
        Write("r.csv", new[] { 9, 3, 5, 12 }.Select(i => Row($"p{i}", Moved(Truth[i]))));
        Write("new.csv", Row("q", Truth.Select(point => Between(point, [40, 60]))));
        Succeed($"embed {arguments} --align r.csv --align-scale --out out");

        // Beside a plain fit, the map is the last of its chart.
        JsonNode[] maps =
        [
            .. Charts()
                .Select(traces => traces.LastOrDefault(trace => (string?)trace["name"] == "Points"))
                .OfType<JsonNode>(),
        ];
        maps.Should()
            .NotBeEmpty()
            .And.AllSatisfy(map =>
                Positions(map)
                    .Zip(Truth.Select(Moved), Between)
                    .Should()
                    .HaveCount(20)
                    .And.OnlyContain(gap => gap < Drawn)
            );
    }

    [Fact]
    public void The_report_draws_new_points_where_they_are_and_keeps_their_labels_as_text()
    {
        Write("r.csv", Truth.Select((point, i) => Row($"p{i}", Moved(point))));
        Write("new.csv", Row("<b>q", Truth.Select(point => Between(point, [40, 60]))));
        Succeed("embed d.csv --align r.csv --align-scale --place new.csv --out out");

        JsonNode placed = Charts().SelectMany(traces => traces).Single(trace => (string?)trace["name"] == "New points");
        Between(Positions(placed).Single(), Moved([40, 60])).Should().BeLessThan(Drawn);
        ((string?)placed["text"]![0]).Should().Be("&#60;b&#62;q");
    }

    [Fact]
    public void Classical_scaling_has_a_report_with_classes_and_eigenvalues()
    {
        // The corners of a 4 by 2 rectangle scatter 16 along one axis and 4 along the other.
        Write("corners.csv", "a,0,0", "b,4,0", "c,4,2", "d,0,2");
        Write("sides.csv", "label,class", "a,left", "b,right", "c,right", "d,left");
        Succeed("embed corners.csv --points --method classical --classes sides.csv --out out");

        Read("out/report.html")
            .Should()
            .ContainAll("classical scaling", "<td>x1</td><td>16</td><td>80%</td>", "<td>x2</td><td>4</td><td>20%</td>");
        Charts().Single().Select(trace => (string?)trace["name"]).Should().Equal("left", "right");
    }

    private static double[] Moved(double[] point) => [(3 * point[1]) + 10, 3 * point[0]];

    private static IEnumerable<double[]> Positions(JsonNode trace) =>
        trace["x"]!.AsArray().Zip(trace["y"]!.AsArray(), (x, y) => new[] { (double)x!, (double)y! });

    [GeneratedRegex("</div><script type=\"application/json\">(.*?)</script>")]
    private static partial Regex ChartData();

    private IEnumerable<JsonNode[]> Charts() =>
        ChartData()
            .Matches(Read("out/report.html"))
            .Select(chart => JsonNode.Parse(chart.Groups[1].Value)!["data"]!.AsArray().OfType<JsonNode>().ToArray());
}
