using TriangleMds.IO;

namespace TriangleMds.Tool;

/// <summary>Where a tag is at the time of some row of its log.</summary>
internal readonly record struct TrackRow(LogTime Time, string Tag, TrackedPosition At);

/// <summary>The table of --time: a row for each time and tag, in order of time.</summary>
internal static class TrackTable
{
    public static void Write(TextWriter writer, int dimensions, IEnumerable<TrackRow> rows)
    {
        var csv = new CsvWriter(writer);
        csv.Header(["time", .. PlacedTable.Columns(dimensions)]);
        foreach ((LogTime time, string tag, TrackedPosition at) in rows)
        {
            if (time.Date is string date)
            {
                csv.Label(date);
            }
            else
            {
                csv.Number(time.Seconds);
            }

            csv.Row([tag], [.. at.Position, at.Radius95]);
        }

        writer.Flush();
    }

    public static string Summary(IReadOnlyList<TrackRow> rows)
    {
        int tags = rows.DistinctBy(row => row.Tag).Count();
        double seconds = rows[^1].Time.Seconds - rows[0].Time.Seconds;
        double radius = rows.Select(row => row.At.Radius95).Order().ElementAt(rows.Count / 2);
        return Invariant($"Tracked {tags:N0} tag(s) over {seconds:G4} s: {rows.Count:N0} position(s), ")
            + Invariant($"with a median radius of {radius:G3}.");
    }
}
