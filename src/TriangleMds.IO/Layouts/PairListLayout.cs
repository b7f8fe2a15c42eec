namespace TriangleMds.IO;

/// <summary>Reads the rows of a list of pairs.</summary>
internal sealed class PairListLayout(PairTable table)
{
    public PairValues Read()
    {
        ReadOptions options = table.Options;
        options.RefuseFor("a list of pairs", nameof(options.HasDiagonal), nameof(options.Half));
        if (table.Columns.Length < 3 || table.Body.Count == 0)
        {
            throw table.Grid.Rows[0].Fault("A list of pairs needs at least one row with two points and a value.");
        }

        (int from, int to) = new PairEnds(table).Find();
        int value = ValueColumn.Find(table, from, to);
        int weight = Array.FindIndex(table.Names ?? [], ColumnNames.IsWeight);
        weight = weight == value || weight == from || weight == to ? -1 : weight;
        if (weight >= 0)
        {
            options.Warn($"The column {Cell.Quote(table.Names![weight])} was read as the weight of each pair.");
        }

        RequireEvenRows(Math.Max(Math.Max(from, to), value) + 1);
        var values = new NumberReader(table.Grid, table.Body.Select(row => row[value]));
        NumberReader? weights =
            weight < 0
                ? null
                : new(
                    new Grid(
                        table.Body,
                        table.Grid.Delimiter,
                        options with
                        {
                            MissingValues = [],
                            Similarity = default,
                            Negative = default,
                        }
                    ),
                    table.Body.Select(row => row[weight])
                );
        (string[] labels, int[] points) = PointLabels.Number(
            [.. table.Body.SelectMany(row => new[] { row[from], row[to] })],
            options
        );
        MeasuredPair[] pairs =
        [
            .. table.Body.Select(
                (row, k) =>
                    values.Read(row[value], points[2 * k], points[(2 * k) + 1]) with
                    {
                        Weight = weights is null ? 1 : ReadWeight(weights, row[weight]),
                    }
            ),
        ];
        return new PairValues(pairs, labels)
        {
            ColumnName = table.Names?[value],
            AreAlignments = table.Names is null && value == 2 && SimilaritySigns.AreAlignments(table.Body),
        };
    }

    private static double ReadWeight(NumberReader weights, Cell cell)
    {
        double weight = weights.Read(cell);
        return double.IsFinite(weight)
            ? weight
            : throw cell.Fault($"{cell} is not a weight; every pair needs a finite one.");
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
