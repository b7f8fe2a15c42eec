using System.Text.Json;
using System.Text.Json.Serialization;
using MathNet.Numerics.LinearAlgebra;
using TriangleMds.Model;

namespace TriangleMds.Results;

/// <summary>A matrix as a list of rows.</summary>
internal sealed class MatrixConverter : JsonConverter<Matrix<double>>
{
    public override Matrix<double> Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        using var document = JsonDocument.ParseValue(ref reader);
        JsonField[] rows = new JsonField(document.RootElement, "Matrix").Items();
        int width = rows.Length == 0 ? 0 : rows[0].Items().Length;
        double[] entries = [.. rows.SelectMany(row => row.Items(width)).Select(entry => entry.AnyNumber())];
        return Matrix<double>.Build.DenseOfRowMajor(rows.Length, width, entries);
    }

    public override void Write(Utf8JsonWriter writer, Matrix<double> value, JsonSerializerOptions options) =>
        writer.WriteRows(value.ToRowArrays());
}
