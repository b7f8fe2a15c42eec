using System.Text.Json;
using TriangleMds.Distances;
using TriangleMds.Model;

namespace TriangleMds.Results;

/// <summary>The vectors that a new one is measured against, and their section of a saved model.</summary>
/// <param name="Points">Which points of the map they are.</param>
/// <param name="Panel">The vectors and the metric.</param>
/// <param name="Weighting">That of the fit.</param>
internal sealed record LandmarkVectors(int[] Points, VectorPanel Panel, Weighting Weighting)
{
    // In the order of the enums' values.
    private static readonly string[] Metrics = ["minkowski", "cosine", "correlation", "bray-curtis", "jaccard"];
    private static readonly string[] Weightings = ["uniform", "sammon", "relative"];

    public static LandmarkVectors Of(VectorSet vectors, int[] points, Weighting weighting) =>
        new(points, VectorPanel.Of(vectors.Among(points)), weighting);

    public static void Write(Utf8JsonWriter writer, LandmarkVectors landmarks)
    {
        VectorPanel panel = landmarks.Panel;
        writer.WriteString("metric", Metrics[(int)panel.Metric.Kind]);
        writer.WriteOptional("power", panel.Metric.Kind == MetricKind.Minkowski ? panel.Metric.Power : null);
        writer.WriteString("weighting", Weightings[(int)landmarks.Weighting]);
        writer.WriteBoolean("float32", panel.IsSingle);
        Action<string, double[]> writeList = panel.IsSingle ? writer.WriteSingles : writer.WriteDoubles;
        writer.WriteStartArray("vectors");
        foreach ((int k, int point) in landmarks.Points.Index())
        {
            writer.WriteStartObject();
            writer.WriteNumber("point", point);
            writeList("values", panel.Row(k));
            writer.WriteEndObject();
            ModelFile.RequireRoom(writer.BytesCommitted + writer.BytesPending);
        }

        writer.WriteEndArray();
    }

    /// <param name="section">The JSON object.</param>
    /// <param name="count">The number of points in the map.</param>
    public static LandmarkVectors Read(JsonField section, int count)
    {
        JsonField[] vectors = section["vectors"].Items();
        section["vectors"].Require(vectors.Length > 0, "a list of at least one vector");
        int length = Math.Max(1, vectors[0]["values"].Items().Length);
        double[] ReadRow(JsonField vector) => Array.ConvertAll(vector["values"].Items(length), value => value.Finite());

        double power = section.Optional("power")?.Where(p => p >= 1, "at least 1") ?? 2;
        var metric = new DistanceMetric((MetricKind)section["metric"].OneOf(Metrics), power);
        return new LandmarkVectors(
            Array.ConvertAll(vectors, vector => vector["point"].Integer(min: 0, max: count - 1)),
            new VectorPanel(Array.ConvertAll(vectors, ReadRow), section["float32"].Flag(), metric),
            (Weighting)section["weighting"].OneOf(Weightings)
        );
    }
}
