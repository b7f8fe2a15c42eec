namespace TriangleMds.IO;

/// <summary>Reduces the header of pandas' pivot, pivot_table or unstack to its row of labels.</summary>
/// <remarks>
/// That header has three rows: the name of the values above each column, the columns' labels, and the name of the index
/// alone.
/// </remarks>
internal static class PivotHeader
{
    // Room for a title above it.
    private const int RowsSearched = 30;

    /// <summary>The grid with one row of header. The same grid if it has no such header.</summary>
    public static Grid Flatten(Grid grid)
    {
        List<Row> rows = grid.Rows;
        int top = Enumerable
            .Range(0, Math.Clamp(rows.Count - 3, 0, RowsSearched))
            .FirstOrDefault(k => IsHeader(rows[k], rows[k + 1], rows[k + 2]), -1);
        if (top < 0 || grid.IsArray || grid.Options.HasHeader == false)
        {
            return grid;
        }

        Surroundings.RemoveTitles(grid, top);
        List<Row> table = [rows[1], .. rows[3..]];
        int[] kept = ChooseColumns(rows[0], table[0], grid.Options);
        table.ForEach(row => row.Keep(kept));
        ReadOptions settled = grid.Options with { HasHeader = true, HasRowLabels = true, Column = null };
        return new Grid(table, grid.Delimiter, settled);
    }

    private static bool IsHeader(Row valueNames, Row labels, Row indexName) =>
        indexName is { Width: 1 }
        && indexName[0].IsWord
        && valueNames[0].IsEmpty
        && !valueNames[1].IsEmpty
        && labels.Width > 2
        && labels[0].IsWord
        && valueNames.Cells.Skip(1).Where(cell => !cell.IsEmpty).DistinctBy(cell => cell.Text).Count()
            < labels.Width - 1
        && !labels.Cells.Any(cell => cell.Text == indexName[0].Text);

    /// <summary>A pivot of several quantities repeats the labels for each, and one of them is the distance.</summary>
    private static int[] ChooseColumns(Row valueNames, Row labels, ReadOptions options)
    {
        // A workbook merges the cells of one name.
        string[] quantities = new string[labels.Width];
        for (int column = 1; column < quantities.Length; column++)
        {
            quantities[column] = valueNames[column].IsEmpty ? quantities[column - 1] : valueNames[column].Text;
        }

        int[] all = [.. Enumerable.Range(0, labels.Width)];
        bool repeatsLabels = labels.Cells.Skip(1).DistinctBy(cell => cell.Text).Count() < labels.Width - 1;
        if (!repeatsLabels && options.Column is null)
        {
            return all;
        }

        string chosen = ChooseQuantity([.. quantities.Skip(1).Distinct()], options);
        return Array.FindAll(all, column => column == 0 || quantities[column] == chosen);
    }

    private static string ChooseQuantity(string[] names, ReadOptions options)
    {
        if (options.Column is string wanted)
        {
            return names[ColumnNames.Find(wanted, names, names.Length)];
        }

        if (Array.FindAll(names, ColumnNames.IsDistance) is not [string distance])
        {
            throw new DataFileException(
                $"This pivot table holds several quantities: {ColumnNames.List(names)}. Choose one.",
                nameof(options.Column)
            );
        }

        options.Warn($"Of this pivot table's {ColumnNames.List(names)}, only {Cell.Quote(distance)} was read.");
        return distance;
    }
}
