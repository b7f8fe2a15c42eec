using System.Text.Json;
using TriangleMds.Distances;
using TriangleMds.Model;

namespace TriangleMds.Results;

/// <summary>The list of points in a saved model. A field that is zero or false is left out.</summary>
internal static class PointsSection
{
    public static void Write(Utf8JsonWriter writer, MapPoints points, MapFrame frame)
    {
        writer.WriteStartArray("points");
        for (int point = 0; point < points.Count; point++)
        {
            writer.WriteStartObject();
            if (points.Names.Labels is { } labels)
            {
                writer.WriteString("label", labels[point]);
            }

            writer.WriteDoubles("position", points.Positions.Position(point));
            writer.WriteOptional("bias", points.Biases[point] == 0 ? null : points.Biases[point]);
            writer.WriteOptional("offset", points.Offsets[point] == 0 ? null : points.Offsets[point]);
            WriteIfSet(writer, "anchor", points.IsAnchor[point]);
            WriteIfSet(writer, "unreliable", points.IsDoubtful[point]);
            writer.WriteRows("covariance", points.Covariance(point).ToArray().Chunk(frame.FreeAxes));
            writer.WriteEndObject();
            ModelFile.RequireRoom(writer.BytesCommitted + writer.BytesPending);
        }

        writer.WriteEndArray();
    }

    public static MapPoints Read(JsonField list, MapFrame frame)
    {
        JsonField[] points = list.Items();
        list.Require(points.Length > 0, "a list of at least one point");

        // Sizes come from what the file holds and never from what it claims.
        double[][] rows = Array.ConvertAll(points, point => ReadPosition(point["position"], frame));
        double[] covariances = [.. points.SelectMany(point => ReadCovariance(point["covariance"], frame.FreeAxes))];
        var positions = new Configuration(points.Length, frame.Dimensions);
        for (int point = 0; point < points.Length; point++)
        {
            positions.SetPosition(point, rows[point]);
        }

        bool hasLabels = Array.Exists(points, point => point.Optional("label") is not null);
        string[]? labels = hasLabels ? Array.ConvertAll(points, point => point["label"].Text()) : null;
        return new MapPoints(
            new PointNames(labels, points.Length),
            positions,
            Array.ConvertAll(points, point => point.Optional("bias")?.Finite() ?? 0),
            Array.ConvertAll(points, point => point.Optional("offset")?.Finite() ?? 0),
            Array.ConvertAll(points, point => point.Optional("anchor")?.Flag() ?? false),
            Array.ConvertAll(points, point => point.Optional("unreliable")?.Flag() ?? false),
            new Lazy<double[]>(covariances)
        );
    }

    private static void WriteIfSet(Utf8JsonWriter writer, string name, bool isSet)
    {
        if (isSet)
        {
            writer.WriteBoolean(name, true);
        }
    }

    private static double[] ReadPosition(JsonField position, MapFrame frame) =>
        Array.ConvertAll(position.Items(frame.Dimensions), coordinate => coordinate.Finite());

    private static double[] ReadCovariance(JsonField rows, int axes)
    {
        double[] block = [.. rows.Items(axes).SelectMany(row => row.Items(axes)).Select(entry => entry.AnyNumber())];
        bool hasNegativeVariance = Enumerable.Range(0, axes).Any(axis => block[axis * (axes + 1)] < 0);
        rows.Require(!hasNegativeVariance, "a matrix with no negative variance");
        return block;
    }
}
