using Plotly.NET;
using TriangleMds.Results;

namespace TriangleMds.Plots;

/// <summary>One interactive chart, made by <see cref="TmdsCharts"/>. A notebook shows it as it is.</summary>
/// <remarks>Immutable and safe to share between threads.</remarks>
[TypeFormatterSource(typeof(NotebookChart))]
public sealed class TmdsChart
{
    internal TmdsChart(string title, IEnumerable<string?> sentences, string json)
    {
        Title = title;
        Caption = string.Join(' ', sentences.OfType<string>());
        Json = json;
    }

    /// <summary>The chart's heading, as plain text.</summary>
    public string Title { get; }

    /// <summary>How to read the chart and what it leaves out, as plain text.</summary>
    public string Caption { get; }

    internal string Json { get; }

    /// <summary>A whole HTML page with the chart, its title and its caption. It works offline.</summary>
    public string ToHtml() => Page.Of(Title, Page.Chart(this, "alone"));

    /// <summary>Writes the page of <see cref="ToHtml"/>. A failure leaves any earlier file whole.</summary>
    /// <param name="path">The file to write or replace, in a folder that exists.</param>
    /// <exception cref="IOException">The file cannot be written. The message names it.</exception>
    public void Save(string path) => AtomicFile.Write(path, writer => writer.Write(ToHtml()));

    /// <summary>A new Plotly.NET chart to restyle or export. It holds neither the title nor the caption.</summary>
    /// <remarks>
    /// This fails in a .NET Interactive notebook, whose FSharp.Core is too old for Plotly.NET. All else works there.
    /// </remarks>
    public GenericChart ToPlotly() => PlotlyObjects.Chart(Json);

    /// <summary>The title and the caption.</summary>
    public override string ToString() => $"{Title}. {Caption}";
}
