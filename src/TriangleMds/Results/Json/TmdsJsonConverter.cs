using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;
using TriangleMds.Results;

namespace TriangleMds;

/// <summary>Lets System.Text.Json read and write an <see cref="Anchor"/> and a <see cref="Placement"/>.</summary>
/// <remarks>They name it themselves. It is public so that a source-generated context can create it.</remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class TmdsJsonConverter : JsonConverterFactory
{
    /// <inheritdoc/>
    public override bool CanConvert(Type typeToConvert) =>
        typeToConvert == typeof(Anchor) || typeToConvert == typeof(Placement);

    /// <inheritdoc/>
    public override JsonConverter CreateConverter(Type typeToConvert, JsonSerializerOptions options) =>
        typeToConvert == typeof(Anchor) ? new AnchorConverter(options) : new PlacementConverter(options);
}
