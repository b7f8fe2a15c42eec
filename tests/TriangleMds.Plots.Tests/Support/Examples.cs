using System.Globalization;
using System.Text.Json.Nodes;

namespace TriangleMds.Plots.Tests;

/// <summary>Small inputs with known faults, and ways to look into a chart.</summary>
internal static class Examples
{
    /// <summary>Labels that HTML, JavaScript or plotly would read as something other than text.</summary>
    public static string[] Markup { get; } =
    [
        "</script><p id=\"stray\">",
        "<b>bold</b>",
        "%{x}",
        "<a href=\"other.html\">link</a>",
        "&amp; &lt; &#65;",
        "$x^2$",
        "<!--<script>",
        "<img src=\"absent.png\">",
        "one<br>two",
        "\"quoted\" \\n 'too'",
        "Zürich 東京 😀",
        "<extra>box</extra>",
    ];

    public static CancellationToken Token => TestContext.Current.CancellationToken;

    public static TmdsOptions PlainMethod { get; } = new() { Method = TmdsMethod.Plain };

    /// <summary>
    /// Exact distances of random points in the unit cube, but for the pairs (0, 1), (2, 3), ..., which are all
    /// <paramref name="wrongValue"/>.
    /// </summary>
    public static DistanceMatrix Spoiled(
        int points,
        int dimensions = 2,
        int wrongPairs = 2,
        double wrongValue = 2.5,
        double unit = 1,
        string[]? labels = null
    )
    {
        double[][] places = Places(points, dimensions);
        return DistanceMatrix.FromPoints<int>(
            [.. Enumerable.Range(0, points)],
            (i, j) =>
                unit * (i % 2 == 0 && j == i + 1 && i < 2 * wrongPairs ? wrongValue : Between(places[i], places[j])),
            labels
        );
    }

    public static TmdsResult Embed(DistanceMatrix distances, int dimensions, TmdsOptions? options = null) =>
        Tmds.Embed(distances, dimensions, options, cancellationToken: Token);

    public static string Report(TmdsResult result, ReportOptions? options = null) =>
        Content(HtmlReport.Render(result, options, Token));

    public static double[][] Places(int points, int dimensions)
    {
        var random = new Random(points);
        return
        [
            .. Enumerable
                .Range(0, points)
                .Select(_ => Enumerable.Range(0, dimensions).Select(_ => random.NextDouble()).ToArray()),
        ];
    }

    public static double Between(double[] a, double[] b) => Math.Sqrt(a.Zip(b, (x, y) => (x - y) * (x - y)).Sum());

    /// <summary>What a function returns in a culture, which is the invariant one if the name is empty.</summary>
    public static string InCulture(string name, Func<string> write)
    {
        CultureInfo before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new CultureInfo(name);
        try
        {
            return write();
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    public static JsonNode Layout(this TmdsChart chart) => JsonNode.Parse(chart.Json)!["layout"]!;

    public static JsonNode[] Traces(this TmdsChart chart) =>
        [.. JsonNode.Parse(chart.Json)!["data"]!.AsArray().Select(trace => trace!)];

    public static JsonNode[] Traces(this TmdsChart chart, string name) =>
        [.. chart.Traces().Where(trace => (string?)trace["name"] == name)];

    public static JsonNode Trace(this TmdsChart chart, string name) => chart.Traces(name).Single();

    /// <summary>The numbers of an attribute, without the gaps between lines.</summary>
    public static double[] Numbers(this JsonNode trace, string attribute) =>
        [.. trace[attribute]!.AsArray().OfType<JsonNode>().Select(value => (double)value)];

    public static string[] Hovers(this JsonNode trace) =>
        [.. trace["hovertext"]!.AsArray().Select(value => (string)value!)];

    /// <summary>A page without its 3 MB of plotly.js, so that a failed assertion stays readable.</summary>
    public static string Content(string page) => page[..page.IndexOf("</main>", StringComparison.Ordinal)];
}
