namespace TriangleMds.IO;

/// <summary>Tells a list of pairs from a matrix or a rectangle.</summary>
internal sealed class PairListSigns(PairTable table)
{
    private readonly PairEnds _ends = new(table);

    public int Rows => table.Body.Count;

    /// <summary>Whether two columns of words or the header say that this is a list of pairs.</summary>
    public bool IsEvident =>
        table.Columns.Length > 2
        && table.Body.Count > 0
        && !HeaderNamesRows
        && (IsNamed || (table.WordColumns is [int first, int second, ..] && table.SharesLabels(first, second)));

    /// <summary>Whether the header names two columns of points and one of values.</summary>
    public bool IsNamed => _ends.Named() is not null && table.Names!.Any(NamesValues);

    /// <summary>Whether the first two columns could number the points: whole numbers or words that recur.</summary>
    public bool IsPossible
    {
        get
        {
            bool extraColumnsAreExplained =
                table.WordColumns.Length > 1 || (_ends.Named() is not null && table.Body.Count > table.Width + 1);
            bool hasFittingWidth = table.Columns.Length == 3 || (table.Columns.Length > 3 && extraColumnsAreExplained);
            if (!hasFittingWidth || table.Body.Count == 0 || HeaderNamesRows)
            {
                return false;
            }

            (int from, int to) = _ends.Usual();
            IEnumerable<Cell> ids = table.Body.SelectMany(row => new[] { row[from], row[to] });
            bool CouldConnectItsPoints() =>
                ids.DistinctBy(cell => cell.Text).Count() <= table.Body.Count + 1
                && table.Body.Exists(row => row[from].Text != row[to].Text);
            return ids.All(cell => cell.IsWholeNumber || cell.IsWord)
                && (table.WordColumns.Length > 1 || CouldConnectItsPoints());
        }
    }

    /// <summary>Two columns that only name points are a graph without lengths.</summary>
    public static void RefuseBareEdges(Grid grid)
    {
        List<Row> rows = grid.Rows;
        static bool HoldsTwoLabels(Row row) => row.Width == 2 && row.Cells.All(end => end.IsWord || end.IsWholeNumber);
        bool ShareLabels() => rows.Select(row => row[0].Text).Intersect(rows.Select(row => row[1].Text)).Any();
        bool AreEnds() => ColumnNames.AreSurelyEnds(rows[0][0].Text, rows[0][1].Text) || ShareLabels();
        if (rows.Count > 3 && rows.TrueForAll(HoldsTwoLabels) && AreEnds())
        {
            throw ValueColumn.Absent();
        }
    }

    /// <summary>The mark of a matrix, whatever its labels happen to be.</summary>
    private bool HeaderNamesRows =>
        table.Names?.Skip(1).Intersect(table.Sample(0).Select(cell => cell.Text)).Count()
        > (table.WordColumns.Length < 2 ? 1 : 2);

    /// <summary>Beside a and b, d is more likely a point.</summary>
    private static bool NamesValues(string name) =>
        (name is not ("d" or "D") && ColumnNames.IsDistance(name)) || ColumnNames.IsWeight(name);
}
