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

    public static LogTime[] Read(PairTable table, int column) =>
        Read([.. table.Body.Select(row => row[column])], () => table.ReaderBeside(column, allowsNegative: true));

    /// <param name="cells">At least one.</param>
    /// <param name="reader">Is asked for only if they are numbers.</param>
    public static LogTime[] Read(Cell[] cells, Func<NumberReader> reader)
    {
        if (TryReadDate(cells[0].Text) is DateTimeOffset origin)
        {
            return Array.ConvertAll(cells, cell => AsDate(cell, origin));
        }

        NumberReader numbers = reader();
        LogTime[] times = Array.ConvertAll(cells, cell => AsSeconds(cell, numbers));
        return AreDays([.. times.Select(time => time.Seconds).Distinct().Order()])
            ? throw cells[0].Fault($"{cells[0]} looks like a spreadsheet's count of days. Format the column as dates.")
            : times;
    }

    /// <summary>Days from 1982 to 2064, which as seconds would mostly be under a millisecond apart.</summary>
    private static bool AreDays(double[] rising) =>
        rising is [> 30_000, _, .., < 60_000]
        && 2 * rising.Zip(rising.Skip(1)).Count(step => step.Second - step.First < 9e-4) >= rising.Length;

    private static LogTime AsSeconds(Cell cell, NumberReader numbers) =>
        cell.IsNumber && !cell.IsLimit && numbers.Read(cell) is double seconds && double.IsFinite(seconds)
            ? new LogTime(seconds, Date: null)
            : throw cell.Fault(
                TryReadDate(cell.Text) is null
                    ? $"{cell} is not a time. {Expected}"
                    : $"{cell} is a date, and the first row's time is in seconds."
            );

    private static LogTime AsDate(Cell cell, DateTimeOffset origin) =>
        TryReadDate(cell.Text) is DateTimeOffset date
            ? new LogTime((date - origin).TotalSeconds, cell.Text)
            : throw cell.Fault($"{cell} is not an ISO date, as the first row's time is.");

    /// <summary>The year comes first. Other orders of day and month are ambiguous, and are not guessed.</summary>
    public static DateTimeOffset? TryReadDate(string text)
    {
        Match compact = CompactDate().Match(text);
        text = compact.Success ? compact.Result("${y}-${mo}-${d}T${h}:${mi}:${s}.${f}0${zone}") : text;
        text = ZoneName().Replace(text, "");
        return
            YearFirst().IsMatch(text)
            && DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var date)
            ? date
            : null;
    }

    [GeneratedRegex(@"^[0-9]{4}([-/.])[0-9]{1,2}\1[0-9]")]
    private static partial Regex YearFirst();

    // As in 20250301T143059.125. No count of seconds or milliseconds has fourteen digits that start so.
    [GeneratedRegex(
        @"^(?<y>(19|20)\d\d)(?<mo>\d\d)(?<d>\d\d)[-T_ ]?(?<h>\d\d):?(?<mi>\d\d):?(?<s>\d\d)"
            + @"([.,](?<f>\d+)|(?<f>\d{3}))?(?<zone>\s*[-+A-Z].*)?$"
    )]
    private static partial Regex CompactDate();

    [GeneratedRegex(@"\s*(UTC|GMT)(?=$|[-+])")]
    private static partial Regex ZoneName();
}
