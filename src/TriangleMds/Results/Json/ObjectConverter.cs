using System.Text.Json;
using System.Text.Json.Serialization;
using TriangleMds.Model;

namespace TriangleMds.Results;

/// <summary>A converter to a JSON object whose names follow the caller's naming policy.</summary>
internal abstract class ObjectConverter<T>(JsonSerializerOptions settings) : JsonConverter<T>
{
    public sealed override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        using var document = JsonDocument.ParseValue(ref reader);
        return ReadFields(new JsonField(document.RootElement, typeof(T).Name, options.PropertyNameCaseInsensitive));
    }

    public sealed override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
        WriteObject(writer, value);

    public void WriteObject(Utf8JsonWriter writer, T value)
    {
        writer.WriteStartObject();
        WriteFields(writer, value);
        writer.WriteEndObject();
    }

    protected static double[] Numbers(JsonField list) => Array.ConvertAll(list.Items(), item => item.AnyNumber());

    protected string Name(string property) => settings.PropertyNamingPolicy?.ConvertName(property) ?? property;

    protected void WriteList<TItem>(
        Utf8JsonWriter writer,
        string property,
        IEnumerable<TItem> items,
        Action<TItem> write
    )
    {
        writer.WriteStartArray(Name(property));
        foreach (TItem item in items)
        {
            write(item);
        }

        writer.WriteEndArray();
    }

    protected abstract T ReadFields(JsonField fields);

    protected abstract void WriteFields(Utf8JsonWriter writer, T value);
}
