using System.Text.Json.Nodes;

namespace TriangleMds.Plots;

/// <summary>
/// Writes a figure as the JSON that plotly.js draws. Plotly.NET's chart objects cannot be used for that: they need a
/// newer FSharp.Core than the one that a .NET notebook has loaded already.
/// </summary>
internal static class PlotlyFigure
{
    public static string ToJson(Figure figure)
    {
        JsonObject[] data =
        [
            .. figure.Panels.SelectMany((panel, index) => new PlotlyTraces(panel, AxisSuffix(index)).All()),
        ];
        var config = new
        {
            responsive = true,
            displaylogo = false,
            modeBarButtonsToRemove = (string[])["select2d", "lasso2d"],

            // Otherwise a 3-D map would catch the wheel of someone who is scrolling past it.
            scrollZoom = false,
        };
        return JsonParts.Text(
            new
            {
                data,
                layout = PlotlyLayout.Of(figure),
                config,
            }
        );
    }

    /// <summary>What plotly adds to "x" and "y" to name the axes of a panel.</summary>
    public static string AxisSuffix(int panel) => panel == 0 ? "" : "2";
}
