namespace TriangleMds.IO;

/// <summary>A reading of a tag, with the time of its row.</summary>
/// <param name="Time">The time.</param>
/// <param name="Tag">The tag's label.</param>
/// <param name="Partner">The index in the map.</param>
/// <param name="Distance">The value.</param>
internal readonly record struct TimedRow(LogTime Time, string Tag, int Partner, double Distance)
{
    /// <inheritdoc cref="TimedRange.Weight"/>
    public double? Weight { get; init; }

    /// <inheritdoc cref="TimedRange.Bound"/>
    public Bound Bound { get; init; }
}

/// <summary>A list of pairs whose column <see cref="ReadOptions.Time"/> says when each was measured.</summary>
internal sealed class TimedFile(PairValues values, ReadOptions options)
{
    /// <exception cref="DataFileException">The content is wrong or ambiguous.</exception>
    public static TimedFile Read(Stream stream, ReadOptions options) =>
        Source.Read(stream, options, (file, settings) => new TimedFile(DistanceLayout.Read(file, settings), settings));

    /// <summary>All readings as if nothing moved, which is what a file of anchors is matched against.</summary>
    public DistanceMatrix ToDistances() => values.ToDistances(options);

    /// <summary>The known ranges from tags to the points of a map, in order of time.</summary>
    /// <exception cref="DataFileException">There are none, or the file is no list.</exception>
    public TimedRow[] RangesTo(RangeFile map)
    {
        LogTime[] times = values.Times ?? throw new DataFileException("A timed log needs a reading on each row.");
        NewRanges read = map.Read(values, options);
        NewRange[] known = [.. read.Ranges.Where(range => double.IsFinite(range.Distance) && range.Weight != 0)];
        TimedRow[] rows =
        [
            .. from range in known
            let time = times[range.Row]
            orderby time.Seconds
            select new TimedRow(time, read.Labels[range.Point], range.Partner, range.Distance)
            {
                Weight = range.Weight,
                Bound = range.Bound,
            },
        ];
        return rows.Length > 0 ? rows : throw new DataFileException("The file holds no range of a tag.");
    }
}
