using System.Net;
using System.Reflection;

namespace TriangleMds.Plots;

/// <summary>The HTML around the charts. Plotly.NET's own pages hold one chart each, under a random id.</summary>
internal static class Page
{
    // The browser itself then refuses any request to the network. Plotly's WebGL code needs eval.
    private const string Policy =
        "default-src 'none'; script-src 'unsafe-inline' 'unsafe-eval'; style-src 'unsafe-inline'; img-src data: blob:";

    private static readonly string[] Scripts =
    [
        "tables.js",
        "names.js",
        "search.js",
        "choice.js",
        "clock.js",
        "timeline.js",
        "draw.js",
    ];

    private static readonly Lazy<string> Style = new(() => Resource(typeof(Page).Assembly, "page.css"));
    private static readonly Lazy<string> OwnScript = new(() =>
        string.Concat(Scripts.Select(name => Resource(typeof(Page).Assembly, name)))
    );
    private static readonly Lazy<string> PlotlyScript = new(() =>
    {
        Assembly plotly = Assembly.Load("Plotly.NET");

        // The script's own notices only name its licence, whose text must go with every copy.
        string licence = $"/*! plotly.js\n\n{Resource(typeof(Page).Assembly, "plotly-licence.txt")}*/\n";
        return licence + Resource(plotly, ".min.js.LICENSE.txt") + Resource(plotly, ".min.js");
    });

    public static string Of(string title, string body) =>
        $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="{Policy}">
            <title>{Text(title)}</title>
            <style>{Style.Value}</style>
            </head>
            <body>
            <main>
            <noscript><p class="warning">The charts need JavaScript.</p></noscript>
            {body}
            </main>
            <script>{PlotlyScript.Value}</script>
            <script>{OwnScript.Value}</script>
            </body>
            </html>

            """;

    public static string Text(string text) => WebUtility.HtmlEncode(text);

    public static string Row(params string[] cards) => $"<div class=\"row\">\n{string.Concat(cards)}</div>\n";

    public static string Card(string title, string caption, string content, string layout = "") =>
        $"<section class=\"card {layout}\">\n<h2>{Text(title)}</h2>\n"
        + $"<p class=\"caption\">{Text(caption)}</p>\n{content}\n</section>\n";

    public static string Chart(TmdsChart chart, string layout = "")
    {
        Figure figure = chart.Figure;
        string plot = $"<figure><p class=\"tools\"></p><div class=\"chart\"></div>{Data(chart.Json)}</figure>";

        // The scripts list a chosen point's pairs there, or the tags' positions at a chosen time.
        string aside = figure is { RejectedPairs.IsEmpty: false } or { Timeline: not null } ? "<aside></aside>" : "";
        string content = $"{Finder(figure)}{Timeline(figure)}<div class=\"stage\">{plot}{aside}</div>";
        return Card(chart.Title, Wording.Paragraph(chart.Caption, chart.Hint), content, layout);
    }

    /// <summary>The search box of a map, with the data that choice.js needs.</summary>
    private static string Finder(Figure figure) =>
        figure.RejectedPairs is { } pairs
            ? "<p class=\"finder\"><input type=\"search\" placeholder=\"Find a point\" aria-label=\"Find a point\">"
                + $"<output></output><span class=\"matches\"></span>{Data(pairs.ToJson())}</p>\n"
            : "";

    /// <summary>The box and the slider for a time, with the data that timeline.js needs.</summary>
    private static string Timeline(Figure figure) =>
        figure.Timeline is { } timeline
            ? "<p class=\"timeline\"><input type=\"text\" aria-label=\"Type a time\">"
                + "<input type=\"range\" min=\"0\" step=\"any\" value=\"0\" aria-label=\"Time\">"
                + $"<output></output>{Data(JsonParts.Text(timeline))}</p>\n"
            : "";

    private static string Data(string json) => $"<script type=\"application/json\">{json}</script>";

    /// <summary>
    /// Finds a resource by the end of its name, since Plotly.NET puts the script's version in the middle.
    /// </summary>
    private static string Resource(Assembly assembly, string ending)
    {
        string name = Array.Find(assembly.GetManifestResourceNames(), name =>
            name.EndsWith(ending, StringComparison.Ordinal)
        )
            ?? throw new InvalidOperationException(
                $"{assembly.GetName()} has no embedded '*{ending}', which an offline page needs."
            );
        using var reader = new StreamReader(assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
