using System.Globalization;
using System.Net;
using System.Xml.Linq;
using static TriangleMds.Plots.Tests.Examples;

namespace TriangleMds.Plots.Tests;

public class NotebookTests
{
    [Fact]
    public void A_result_shows_its_figures_and_rejected_pairs_with_labels_as_text()
    {
        TmdsResult result = Embed(Spoiled(Markup.Length, labels: Markup), 2);

        var summary = XElement.Parse(Display(result));

        summary.Value.Should().ContainAll("12 point(s) in 2-D", "robust method", "2 pair(s) rejected (3%)");
        summary.Descendants("td").Select(cell => cell.Value).Should().Contain([.. Markup[..4], "2.5"]);
    }

    [Fact]
    public void A_long_list_of_outliers_is_cut_and_counted()
    {
        var summary = XElement.Parse(Display(Embed(Spoiled(40, wrongPairs: 13), 2)));

        summary.Descendants("tbody").Elements().Should().HaveCount(10);
        summary.Value.Should().Contain("3 more");
    }

    [Fact]
    public void A_result_without_outliers_shows_its_warnings_and_no_table()
    {
        double[,] lopsided =
        {
            { 0, 1, 1 },
            { 2, 0, 1 },
            { 1, 1, 0 },
        };
        TmdsResult result = Embed(DistanceMatrix.FromSquare(lopsided, Markup[..3]), 2);

        var summary = XElement.Parse(Display(result));

        summary.Value.Should().Contain(result.Warnings[0]).And.Contain(Markup[0]);
        summary.Descendants("table").Should().BeEmpty();
    }

    [Fact]
    public void A_chart_shows_as_its_whole_page_in_a_frame()
    {
        TmdsChart chart = TmdsCharts.Map(Embed(Spoiled(Markup.Length, labels: Markup), 2));

        string[] parts = Display(chart).Split("srcdoc=\"", 2)[1].Split('"');

        parts.Should().HaveCount(2).And.EndWith("></iframe>");
        (WebUtility.HtmlDecode(parts[0]) == chart.ToHtml()).Should().BeTrue();
    }

    /// <summary>Finds and calls the formatter by name, as a notebook does, in a culture with decimal commas.</summary>
    private static string Display(object value)
    {
        static object Property(object owner, string name) => owner.GetType().GetProperty(name)!.GetValue(owner)!;
        static object Call(object owner, string name, params object[] arguments) =>
            owner.GetType().GetMethod(name)!.Invoke(owner, arguments)!;

        object attribute = value
            .GetType()
            .GetCustomAttributes(false)
            .Single(attribute => attribute.GetType().Name == "TypeFormatterSourceAttribute");
        object source = Activator.CreateInstance((Type)Property(attribute, "FormatterSourceType"))!;
        object formatter = ((IEnumerable<object>)Call(source, "CreateTypeFormatters")).Single();
        Property(formatter, "MimeType").Should().Be("text/html");

        CultureInfo before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new CultureInfo("de-DE");
        try
        {
            using var writer = new StringWriter(CultureInfo.CurrentCulture);
            Call(formatter, "Format", "something else", writer).Should().Be(false);
            Call(formatter, "Format", value, writer).Should().Be(true);
            return writer.ToString();
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }
}
