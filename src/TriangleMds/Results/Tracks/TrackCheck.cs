using static System.FormattableString;

namespace TriangleMds.Results;

/// <summary>Sets tracks against surveyed positions, whose times need not be those of any reading.</summary>
internal static class TrackCheck
{
    /// <summary>The error at each check point and the radius there, or NaN where its tag was not heard.</summary>
    /// <exception cref="ArgumentException">A check point is not valid.</exception>
    public static (double Error, double Radius)[] Measure(
        IReadOnlyDictionary<string, IReadOnlyList<TrackedPosition>> tags,
        MapFrame frame,
        TimedPosition[] checkPoints
    )
    {
        Dictionary<string, double[]> times = tags.ToDictionary(
            tag => tag.Key,
            tag => tag.Value.Select(at => at.Time).ToArray(),
            StringComparer.Ordinal
        );

        var measured = new (double, double)[checkPoints.Length];
        for (int k = 0; k < checkPoints.Length; k++)
        {
            TimedPosition point = checkPoints[k];
            if (FaultOf(point, frame) is string fault)
            {
                throw new ArgumentException(Invariant($"Check point {k} {fault}."), nameof(checkPoints));
            }

            int? nearest = times.TryGetValue(point.Tag, out double[]? own) ? Nearest(own, point.Time) : null;
            TrackedPosition? at = nearest is int epoch ? tags[point.Tag][epoch] : null;
            measured[k] = at is null ? (double.NaN, double.NaN) : (ErrorOf(at, point, frame.FreeAxes), at.Radius95);
        }

        return measured;
    }

    private static string? FaultOf(TimedPosition point, MapFrame frame) =>
        point switch
        {
            { Tag: null } or { Position: null } => "has no tag or no position",
            _ when !double.IsFinite(point.Time) => Invariant($"has the time {point.Time}"),
            _ when point.Position.Count != frame.Dimensions && point.Position.Count != frame.FreeAxes => Invariant(
                $"has {point.Position.Count} coordinate(s), and the anchors have {frame.Dimensions}"
            ),
            _ when !point.Position.All(double.IsFinite) => "has a coordinate that is not finite",
            _ => null,
        };

    /// <summary>The epoch nearest a time, or null if that is farther off than the track's mean interval.</summary>
    private static int? Nearest(double[] times, double time)
    {
        int found = Array.BinarySearch(times, time);
        int after = Math.Min(found >= 0 ? found : ~found, times.Length - 1);
        int nearest = after > 0 && time - times[after - 1] < times[after] - time ? after - 1 : after;
        double meanInterval = (times[^1] - times[0]) / Math.Max(1, times.Length - 1);
        return Math.Abs(times[nearest] - time) <= meanInterval ? nearest : null;
    }

    /// <summary>The position is carried on to the check point's time by its velocity.</summary>
    private static double ErrorOf(TrackedPosition at, TimedPosition point, int axes)
    {
        double error = 0;
        for (int axis = 0; axis < axes; axis++)
        {
            double carried = at.Position[axis] + (at.Velocity[axis] * (point.Time - at.Time));
            error = double.Hypot(error, carried - point.Position[axis]);
        }

        return error;
    }
}
