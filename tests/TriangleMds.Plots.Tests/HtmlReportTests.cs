using System.Text.RegularExpressions;
using static TriangleMds.Plots.Tests.Examples;

namespace TriangleMds.Plots.Tests;

public partial class HtmlReportTests
{
    private static readonly TmdsResult Result = Embed(Spoiled(20, wrongValue: 12345.6), 2);

    [Fact]
    public void The_report_lists_the_worst_pairs_and_puts_their_points_first()
    {
        string report = Report(Result);

        report
            .Should()
            .ContainAll("20 points in 2 dimensions", "Consistent", "<td>Point 0</td><td>Point 1</td><td>12,346</td>");
        string[] points = report[report.IndexOf("class=\"points\"", StringComparison.Ordinal)..].Split("<tr><td>")[1..];
        points
            .Take(4)
            .Select(row => row.Split("</td>")[0])
            .Should()
            .BeEquivalentTo("Point 0", "Point 1", "Point 2", "Point 3");
    }

    [Theory]
    [InlineData(TmdsMethod.Robust, FitKind.Ratio, true)]
    [InlineData(TmdsMethod.Paper, FitKind.Ratio, true)]
    [InlineData(TmdsMethod.Plain, FitKind.Ratio, false)]
    [InlineData(TmdsMethod.Robust, FitKind.Ordinal, false)]
    public void The_histogram_is_there_only_where_triangles_were_counted(TmdsMethod method, FitKind fit, bool counted)
    {
        string report = Report(Embed(Spoiled(20), 2, new TmdsOptions { Method = method, Fit = fit }));

        Headings(report)
            .Should()
            .Equal([
                "Map",
                "Shepard diagram",
                .. counted ? ["Broken triangles"] : Array.Empty<string>(),
                .. method == TmdsMethod.Plain ? Array.Empty<string>() : ["Worst pairs"],
                "Worst points",
            ]);
        report.Contains("<th>Broken triangles", StringComparison.Ordinal).Should().Be(counted);
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(1, 3)]
    [InlineData(2, 2)]
    [InlineData(2, 5)]
    [InlineData(3, 3)]
    public void The_smallest_inputs_give_a_whole_report_of_finite_numbers(int points, int dimensions)
    {
        DistanceMatrix distances = Spoiled(points, wrongPairs: 0);
        var options = new ReportOptions
        {
            Plain = Embed(distances, dimensions, PlainMethod),
            DimensionChoice = Tmds.ChooseDimension(distances, cancellationToken: Token),
        };

        string report = Report(Embed(distances, dimensions), options);

        Headings(report).Should().Contain(["Plain beside robust", "Map", "Scree chart", "Worst points"]);
        report.Should().NotContainAny("NaN", "Infinity");
    }

    [Fact]
    public void Warnings_are_shown_as_text()
    {
        double[,] lopsided =
        {
            { 0, 1, 1 },
            { 2, 0, 1 },
            { 1, 1, 0 },
        };

        string report = Report(Embed(DistanceMatrix.FromSquare(lopsided, ["<i>a", "b", "c"]), 2));

        report.Should().MatchRegex("class=\"warning\">.*&lt;i&gt;a").And.NotContain("<i>");
    }

    [Theory]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    [InlineData("ar-SA")]
    [InlineData("sv-SE")]
    public void The_report_is_the_same_in_every_culture(string culture)
    {
        DistanceMatrix distances = Spoiled(50, unit: 1e-20);
        TmdsResult result = Embed(distances, 3);
        var options = new ReportOptions
        {
            Plain = Embed(distances, 3, PlainMethod with { Fit = FitKind.Interval }),
            DimensionChoice = Tmds.ChooseDimension(distances, 3, cancellationToken: Token),
        };
        string Reports() => Report(result, options) + Report(options.Plain) + Report(Result);

        InCulture(culture, Reports).Should().Be(InCulture("", Reports));
    }

    [Fact]
    public void Writing_replaces_the_file_and_leaves_nothing_else()
    {
        using var folder = new TemporaryFolder();
        File.WriteAllText(folder.File("report.html"), "earlier");

        HtmlReport.Write(folder.File("report.html"), Result, cancellationToken: Token);
        TmdsCharts.Map(Result).Save(folder.File("map.html"));

        Content(File.ReadAllText(folder.File("report.html"))).Should().Be(Report(Result));
        Headings(Content(File.ReadAllText(folder.File("map.html")))).Should().Equal("Map");
        Directory.GetFileSystemEntries(folder.Path).Should().HaveCount(2);
    }

    [Fact]
    public void A_failure_or_a_late_cancellation_leaves_the_earlier_file_whole()
    {
        using var folder = new TemporaryFolder();
        using var cancellation = new CancellationTokenSource();
        string path = folder.File("report.html");
        File.WriteAllText(path, "earlier");
        void CancelAtTheEnd(TextWriter writer)
        {
            writer.Write("later");
            cancellation.Cancel();
        }

        FluentActions
            .Invoking(() => HtmlReport.Write(path, Result, new ReportOptions { Classes = ["one"] }, Token))
            .Should()
            .Throw<ArgumentException>();
        FluentActions
            .Invoking(() => AtomicFile.Write(path, CancelAtTheEnd, cancellation.Token))
            .Should()
            .Throw<OperationCanceledException>();
        FluentActions
            .Invoking(() => HtmlReport.Write(path, Result, null, cancellation.Token))
            .Should()
            .Throw<OperationCanceledException>();

        File.ReadAllText(path).Should().Be("earlier");
        Directory.GetFileSystemEntries(folder.Path).Should().Equal(path);
    }

    [Fact]
    public void A_path_that_cannot_be_written_is_named_with_the_cause()
    {
        using var folder = new TemporaryFolder();

        FluentActions
            .Invoking(() => HtmlReport.Write(folder.Path, Result, null, Token))
            .Should()
            .Throw<IOException>()
            .WithMessage($"*{folder.Path}*is a folder*");
        FluentActions
            .Invoking(() => HtmlReport.Write(folder.File("absent/report.html"), Result, null, Token))
            .Should()
            .Throw<IOException>()
            .WithMessage("*report.html*absent' does not exist*");
    }

    private static IEnumerable<string> Headings(string page) =>
        Heading().Matches(page).Select(match => match.Groups[1].Value);

    [GeneratedRegex("<h2>(.*?)</h2>")]
    private static partial Regex Heading();
}
