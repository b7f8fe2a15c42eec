using System.Text.Json;
using TriangleMds.Locating;
using TriangleMds.Model;
using TriangleMds.Numerics;
using static System.FormattableString;

namespace TriangleMds.Results;

/// <summary>The sections of a saved model. See docs/model.md.</summary>
/// <remarks>
/// A reader skips fields that it does not know. So a new optional section keeps the version, and a change that an older
/// reader would place wrongly with raises it.
/// </remarks>
internal static class ModelFormat
{
    private const string Name = "tmds-model";
    private const int Version = 1;

    // In the order of the enums' values.
    private static readonly string[] BiasKinds = ["none", "common", "per-point"];
    private static readonly string[] RadiusBases = ["precision-only", "independent-errors", "check-points"];

    public static void Write(Utf8JsonWriter writer, ModelContent content)
    {
        void Section<T>(string name, T? value, Action<Utf8JsonWriter, T> write)
        {
            if (value is not null)
            {
                writer.WriteStartObject(name);
                write(writer, value);
                writer.WriteEndObject();
            }
        }

        writer.WriteStartObject();
        writer.WriteString("format", Name);
        writer.WriteNumber("version", Version);
        Section("frame", content.Frame, WriteFrame);
        Section("values", content, WriteValues);
        Section("similarity", content.Similarity, WriteSimilarity);
        Section("noise", content.Noise, NoiseSection.Write);
        Section("bias", content, WriteBias);
        Section("motion", content.Dynamics, MotionSection.Write);
        Section("calibration", content.Calibration, WriteCalibration);
        Section("solver", content, WriteSolver);
        Section("curve", content.Values.Curve, WriteCurve);
        PointsSection.Write(writer, content.Points, content.Frame);
        Section("landmarks", content.Landmarks, LandmarkVectors.Write);
        writer.WriteEndObject();
    }

    /// <exception cref="JsonException">A field is missing or wrong, or the version is newer.</exception>
    public static ModelContent Read(JsonField root)
    {
        RequireKnownVersion(root);
        MapFrame frame = ReadFrame(root["frame"]);
        JsonField values = root["values"];
        JsonField solver = root["solver"];
        var units = new Units(values["unit"].Positive(), values["offset"].Finite());
        MonotoneCurve? curve = root.Optional("curve") is JsonField knots ? ReadCurve(knots) : null;
        MapPoints points = PointsSection.Read(root["points"], frame);
        return new ModelContent
        {
            Frame = frame,
            Values = new ValueScale(units, curve, values.Optional("limit")?.Finite()),
            PooledSigma = values["repeatSigma"].NotNegative(),
            Similarity = root.Optional("similarity") is JsonField similarity ? ReadSimilarity(similarity) : null,
            Noise = NoiseSection.Read(root["noise"], units),
            BiasKind = (BiasKind)root["bias"]["kind"].OneOf(BiasKinds),
            Bias = ReadBias(root["bias"]),
            Dynamics = root.Optional("motion") is JsonField motion ? MotionSection.Read(motion) : null,
            Calibration = ReadCalibration(root["calibration"]),
            Limits = new StepLimits(solver["maxIterations"].Integer(min: 0), solver["tolerance"].NotNegative()),
            Seed = solver["seed"].Integer(),
            Points = points,
            Landmarks = root.Optional("landmarks") is JsonField held ? LandmarkVectors.Read(held, points.Count) : null,
        };
    }

    private static void RequireKnownVersion(JsonField root)
    {
        if (root.Optional("format")?.Text() != Name)
        {
            throw new JsonException($"It is not a saved model, whose 'format' is \"{Name}\".");
        }

        int version = root["version"].Integer(min: 1);
        if (version > Version)
        {
            throw new JsonException(
                Invariant($"It has version {version} of the format, and this release reads up to version {Version}. ")
                    + "Use a newer release of TriangleMds."
            );
        }
    }

