using System.Diagnostics;
using System.Text.Json;

namespace TriangleMds.Model;

/// <summary>The fields of a saved model's "noise" section. See docs/model.md.</summary>
/// <remarks>The cutoff is not kept, since points are located with the least one.</remarks>
internal static class NoiseSection
{
    private const string Normal = "normal";
    private const string Student = "student-t";
    private const string OneSided = "normal-plus-exponential";
    private const string LengthRange = "above 0, from 1e-120 to 1e120";

    // A double has no more significant digits.
    private const int MaxDigits = 17;

    // Far above any that is learned, and the odds stay finite.
    private const int MaxOddsPower = 16;

    private static readonly string[] Families = [Normal, Student, OneSided];

    public static void Write(Utf8JsonWriter writer, NoiseModel noise)
    {
        WriteDistribution(writer, noise.Inliers);
        writer.WriteNumber("excessOddsPower", noise.ExcessTrend.Power);
        writer.WriteDouble("growthWithDistance", noise.Scale.Growth);
        writer.WriteDouble("typicalWeight", noise.Scale.TypicalWeight);
        writer.WriteDouble("typicalRepeats", noise.Scale.TypicalCount);
        writer.WriteDouble("averagingShare", noise.Scale.AveragingShare);
        writer.WriteDouble("repeatVariance", noise.ReadingVariance);
        writer.WriteDouble("outlierRate", noise.OutlierRate);
        writer.WriteDouble("outlierCentre", noise.Outliers.Centre);
        writer.WriteDouble("outlierWidth", noise.Outliers.Width);
        writer.WriteNumber("significantDigits", noise.Resolution.Digits);
        writer.WriteDouble("roundingStep", noise.Resolution.Step);
    }

    public static NoiseModel Read(JsonField section, Units units)
    {
        var scale = new ScaleModel
        {
            Growth = section["growthWithDistance"].Where(growth => growth is >= 0 and < 1, "from 0 to below 1"),
            TypicalWeight = section["typicalWeight"].NotNegative(),
            TypicalCount = section["typicalRepeats"].NotNegative(),
            AveragingShare = section["averagingShare"].Share(),
        };
        section["typicalRepeats"].Require(scale.AveragingShare == 0 || scale.TypicalCount > 0, "above 0");
        int digits = section["significantDigits"].Integer(0, MaxDigits);
        return new NoiseModel(ReadDistribution(section), section["outlierRate"].Share(), scale)
        {
            ExcessTrend = new ExcessTrend(section["excessOddsPower"].Integer(0, MaxOddsPower)),
            ReadingVariance = section["repeatVariance"].NotNegative(),
            Outliers = new OutlierDistribution(
                section["outlierCentre"].Finite(),
                section["outlierWidth"].Where(IsLength, LengthRange)
            ),
            Resolution = new Resolution(units, digits, section["roundingStep"].NotNegative()),
        };
    }

    /// <summary>The square of any other would overflow, or vanish.</summary>
    private static bool IsLength(double value) => value is >= 1 / Units.MaxLength and <= Units.MaxLength;

    private static void WriteDistribution(Utf8JsonWriter writer, IErrorDistribution distribution)
    {
        string family = distribution switch
        {
            GaussianDistribution => Normal,
            StudentDistribution => Student,
            OneSidedMixture => OneSided,
            _ => throw new UnreachableException($"{distribution} has no name in a saved model."),
        };
        writer.WriteString("distribution", family);
        writer.WriteDouble("sigma", distribution.Sigma);
        if (family == OneSided)
        {
            writer.WriteDouble("excessShare", distribution.ExcessShare);
            writer.WriteDouble("meanExcess", distribution.MeanExcess);
        }
    }

    private static IErrorDistribution ReadDistribution(JsonField section)
    {
        double sigma = section["sigma"].Where(IsLength, LengthRange);
        return Families[section["distribution"].OneOf(Families)] switch
        {
            Normal => new GaussianDistribution(sigma),
            Student => new StudentDistribution(sigma),
            _ => new OneSidedMixture(
                sigma,
                section["excessShare"].Share(),
                section["meanExcess"].Where(excess => IsLength(Math.Abs(excess)), $"{LengthRange} in size")
            ),
        };
    }
}
