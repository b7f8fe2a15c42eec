using System.Text.Json;
using Microsoft.FSharp.Collections;
using Plotly.NET;
using Plotly.NET.LayoutObjects;
using Plotly.NET.TraceObjects;

namespace TriangleMds.Plots;

/// <summary>Turns a figure's JSON into Plotly.NET's objects.</summary>
internal static class PlotlyObjects
{
    public static GenericChart Chart(string json)
    {
        using var document = JsonDocument.Parse(json);
        JsonElement figure = document.RootElement;
        IEnumerable<Trace> traces = figure
            .GetProperty("data")
            .EnumerateArray()
            .Select(trace => Fill(NewTrace(trace.GetProperty("type").GetString()!), trace));
        DisplayOptions offline = DisplayOptions
            .setPlotlyReference(PlotlyJSReference.Full)
            .Invoke(DisplayOptions.initCDNOnly());
        return GenericChart.NewMultiChart(
            ListModule.OfSeq(traces),
            Fill(new Layout(), figure.GetProperty("layout")),
            Fill(new Config(), figure.GetProperty("config")),
            offline
        );
    }

    private static Trace NewTrace(string type) => type == "scatter3d" ? new Trace3D(type) : new Trace2D(type);

    private static T Fill<T>(T target, JsonElement attributes)
        where T : DynamicObj.DynamicObj
    {
        foreach (
            JsonProperty attribute in attributes
                .EnumerateObject()
                .Where(attribute => target is not Trace || attribute.Name != "type")
        )
        {
            target.SetProperty(attribute.Name, Value(attribute.Name, attribute.Value));
        }

        return target;
    }

    private static object? Value(string name, JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Object => Fill(NewPart(name), value),
            JsonValueKind.Array when name == "annotations" => value
                .EnumerateArray()
                .Select(item => Fill(new Annotation(), item))
                .ToArray(),
            JsonValueKind.Array when name == "shapes" => value
                .EnumerateArray()
                .Select(item => Fill(new Shape(), item))
                .ToArray(),
            JsonValueKind.Array => value.EnumerateArray().Select(item => Value(name, item)).ToArray(),
            JsonValueKind.Number => value.GetDouble(),
            JsonValueKind.True or JsonValueKind.False => value.GetBoolean(),
            _ => value.GetString(),
        };

    /// <summary>
    /// Plotly.NET's styling functions add to a part only if it has the type that they expect; otherwise they replace
    /// it.
    /// </summary>
    private static DynamicObj.DynamicObj NewPart(string name) =>
        name switch
        {
            "xaxis" or "yaxis" or "zaxis" or "xaxis2" or "yaxis2" => new LinearAxis(),
            "font" or "textfont" => new Font(),
            "legend" => new Legend(),
            "line" => new Line(),
            "margin" => new Margin(),
            "marker" => new Marker(),
            "scene" => new Scene(),
            "title" => new Title(),
            _ => new DynamicObj.DynamicObj(),
        };
}