    private static void WriteFrame(Utf8JsonWriter writer, MapFrame frame)
    {
        writer.WriteDoubles("origin", frame.Origin);
        writer.WriteDouble("unit", frame.Unit);
        writer.WriteOptional("height", frame.Height);
    }

    private static MapFrame ReadFrame(JsonField section)
    {
        double[] origin = Array.ConvertAll(section["origin"].Items(), coordinate => coordinate.Finite());
        var frame = new MapFrame(origin, section["unit"].Positive(), section.Optional("height")?.Finite());
        section["origin"].Require(frame.FreeAxes > 0, "a list with a coordinate for each dimension");
        return frame;
    }

    private static void WriteValues(Utf8JsonWriter writer, ModelContent content)
    {
        writer.WriteDouble("unit", content.Values.Units.Length);
        writer.WriteDouble("offset", content.Values.Units.Offset);
        writer.WriteOptional("limit", content.Values.Limit);
        writer.WriteDouble("repeatSigma", content.PooledSigma);
    }

    private static void WriteSimilarity(Utf8JsonWriter writer, SimilarityScale scale)
    {
        writer.WriteString("conversion", scale.Conversion);
        writer.WriteDouble("max", scale.Max);
    }

    private static SimilarityScale ReadSimilarity(JsonField section)
    {
        int conversion = section["conversion"].OneOf(SimilarityScale.Conversions);
        return new SimilarityScale(SimilarityScale.Conversions[conversion], section["max"].Finite());
    }

    private static void WriteBias(Utf8JsonWriter writer, ModelContent content)
    {
        writer.WriteString("kind", BiasKinds[(int)content.BiasKind]);
        writer.WriteDouble("mean", content.Bias.Mean);
        writer.WriteDouble("variance", content.Bias.FreeVariance);
    }

    /// <summary>A new point is no anchor, and has no part in a fit's count of parameters.</summary>
    private static BiasPrior ReadBias(JsonField section) =>
        new(section["mean"].Finite(), AnchorVariance: 0, section["variance"].NotNegative(), EffectiveCount: 0);

    private static void WriteCalibration(Utf8JsonWriter writer, Calibration calibration)
    {
        writer.WriteString("basis", RadiusBases[(int)calibration.Basis]);
        writer.WriteDouble("radiusFactor", calibration.RadiusFactor);
        writer.WriteDouble("varianceFactor", calibration.VarianceFactor);
        writer.WriteDouble("partnerShare", calibration.PartnerShare);
        writer.WriteBoolean("consensus", calibration.HasConsensus);
    }

    private static Calibration ReadCalibration(JsonField section) =>
        new(
            section["varianceFactor"].Where(factor => factor > 0, "above 0"),
            section["partnerShare"].Share(),
            section["radiusFactor"].Where(factor => factor >= 0, "0 or more"),
            (RadiusBasis)section["basis"].OneOf(RadiusBases),
            section["consensus"].Flag()
        );

    private static void WriteSolver(Utf8JsonWriter writer, ModelContent content)
    {
        writer.WriteNumber("maxIterations", content.Limits.MaxSteps);
        writer.WriteDouble("tolerance", content.Limits.MinGain);
        writer.WriteNumber("seed", content.Seed);
    }

    private static void WriteCurve(Utf8JsonWriter writer, MonotoneCurve curve)
    {
        writer.WriteDoubles("values", curve.Knots.Values);
        writer.WriteDoubles("distances", curve.Knots.Distances);
    }

    private static MonotoneCurve ReadCurve(JsonField section)
    {
        double[] values = Array.ConvertAll(section["values"].Items(), knot => knot.Finite());
        double[] distances = Array.ConvertAll(section["distances"].Items(values.Length), knot => knot.Finite());

        // The distances are means, which rounding may leave out of order in their last bit.
        section["values"]
            .Require(values.Zip(values.Skip(1)).All(step => step.First <= step.Second), "in rising order");
        return new MonotoneCurve(new RisingList(values), new RisingList(distances));
    }
}
