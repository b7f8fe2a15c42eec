using Plotly.NET;
using TriangleMds.Results;

namespace TriangleMds.Plots;

/// <summary>
/// One chart, made by <see cref="TmdsCharts"/>: interactive as HTML, and for print as SVG. A notebook shows it as it
/// is.
/// </summary>
/// <remarks>Immutable and safe to share between threads.</remarks>
[TypeFormatterSource(typeof(NotebookChart))]
public sealed class TmdsChart
{
    private readonly Lazy<string> _json;

    internal TmdsChart(string title, IEnumerable<string?> sentences, Figure figure)
    {
        Title = title;
        Caption = Wording.Paragraph(sentences);
        Figure = figure;
        _json = new(() => PlotlyFigure.ToJson(figure));
    }

    /// <summary>The chart's heading, as plain text.</summary>
    public string Title { get; }

    /// <summary>How to read the chart and what it leaves out, as plain text.</summary>
    public string Caption { get; }

    /// <summary>How to work the chart, which only a page says.</summary>
    internal string? Hint { get; init; }

    internal Figure Figure { get; }

    internal string Json => _json.Value;

    /// <summary>A whole HTML page with the chart, its title and its caption. It works offline.</summary>
    public string ToHtml() => Page.Of(Title, Page.Chart(this, "alone"));

    /// <summary>
    /// An SVG document with the chart, for print. The title and the caption are in its metadata and are not drawn.
    /// </summary>
    /// <exception cref="NotSupportedException">The chart is the 3-D view.</exception>
    public string ToSvg() =>
        Figure.Is3D
            ? throw new NotSupportedException(
                "The 3-D view has no SVG. Save it as .html, or draw its first two axes with TmdsCharts.Map."
            )
            : SvgFigure.Write(Figure, Title, Caption);

    /// <summary>
    /// Writes <see cref="ToSvg"/> to a file that ends in .svg, and <see cref="ToHtml"/> to one that ends in .html or
    /// .htm or has no extension. A failure leaves any earlier file whole.
    /// </summary>
    /// <param name="path">The file to write or replace, in a folder that exists.</param>
    /// <exception cref="ArgumentException">The file has another extension.</exception>
    /// <exception cref="NotSupportedException">The file ends in .svg and the chart is the 3-D view.</exception>
    /// <exception cref="IOException">The file cannot be written. The message names it.</exception>
    public void Save(string path)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        string extension = Path.GetExtension(path);
        string content = extension.ToUpperInvariant() switch
        {
            ".SVG" => ToSvg(),
            ".HTML" or ".HTM" or "" => ToHtml(),
            _ => throw new ArgumentException(
                $"Cannot write '{path}': a chart is saved as .svg or .html, not as {extension}. "
                    + "For a PDF or a PNG, convert the SVG.",
                nameof(path)
            ),
        };
        AtomicFile.Write(path, writer => writer.Write(content));
    }

    /// <summary>A new Plotly.NET chart to restyle or export. It holds neither the title nor the caption.</summary>
    /// <remarks>
    /// This fails in a .NET Interactive notebook, whose FSharp.Core is too old for Plotly.NET. All else works there.
    /// </remarks>
    public GenericChart ToPlotly() => PlotlyObjects.Chart(Json);

    /// <summary>The title and the caption.</summary>
    public override string ToString() => $"{Title}. {Caption}";
}
