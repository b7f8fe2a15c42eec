using System.Reflection;
using Microsoft.FSharp.Collections;
using Plotly.NET;
using Plotly.NET.LayoutObjects;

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

    /// <summary>Sets plotly.js attributes by their own names. Plotly.NET's typed setters take dozens of F# options each.</summary>
    public static T With<T>(this T target, object attributes)
        where T : DynamicObj.DynamicObj
    {
        foreach (PropertyInfo attribute in attributes.GetType().GetProperties())
        {
            if (attribute.GetValue(attributes) is { } value)
            {
                target.SetProperty(attribute.Name, value);
            }
        }

        return target;
    }

    public static Trace Scatter(object attributes) => new Trace2D("scatter").With(attributes);

    public static LinearAxis Axis(string title) => new LinearAxis().With(new
    {
        title = new Title().With(new { text = title, standoff = 8 }),
        gridcolor = Grid,
        zeroline = false,
        automargin = true,
        exponentformat = "power",
        separatethousands = true,
    });

    public static GenericChart Chart(IEnumerable<Trace> traces, object layout)
    {
        Layout whole = new Layout().With(new
        {
            font = new Font().With(new { family = Typeface, size = 12, color = Ink }),
            margin = new Margin().With(new { l = 56, r = 16, t = 36, b = 44 }),
            legend = new Legend().With(new { orientation = "h", x = 0, y = 1, yanchor = "bottom", itemsizing = "constant" }),
            hoverlabel = new { bgcolor = "white", bordercolor = Faint, align = "left", font = new { family = Typeface, color = Ink } },
            hovermode = "closest",
        }).With(layout);
        Config config = new Config().With(new
        {
            responsive = true,
            displaylogo = false,

            // Otherwise a 3-D map would catch the wheel of someone who is scrolling past it.
            scrollZoom = false,
            modeBarButtonsToRemove = (string[])["select2d", "lasso2d"],
        });
        DisplayOptions offline = DisplayOptions.setPlotlyReference(PlotlyJSReference.Full).Invoke(DisplayOptions.initCDNOnly());
        return GenericChart.NewMultiChart(ListModule.OfSeq(traces), whole, config, offline);
    }
}
