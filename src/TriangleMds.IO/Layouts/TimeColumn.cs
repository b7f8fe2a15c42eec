using System.Globalization;
using System.Text.RegularExpressions;

namespace TriangleMds.IO;

/// <summary>The time of one row of a log.</summary>
/// <param name="Seconds">As given, or since the first row if the file has dates.</param>
/// <param name="Date">The cell's text if it is a date.</param>
internal readonly record struct LogTime(double Seconds, string? Date);

/// <summary>Reads a column of seconds, or of ISO 8601 dates. A date without a zone is taken as UTC.</summary>
internal static partial class TimeColumn
{
    private const string Expected = "Give seconds, or an ISO date such as 2025-03-01T14:30:05.25Z.";

    public static LogTime[] Read(PairTable table, int column)
    {
        Cell[] cells = [.. table.Body.Select(row => row[column])];
        return TryReadDate(cells[0]) is DateTimeOffset origin
            ? Array.ConvertAll(cells, cell => AsDate(cell, origin))
            : Array.ConvertAll(cells, AsSeconds);
    }

    private static LogTime AsSeconds(Cell cell)
    {
        if (double.IsFinite(cell.RoughValue) && !cell.IsLimit)
        {
            return new LogTime(cell.RoughValue, Date: null);
        }

        throw cell.Fault(
            TryReadDate(cell) is null
                ? $"{cell} is not a time. {Expected}"
                : $"{cell} is a date, and the first row's time is in seconds."
        );
    }

    private static LogTime AsDate(Cell cell, DateTimeOffset origin) =>
        TryReadDate(cell) is DateTimeOffset date
            ? new LogTime((date - origin).TotalSeconds, cell.Text)
            : throw cell.Fault($"{cell} is not an ISO date, as the first row's time is.");

    /// <summary>Other orders of the day and the month are ambiguous, and are not guessed.</summary>
    private static DateTimeOffset? TryReadDate(Cell cell) =>
        IsoDate().IsMatch(cell.Text)
        && DateTimeOffset.TryParse(
            cell.Text,
            CultureInfo.InvariantCulture,
            DateTimeStyles.AssumeUniversal,
            out var date
        )
            ? date
            : null;

    [GeneratedRegex("^[0-9]{4}-[0-9]{2}-[0-9]{2}")]
    private static partial Regex IsoDate();
}
