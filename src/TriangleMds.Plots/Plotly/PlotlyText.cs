using static System.FormattableString;

namespace TriangleMds.Plots;

/// <summary>Keeps plain text from being read as plotly's markup.</summary>
internal static class PlotlyText
{
    /// <summary>
    /// Plotly reads tags, entities, %{...} and $...$ in text. It decodes few named entities but all numeric ones.
    /// </summary>
    public static string Escape(string text) =>
        string.Concat(
            text.Select(letter =>
                letter is '<' or '>' or '&' or '{' or '$' ? Invariant($"&#{(int)letter};") : $"{letter}"
            )
        );

    /// <summary>A hover text: a heading in bold, and a line for each detail that is not null.</summary>
    public static string Hover(string heading, params string?[] details) =>
        string.Join("<br>", details.OfType<string>().Select(Escape).Prepend($"<b>{Escape(heading)}</b>"));
}
