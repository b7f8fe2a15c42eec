using System.Net;
using TriangleMds.Distances;
using static System.FormattableString;

namespace TriangleMds.Results;

/// <summary>
/// Writes a <see cref="TmdsResult"/> as HTML. .NET Interactive calls the instance members by name.
/// </summary>
internal sealed class NotebookSummary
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
        if (instance is not TmdsResult result)
        {
            return false;
        }

        writer.Write(Render(result));
        return true;
    }

    public static string Render(TmdsResult result)
    {
        using var writer = new StringWriter();
        string size = Invariant($"{result.Distances.Count:N0} point(s) in {result.Coordinates.ColumnCount}-D");
        string method = result.Options.Method.ToString().ToLowerInvariant();

        // These classes keep Jupyter from typesetting what stands between two dollar signs in a label.
        writer.Write("<div class=\"tex2jax_ignore mathjax_ignore\">");
        writer.Write(Invariant($"<p><strong>{size}</strong>, {method} method: stress {result.Stress:G3}, "));
        writer.Write($"{result.Rejected}</p>");
        foreach (string fact in result.Facts())
        {
            writer.Write($"<p>{WebUtility.HtmlEncode(fact)}</p>");
        }

        foreach (string warning in result.Warnings)
        {
            writer.Write("<p style=\"border-left:4px solid #e69f00;padding-left:8px\">");
            writer.Write($"<strong>Warning:</strong> {WebUtility.HtmlEncode(warning)}</p>");
        }

        if (result.Outliers.Count > 0)
        {
            WriteOutliers(result, writer);
        }

        writer.Write("</div>");
        return writer.ToString();
    }

    private static void WriteOutliers(TmdsResult result, TextWriter writer)
    {
        string Name(int point) => WebUtility.HtmlEncode(result.Distances.Names.Label(point));
        writer.Write("<table><thead><tr><th>From</th><th>To</th><th>Measured</th><th>Fitted</th></tr></thead><tbody>");
        foreach (Outlier pair in result.WorstOutliers(PointNames.MaxListed))
        {
            string measured = WebUtility.HtmlEncode(pair.MeasuredText);
            writer.Write($"<tr><td>{Name(pair.I)}</td><td>{Name(pair.J)}</td>");
            writer.Write(Invariant($"<td>{measured}</td><td>{pair.Fitted:G6}</td></tr>"));
        }

        writer.Write("</tbody></table>");
        if (result.Outliers.Count > PointNames.MaxListed)
        {
            writer.Write(
                Invariant(
                    $"<p>{result.Outliers.Count - PointNames.MaxListed:N0} more are in <code>Outliers</code>.</p>"
                )
            );
        }
    }
}
