namespace TriangleMds.IO;

/// <summary>Surveyed positions of moving tags: a header, and on each row a time, a tag and coordinates.</summary>
/// <remarks>The tag's column may be left out if the log has only one tag.</remarks>
internal static class TimedPositionFile
{
    private const string Expected = "Check points of tracks need a header such as time,tag,x,y, and a row below it.";

    /// <param name="stream">The file.</param>
    /// <param name="options">The settings.</param>
    /// <param name="log">Gives the clock and the tags.</param>
    /// <exception cref="DataFileException">The content is wrong, or does not suit the log.</exception>
    public static TimedPosition[] Read(Stream stream, ReadOptions options, TimedRow[] log) =>
        Source.Read(stream, options, (file, settings) => Parse(Grid.Load(file, settings), log));

    private static TimedPosition[] Parse(Grid grid, TimedRow[] log)
    {
        Row header = grid.Rows[0];
        List<Row> body = grid.Rows[1..];
        if (header.HasNumber || header.Width < 2 || body.Count == 0)
        {
            throw header.Fault(Expected);
        }

        bool hasTags = ColumnNames.NamesTags(header[1].Text) || ColumnNames.NamesPoints(header[1].Text);
        if (!hasTags && log.Any(row => row.Tag != log[0].Tag))
        {
            throw header.Fault($"The log has several tags, and the second column names none. {Expected}");
        }

        int first = hasTags ? 2 : 1;
        int end = header[header.Width - 1].Text == "radius95" ? header.Width - 1 : header.Width;
        IEnumerable<Cell> Coordinates(Row row) => Enumerable.Range(first, end - first).Select(column => row[column]);

        Cell[] timeCells = [.. body.Select(row => row[0])];
        var numbers = new NumberReader(grid, body.SelectMany(Coordinates).Concat(timeCells), areCoordinates: true);
        double[] times = OnClockOf(log[0].Time, timeCells, TimeColumn.Read(timeCells, () => numbers));
        return
        [
            .. body.Select(
                (row, k) =>
                    new TimedPosition(
                        times[k],
                        hasTags ? row[1].Label : log[0].Tag,
                        [.. Coordinates(row).Select(cell => numbers.Read(cell))]
                    )
            ),
        ];
    }

    /// <summary>Each file counts its dates from its own first row.</summary>
    private static double[] OnClockOf(LogTime ofLog, Cell[] cells, LogTime[] times)
    {
        if ((ofLog.Date is null) != (times[0].Date is null))
        {
            throw cells[0].Fault("The check points and the log must both have dates, or both seconds.");
        }

        TimeSpan? lead = TimeColumn.TryReadDate(times[0].Date ?? "") - TimeColumn.TryReadDate(ofLog.Date ?? "");
        double shift = lead is { } span ? span.TotalSeconds + ofLog.Seconds : 0;
        return Array.ConvertAll(times, time => time.Seconds + shift);
    }
}
