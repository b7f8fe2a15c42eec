using System.Text.Json.Nodes;

namespace TriangleMds.Plots;

/// <summary>The look that all charts share.</summary>
internal static class Theme
{
    // Okabe and Ito's blue and vermilion, which colour-blind readers can tell apart.
    public const string Kept = "#0072b2";
    public const string Rejected = "#d55e00";
    public const string Ink = "#1f2933";
    public const string Faint = "#9aa5b1";
    private const string Grid = "#edf0f3";
    private const string Typeface = "system-ui, -apple-system, 'Segoe UI', Roboto, sans-serif";

    // Ticks seen in perspective run into each other sooner.
    private const int MaxSceneTicks = 6;

    public static JsonObject Axis(string title) =>
        Figure.Part(
            new
            {
                title = new { text = title, standoff = 8 },
                gridcolor = Grid,
                zeroline = false,
                automargin = true,
                exponentformat = "power",
                separatethousands = true,
            }
        );

    /// <summary>A colour at a fifth of its strength, to fill an area with.</summary>
    public static string Wash(string colour) => colour + "33";

    public static JsonObject Legend() =>
        Figure.Part(
            new
            {
                orientation = "h",
                x = 0,
                y = 1,
                yanchor = "bottom",
                itemsizing = "constant",
            }
        );

    public static JsonObject SceneAxis(string title) =>
        Figure.Part(
            new
            {
                title = new { text = title },
                gridcolor = Faint,
                zeroline = false,
                nticks = MaxSceneTicks,
            }
        );

    /// <summary>The JSON of a whole figure, with <paramref name="layout"/> laid over the shared one.</summary>
    public static string Chart(IEnumerable<JsonObject> traces, object layout)
    {
        JsonObject shared = Figure.Part(
            new
            {
                font = new
                {
                    family = Typeface,
                    size = 12,
                    color = Ink,
                },
                margin = new
                {
                    l = 56,
                    r = 24,
                    t = 40,
                    b = 44,
                },
                legend = Legend(),
                hoverlabel = new
                {
                    bgcolor = "white",
                    bordercolor = Faint,
                    align = "left",
                    font = new { family = Typeface, color = Ink },
                },
                hovermode = "closest",
            }
        );
        return Figure.Json(
            traces,
            shared.With(layout),
            new
            {
                responsive = true,
                displaylogo = false,
                modeBarButtonsToRemove = (string[])["select2d", "lasso2d"],

                // Otherwise a 3-D map would catch the wheel of someone who is scrolling past it.
                scrollZoom = false,
            }
        );
    }
}
