using System.Text.Json;
using TriangleMds.Model;
using TriangleMds.Tracking;

namespace TriangleMds.Results;

/// <summary>The section of a saved model that a timed log adds. See docs/model.md.</summary>
internal static class MotionSection
{
    // Far beyond any real speed or time, and products of their squares still fit a double.
    private const double MaxSize = 1e30;

    public static void Write(Utf8JsonWriter writer, Dynamics dynamics)
    {
        writer.WriteDouble("speed", dynamics.Motion.Speed);
        writer.WriteDouble("persistence", dynamics.Motion.Persistence);
        writer.WriteDouble("lastingShare", dynamics.Correlation.Share);
        writer.WriteDouble("errorDuration", dynamics.Correlation.Duration);
    }

    public static Dynamics Read(JsonField section)
    {
        double Size(string name) =>
            section[name].Where(value => value is >= 1 / MaxSize and <= MaxSize, "from 1e-30 to 1e30");

        return new Dynamics(
            new Motion(Size("speed"), Size("persistence")),
            new ErrorCorrelation(section["lastingShare"].Share(), section["errorDuration"].Positive())
        );
    }
}
