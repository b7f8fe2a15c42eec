namespace TriangleMds.IO;

/// <summary>Reads the rows of a list of pairs.</summary>
internal sealed class PairListLayout(PairTable table)
{
    public PairValues Read()
    {
        ReadOptions options = table.Options;
        options.RefuseFor("a list of pairs", ReadOptions.OfSquare);
        if (table.Columns.Length < 3 || table.Body.Count == 0)
        {
            throw table.Grid.Rows[0].Fault("A list of pairs needs at least one row with two points and a value.");
        }

        (int from, int to) = new PairEnds(table).Find();
        int value = ValueColumn.Find(table, from, to);
        if (table.Time is int time && (time == from || time == to || time == value))
        {
            throw new DataFileException(
                $"The column {table.Describe(time)} cannot hold the times as well as the points or the distances.",
                nameof(ReadOptions.Time)
            );
        }

        RequireEvenRows(Math.Max(Math.Max(from, to), value) + 1);
        PairWeights? weights = PairWeights.Find(table, from, to, value);
        NumberReader values = table.ReaderOf(value, options);
        (string[] labels, int[] points) =
            options.Format == DistanceFormat.Rectangle ? NumberApart(from, to) : NumberTogether(from, to);
        MeasuredPair ReadRow(Row row, int k)
        {
            MeasuredPair pair = values.Read(row[value], points[2 * k], points[(2 * k) + 1]);
            return weights is null ? pair : pair with { Weight = weights.Read(row, pair) };
        }

        MeasuredPair[] pairs = [.. table.Body.Select(ReadRow)];
        WarnOfUnusedTime(table.Columns.Except([from, to, value]), pairs);
        return new PairValues(pairs, labels)
        {
            ColumnName = table.Names?[value],
            Times = table.Time is int column ? TimeColumn.Read(table, column) : null,
            HasWeights = weights is not null,
            EndNames = (table.Names?[from] ?? "", table.Names?[to] ?? ""),
            AreAlignments = table.Names is null && value == 2 && SimilaritySigns.AreAlignments(table.Body),
        };
    }

    /// <summary>The labels, and the two points of each row in turn. A label is one point in either column.</summary>
    private (string[] Labels, int[] Points) NumberTogether(int from, int to) =>
        PointLabels.Number([.. table.Body.SelectMany(row => new[] { row[from], row[to] })], table.Options);

    /// <summary>The same where the columns name different points, as the rows and columns of a rectangle do.</summary>
    private (string[] Labels, int[] Points) NumberApart(int from, int to)
    {
        // The second side keeps its labels, so it must be the anchors'.
        bool areAnchorsFirst =
            table.Names is string[] names
            && (ColumnNames.NamesAnchors(names[from]) || ColumnNames.NamesTags(names[to]));
        (string[] down, int[] rows) = NumberColumn(areAnchorsFirst ? to : from);
        (string[] across, int[] columns) = NumberColumn(areAnchorsFirst ? from : to);
        int[] points = [.. rows.Zip(columns).SelectMany(pair => new[] { pair.First, down.Length + pair.Second })];
        return (RectangleLayout.JoinLabels(down, across, table.Options), points);
    }

    private (string[] Labels, int[] Points) NumberColumn(int column)
    {
        // Each cell is given twice, as PointLabels takes them two by two.
        (string[] labels, int[] points) = NumberTogether(column, column);
        return (labels, [.. points.Where((_, use) => use % 2 == 0)]);
    }

    /// <summary>The log of a tag that moves would give one position in silence.</summary>
    private void WarnOfUnusedTime(IEnumerable<int> unused, MeasuredPair[] pairs)
    {
        int time = unused.FirstOrDefault(column => ColumnNames.IsTime(table.Names?[column] ?? ""), -1);
        if (time >= 0 && table.Time is null && pairs.DistinctBy(pair => (pair.I, pair.J)).Count() < pairs.Length)
        {
            table.Options.Warn(
                $"The column {table.Describe(time)} was not used: "
                    + "all readings of a pair were taken as repeats, between points that do not move. "
                    + "If tags moved, track them with TmdsTracks.Fit."
            );
        }
    }

    /// <summary>A stray delimiter, as in a,b,1,5, would otherwise change a value unseen.</summary>
    private void RequireEvenRows(int needed)
    {
        if (table.Grid.Delimiter is null)
        {
            return;
        }

        int usual = table.Body.Tally(row => row.Count).MaxBy(count => count.Value).Key;
        int allowed = table.Names is null || table.Names[^1] == "" ? usual : table.Width;
        if (table.Body.Find(row => row.Count < needed || row.Width > allowed) is Row odd)
        {
            throw odd.Fault(
                Invariant($"This row has {odd.Count} cell(s) where the list calls for {Math.Max(usual, needed)}. ")
                    + "Is it cut short, or does a label or a number hold the delimiter?"
            );
        }
    }
}
