using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace TriangleMds.Plots;

/// <summary>
/// Builds the JSON that plotly.js draws, from anonymous objects that use its attribute names. Plotly.NET's chart
/// objects cannot be the common form: they need a newer FSharp.Core than the one that a .NET notebook has loaded
/// already.
/// </summary>
internal static class Figure
{
    private static readonly JsonSerializerOptions Options = new()
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,

        // Single-file scripts switch the default resolver off.
        TypeInfoResolver = new DefaultJsonTypeInfoResolver(),
    };

    public static JsonObject Part(object attributes) => JsonSerializer.SerializeToNode(attributes, Options)!.AsObject();

    public static JsonObject Trace(string type, object attributes) => Part(attributes).With(new { type });

    /// <summary>Adds or replaces the attributes that are not null.</summary>
    public static JsonObject With(this JsonObject part, object attributes)
    {
        foreach ((string name, JsonNode? value) in Part(attributes))
        {
            part[name] = value?.DeepClone();
        }

        return part;
    }

    /// <summary>
    /// A whole figure. The serializer escapes every "&lt;", so nothing in it can end a script element.
    /// </summary>
    public static string Json(IEnumerable<JsonObject> data, JsonObject layout, object config) =>
        JsonSerializer.Serialize(
            new
            {
                data,
                layout,
                config,
            },
            Options
        );
}
