namespace TriangleMds.IO;

/// <summary>Collects a sheet's rows from the top down, and repeats a label that is merged over several of them.</summary>
internal sealed class SheetBuilder(UnpackBudget budget)
{
    private readonly List<SheetRow> _rows = [];
    private readonly Dictionary<int, (int LastLine, object? Value)> _merged = [];
    private int _lastLine;

    public List<Row> Rows => [.. _rows];

    /// <summary>Notes a cell that stands for its column down to <paramref name="lastLine"/>.</summary>
    public void Merge(int column, int lastLine, object? value) => _merged[column] = (lastLine, value);

    /// <param name="line">The row's number.</param>
    /// <param name="cells">Each a double, a string, or null if it is empty.</param>
    /// <param name="repeats">How many times the row stands there.</param>
    public void Add(int line, ReadOnlySpan<object?> cells, int repeats = 1)
    {
        while (cells is [.., null or ""])
        {
            cells = cells[..^1];
        }

        if (cells.IsEmpty)
        {
            return;
        }

        budget.SpendOnCells(repeats, cells.Length);
        for (int copy = line; copy < line + repeats; copy++)
        {
            SheetRow row = ToRow(copy, cells);
            row.FollowsBlank = copy > _lastLine + 1;
            _lastLine = copy;
            if (row.Width > 0)
            {
                _rows.Add(row);
            }
        }
    }

    private SheetRow ToRow(int line, ReadOnlySpan<object?> cells)
    {
        double[] numbers = new double[cells.Length];
        string?[]? texts = null;
        bool hasNumberToTheRight = false;
        for (int column = cells.Length - 1; column >= 0; column--)
        {
            // A merged cell in a heading or over a row of units labels no values, and is left alone.
            object? value = cells[column] is null or "" && hasNumberToTheRight && _merged.TryGetValue(column, out (int LastLine, object? Value) above) && line <= above.LastLine
                ? above.Value
                : cells[column];
            numbers[column] = value as double? ?? double.NaN;
            hasNumberToTheRight |= value is double;
            if (value is not double)
            {
                (texts ??= new string?[cells.Length])[column] = value as string ?? "";
            }
        }

        return new SheetRow(line, numbers, texts);
    }
}
