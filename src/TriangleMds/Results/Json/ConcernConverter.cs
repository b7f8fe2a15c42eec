using System.Text.Json;
using TriangleMds.Model;

namespace TriangleMds.Results;

/// <summary>A concern as JSON, with its kind by name.</summary>
internal sealed class ConcernConverter(JsonSerializerOptions settings) : ObjectConverter<Concern>(settings)
{
    public Concern ReadObject(JsonField fields) => ReadFields(fields);

    protected override Concern ReadFields(JsonField fields)
    {
        JsonField Field(string property) => fields[Name(property)];

        int kind = Field(nameof(Concern.Kind)).OneOf(Enum.GetNames<ConcernKind>());
        string sentence = Field(nameof(Concern.Sentence)).Text();
        string? plainSentence = fields.Optional(Name(nameof(Concern.PlainSentence)))?.Text();
        return new Concern(Enum.GetValues<ConcernKind>()[kind], sentence, plainSentence)
        {
            Points = [.. Field(nameof(Concern.Points)).Items().Select(point => point.Integer(min: 0))],
            Labels = [.. Field(nameof(Concern.Labels)).Items().Select(label => label.Text())],
        };
    }

    protected override void WriteFields(Utf8JsonWriter writer, Concern value)
    {
        writer.WriteString(Name(nameof(Concern.Kind)), value.Kind.ToString());
        WriteList(writer, nameof(Concern.Points), value.Points, writer.WriteNumberValue);
        WriteList(writer, nameof(Concern.Labels), value.Labels, writer.WriteStringValue);
        writer.WriteString(Name(nameof(Concern.Sentence)), value.Sentence);
        writer.WriteString(Name(nameof(Concern.PlainSentence)), value.PlainSentence);
    }
}
