using System.Globalization;

namespace TriangleMds.Plots;

/// <summary>Tells a track's seconds as its log does. clock.js does the same in the page.</summary>
/// <param name="Origin">The date at 0 seconds, or null if the log counts seconds itself.</param>
internal sealed record LogClock(DateTimeOffset? Origin)
{
    /// <summary>The origin as the log's own clock reads it, in milliseconds since 1970.</summary>
    public double? WallMilliseconds => (Origin?.DateTime - DateTime.UnixEpoch)?.TotalMilliseconds;

    /// <summary>A log in UTC cannot be told from one without a zone, so neither gets this note.</summary>
    public string? ZoneNote =>
        Origin is { Offset.Ticks: not 0 } origin
            ? $"Times are in UTC{origin.ToString("zzz", CultureInfo.InvariantCulture)}."
            : null;

    public string Text(double seconds)
    {
        if (Origin is not { } origin)
        {
            return $"{Math.Round(seconds, 3).ToString(CultureInfo.InvariantCulture)} s";
        }

        DateTimeOffset date = origin.AddMilliseconds(Math.Round(1000 * seconds));
        return date.ToString("yyyy-MM-dd HH:mm:ss.FFF", CultureInfo.InvariantCulture);
    }
}
