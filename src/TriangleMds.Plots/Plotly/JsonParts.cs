using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace TriangleMds.Plots;

/// <summary>Builds JSON from anonymous objects, without the attributes that are null.</summary>
internal static class JsonParts
{
    private static readonly JsonSerializerOptions Options = new()
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,

        // Single-file scripts switch the default resolver off.
        TypeInfoResolver = new DefaultJsonTypeInfoResolver(),
    };

    public static JsonObject Part(object attributes) => JsonSerializer.SerializeToNode(attributes, Options)!.AsObject();

    /// <summary>Adds or replaces the attributes that are not null.</summary>
    public static JsonObject With(this JsonObject part, object attributes)
    {
        foreach ((string name, JsonNode? value) in Part(attributes))
        {
            part[name] = value?.DeepClone();
        }

        return part;
    }

    /// <summary>The serializer escapes every "&lt;", so nothing in the text can end a script element.</summary>
    public static string Text(object value) => JsonSerializer.Serialize(value, Options);
}
