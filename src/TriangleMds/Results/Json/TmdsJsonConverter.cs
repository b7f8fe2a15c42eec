using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;
using MathNet.Numerics.LinearAlgebra;
using TriangleMds.Results;

namespace TriangleMds;

/// <summary>Lets System.Text.Json read and write anchors, concerns, placements and the matrix of a start.</summary>
/// <remarks>They name it themselves. It is public so that a source-generated context can create it.</remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class TmdsJsonConverter : JsonConverterFactory
{
    /// <inheritdoc/>
    public override bool CanConvert(Type typeToConvert) =>
        typeToConvert == typeof(Anchor)
        || typeToConvert == typeof(Concern)
        || typeToConvert == typeof(Placement)
        || typeToConvert == typeof(Matrix<double>);

    /// <inheritdoc/>
    public override JsonConverter CreateConverter(Type typeToConvert, JsonSerializerOptions options)
    {
        if (typeToConvert == typeof(Anchor))
        {
            return new AnchorConverter(options);
        }

        if (typeToConvert == typeof(Concern))
        {
            return new ConcernConverter(options);
        }

        return typeToConvert == typeof(Placement) ? new PlacementConverter(options) : new MatrixConverter();
    }
}
