namespace TriangleMds.Plots;

/// <summary>Shows a <see cref="TmdsChart"/> in a notebook. The notebook calls the public members by name.</summary>
internal sealed class NotebookChart
{
    public string MimeType { get; } = "text/html";

    public IEnumerable<object> CreateTypeFormatters() => [this];

    [System.Diagnostics.CodeAnalysis.SuppressMessage(
        "Performance",
        "CA1822",
        Justification = "The notebook looks for an instance method."
    )]
    public bool Format(object instance, TextWriter writer)
    {
        if (instance is not TmdsChart chart)
        {
            return false;
        }

        // A frame keeps the page's script and styles apart from the notebook's own.
        string page = chart
            .ToHtml()
            .Replace("&", "&amp;", StringComparison.Ordinal)
            .Replace("\"", "&quot;", StringComparison.Ordinal);
        writer.Write(
            $"<iframe title=\"{Page.Text(chart.Title)}\" "
                + $"style=\"width:100%;height:560px;border:0\" srcdoc=\"{page}\"></iframe>"
        );
        return true;
    }
}
