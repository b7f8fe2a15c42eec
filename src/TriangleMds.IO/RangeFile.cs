namespace TriangleMds.IO;

/// <summary>A value from a new point to a point of a map.</summary>
/// <param name="Point">The index in <see cref="NewRanges.Labels"/>.</param>
/// <param name="Partner">The index in the map.</param>
/// <param name="Distance">The value.</param>
/// <param name="Weight">Null if the file has no weights.</param>
/// <param name="Bound">Whether it is a limit.</param>
internal readonly record struct NewRange(int Point, int Partner, double Distance, double? Weight, Bound Bound)
{
    /// <summary>Its row, if the file is a list.</summary>
    public int Row { get; init; }
}

/// <summary>New points and their known ranges, both in the order of the file.</summary>
internal sealed record NewRanges(IReadOnlyList<string> Labels, IReadOnlyList<NewRange> Ranges);

/// <summary>Reads the distances from new points to those of a map, as a list or as a table.</summary>
/// <param name="labels">The map's labels.</param>
/// <param name="isAnchor">Marks its anchors.</param>
internal sealed class RangeFile(IReadOnlyList<string> labels, IReadOnlyList<bool> isAnchor)
{
    // Two points and a value.
    private const int WidthOfList = 3;

    private readonly PointLookup _map = new(labels, labels.Count);

    /// <exception cref="DataFileException">The content is wrong or ambiguous, or names no point of the map.</exception>
    public NewRanges Read(Stream stream, ReadOptions options) => Source.Read(stream, options, Parse);

    /// <summary>The same from a list that has been read.</summary>
    public NewRanges Read(PairValues values, ReadOptions options) => RequireRanges(ReadPairs(values, options));

    private NewRanges Parse(Content file, ReadOptions options) =>
        AsTable(file, options) is ReadOptions table
            ? RequireRanges(ReadTable(Grid.Load(file, table)))
            : Read(DistanceLayout.Read(file, options), options);

    private NewRanges RequireRanges(NewRanges read)
    {
        return read.Ranges.Count > 0
            ? read
            : throw new DataFileException(
                "The file holds no distance from a new point to the map's points, "
                    + $"which are {ColumnNames.List(labels)}."
            );
    }

    /// <summary>The settings for a table whose columns are the map's points, or null for any other layout.</summary>
    private ReadOptions? AsTable(Content file, ReadOptions options)
    {
        bool mayBeTable = options.Format is DistanceFormat.Automatic or DistanceFormat.Rectangle;
        if (!mayBeTable || options.From is not null || options.Column is not null)
        {
            return null;
        }

        Grid grid = Grid.Load(file, options with { OnWarning = null });
        Surroundings.Remove(grid, keepUnnamedColumns: true);
        ReadOptions table = options with { Format = DistanceFormat.Rectangle };
        Row top = grid.Rows[0];
        if (options.HasHeader != false && NamesColumns(top))
        {
            bool startsWithPartner = _map.Contains(top[0].Label) && top.Count == grid.Rows[^1].Count;
            return table with { HasHeader = true, HasRowLabels = options.HasRowLabels ?? !startsWithPartner };
        }

        if (new PairListSigns(new PairTable(grid)).IsNamed)
        {
            return null;
        }

        bool isRowOfValues = top.Width == labels.Count && top.Width != WidthOfList && !top[0].IsWord;
        return isRowOfValues || options.Format == DistanceFormat.Rectangle ? table : null;
    }

    /// <summary>Numbers that are also labels may be a first row of values, unless a corner shows a header.</summary>
    private bool NamesColumns(Row top)
    {
        Cell[] names = [.. top.Cells.Skip(1)];
        IReadOnlyList<string> spelled = _map.Respell([.. names.Select(name => name.Label)]);
        Cell[] known = [.. names.Where((_, column) => _map.Contains(spelled[column]))];
        bool hasCorner = top[0].IsEmpty || ColumnNames.NamesPoints(top[0].Text);
        return known.Count(name => hasCorner || name.IsWord) >= 2;
    }

    private NewRanges ReadTable(Grid grid)
    {
        Surroundings.Remove(grid, keepUnnamedColumns: true);
        var frame = RectangleFrame.Of(grid);
        PairValues values = RectangleLayout.Read(grid, frame);
        Similarities.Convert(values, grid.Options);

        string[]? names = frame.ColumnLabels?.Select(name => name.Label).ToArray();
        int[] partners = _map.FindAll(names, frame.Columns, "columns");
        string LabelOf(int row) => frame.LabelOf(row) ?? Invariant($"{labels.Count + row}");
        NewRange ToRange(MeasuredPair cell) =>
            new(cell.I, partners[cell.J - frame.Rows], cell.Distance, Weight: null, cell.Bound);
        return new NewRanges([.. Enumerable.Range(0, frame.Rows).Select(LabelOf)], [.. values.Known.Select(ToRange)]);
    }

    private NewRanges ReadPairs(PairValues values, ReadOptions options)
    {
        Similarities.Convert(values, options);
        string[] names = [.. Enumerable.Range(0, values.Points).Select(end => PointLookup.LabelOf(values.Labels, end))];
        int[] inMap = Array.ConvertAll(names, name => _map.Contains(name) ? _map.Find(name) : -1);

        // The end that is less of a landmark is placed, or else the first: so a tag that the map has is placed anew.
        int Standing(int end) => inMap[end] < 0 ? 0 : (isAnchor[inMap[end]] ? 2 : 1);

        List<NewRange> ranges = [];
        List<MeasuredPair> unused = [];
        foreach ((MeasuredPair pair, int row) in values.KnownByRow.Where(entry => entry.Pair.I != entry.Pair.J))
        {
            (int point, int partner) = Standing(pair.J) < Standing(pair.I) ? (pair.J, pair.I) : (pair.I, pair.J);
            if (inMap[partner] < 0 || (inMap[point] >= 0 && isAnchor[inMap[point]]))
            {
                unused.Add(pair);
                continue;
            }

            double? weight = values.HasWeights ? pair.Weight : null;
            ranges.Add(new NewRange(point, inMap[partner], pair.Distance, weight, pair.Bound) { Row = row });
        }

        if (unused is [var first, ..])
        {
            options.Warn(
                Invariant($"{unused.Count:N0} value(s) were left out, since both ends are new or both are anchors. ")
                    + $"The first is that of {values.Name(first)}."
            );
        }

        HashSet<int> ranged = [.. ranges.Select(range => range.Point)];
        int[] points = [.. Enumerable.Range(0, names.Length).Where(end => inMap[end] < 0 || ranged.Contains(end))];
        return new NewRanges(
            Array.ConvertAll(points, end => names[end]),
            ranges.ConvertAll(range => range with { Point = Array.BinarySearch(points, range.Point) })
        );
    }
}
