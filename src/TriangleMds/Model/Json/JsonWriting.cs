using System.Globalization;
using System.Text.Json;

namespace TriangleMds.Model;

/// <summary>Writes doubles that read back to the same bits, with "Infinity", "-Infinity" and "NaN" as text.</summary>
internal static class JsonWriting
{
    public static void WriteDouble(this Utf8JsonWriter writer, string name, double value)
    {
        writer.WritePropertyName(name);
        writer.WriteRawValue(ToJson(value), skipInputValidation: true);
    }

    /// <summary>Writes nothing for null.</summary>
    public static void WriteOptional(this Utf8JsonWriter writer, string name, double? value)
    {
        if (value is not null)
        {
            writer.WriteDouble(name, value.Value);
        }
    }

    /// <summary>A list on one line.</summary>
    public static void WriteDoubles(this Utf8JsonWriter writer, string name, IEnumerable<double> values)
    {
        writer.WritePropertyName(name);
        writer.WriteRawValue(ToJson(values), skipInputValidation: true);
    }

    /// <summary>A list of finite floats on one line, with only the digits that a float needs.</summary>
    public static void WriteSingles(this Utf8JsonWriter writer, string name, IEnumerable<double> values)
    {
        IEnumerable<string> texts = values.Select(value => ((float)value).ToString("R", CultureInfo.InvariantCulture));
        writer.WritePropertyName(name);
        writer.WriteRawValue($"[{string.Join(", ", texts)}]", skipInputValidation: true);
    }

    /// <summary>A list of rows on one line.</summary>
    public static void WriteRows(this Utf8JsonWriter writer, string name, IEnumerable<double[]> rows)
    {
        writer.WritePropertyName(name);
        writer.WriteRows(rows);
    }

    public static void WriteRows(this Utf8JsonWriter writer, IEnumerable<double[]> rows) =>
        writer.WriteRawValue($"[{string.Join(", ", rows.Select(ToJson))}]", skipInputValidation: true);

    private static string ToJson(IEnumerable<double> values) => $"[{string.Join(", ", values.Select(ToJson))}]";

    private static string ToJson(double value)
    {
        string text = value.ToString("R", CultureInfo.InvariantCulture);
        return double.IsFinite(value) ? text : $"\"{text}\"";
    }
}
