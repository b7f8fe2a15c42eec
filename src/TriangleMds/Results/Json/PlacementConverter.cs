using System.Text.Json;
using MathNet.Numerics.LinearAlgebra;
using TriangleMds.Model;

namespace TriangleMds.Results;

/// <summary>A placement as JSON, with its covariance as a list of rows.</summary>
internal sealed class PlacementConverter(JsonSerializerOptions settings) : ObjectConverter<Placement>(settings)
{
    private readonly ConcernConverter _concerns = new(settings);

    protected override Placement ReadFields(JsonField fields)
    {
        JsonField Field(string property) => fields[Name(property)];

        double[] position = Numbers(Field(nameof(Placement.Position)));
        Field(nameof(Placement.Position)).Require(position.Length > 0, "a list of at least one coordinate");
        IEnumerable<double[]> rows = Field(nameof(Placement.Covariance))
            .Items(position.Length)
            .Select(row => Array.ConvertAll(row.Items(position.Length), entry => entry.AnyNumber()));
        double radius = Field(nameof(Placement.Radius95)).AnyNumber();
        return new Placement(
            position,
            new Lazy<PositionSpread>(new PositionSpread(radius, Matrix<double>.Build.DenseOfRowArrays(rows))),
            Array.ConvertAll(Field(nameof(Placement.Outliers)).Items(), ReadOutlier),
            Field(nameof(Placement.Stress)).AnyNumber(),
            ReadConcerns(fields)
        );
    }

    protected override void WriteFields(Utf8JsonWriter writer, Placement value)
    {
        writer.WriteDoubles(Name(nameof(Placement.Position)), value.Position);
        writer.WriteDouble(Name(nameof(Placement.Radius95)), value.Radius95);
        writer.WriteRows(Name(nameof(Placement.Covariance)), value.Covariance.ToRowArrays());
        WriteList(writer, nameof(Placement.Outliers), value.Outliers, outlier => WriteOutlier(writer, outlier));
        writer.WriteDouble(Name(nameof(Placement.Stress)), value.Stress);
        WriteList(writer, nameof(Placement.Warnings), value.Warnings, writer.WriteStringValue);
        WriteList(writer, nameof(Placement.Concerns), value.Concerns, concern =>
            _concerns.WriteObject(writer, concern)
        );
    }

    /// <summary>JSON that has only the sentences says nothing of their kinds.</summary>
    private Concern[] ReadConcerns(JsonField fields)
    {
        if (fields.Optional(Name(nameof(Placement.Concerns))) is JsonField concerns)
        {
            return Array.ConvertAll(concerns.Items(), _concerns.ReadObject);
        }

        JsonField[] warnings = fields[Name(nameof(Placement.Warnings))].Items();
        return Array.ConvertAll(warnings, warning => Concern.OfInput(warning.Text()));
    }

    // Not through the serializer, since a source-generated context may know nothing of outliers.
    private Outlier ReadOutlier(JsonField fields) =>
        new(
            fields[Name(nameof(Outlier.I))].Integer(),
            fields[Name(nameof(Outlier.J))].Integer(),
            fields[Name(nameof(Outlier.Measured))].AnyNumber(),
            fields[Name(nameof(Outlier.Fitted))].AnyNumber(),
            fields[Name(nameof(Outlier.BrokenTriangles))].Integer()
        )
        {
            Bound = (Bound)fields[Name(nameof(Outlier.Bound))].Integer((int)Bound.None, (int)Bound.AtMost),
        };

    private void WriteOutlier(Utf8JsonWriter writer, Outlier outlier)
    {
        writer.WriteStartObject();
        writer.WriteNumber(Name(nameof(Outlier.I)), outlier.I);
        writer.WriteNumber(Name(nameof(Outlier.J)), outlier.J);
        writer.WriteDouble(Name(nameof(Outlier.Measured)), outlier.Measured);
        writer.WriteDouble(Name(nameof(Outlier.Fitted)), outlier.Fitted);
        writer.WriteNumber(Name(nameof(Outlier.BrokenTriangles)), outlier.BrokenTriangles);
        writer.WriteNumber(Name(nameof(Outlier.Bound)), (int)outlier.Bound);
        writer.WriteEndObject();
    }
}
