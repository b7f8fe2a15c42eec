using System.Text.Json;
using TriangleMds.Model;

namespace TriangleMds.Results;

/// <summary>An anchor as JSON. One with a label needs no index.</summary>
internal sealed class AnchorConverter(JsonSerializerOptions settings) : ObjectConverter<Anchor>(settings)
{
    protected override Anchor ReadFields(JsonField fields)
    {
        double[] position = Numbers(fields[Name(nameof(Anchor.Position))]);
        if (fields.Optional(Name(nameof(Anchor.Label))) is not JsonField label)
        {
            return new Anchor(fields[Name(nameof(Anchor.Point))].Integer(), position);
        }

        var named = Anchor.Named(label.Text(), position);
        return fields.Optional(Name(nameof(Anchor.Point))) is JsonField point
            ? named.WithPoint(point.Integer())
            : named;
    }

    protected override void WriteFields(Utf8JsonWriter writer, Anchor value)
    {
        writer.WriteNumber(Name(nameof(Anchor.Point)), value.Point);
        writer.WriteString(Name(nameof(Anchor.Label)), value.Label);
        writer.WriteDoubles(Name(nameof(Anchor.Position)), value.Position);
    }
}
