namespace TriangleMds.IO;

/// <summary>
/// Collects a sheet's rows from the top down, and repeats a label that is merged over several of them.
/// </summary>
internal sealed class SheetBuilder(UnpackBudget budget)
{
    private readonly List<SheetRow> _rows = [];
    private readonly Dictionary<int, (int Line, int Height, object? Value)> _merged = [];
    private int _lastLine;
    private bool _hasNumbers;

    public List<Row> Rows => [.. _rows];

    /// <summary>Notes a cell that stands for its column in several rows.</summary>
    public void Merge(int column, int line, int height, object? value) => _merged[column] = (line, height, value);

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
        for (int column = cells.Length - 1; column >= 0; column--)
        {
            object? value = cells[column] is null or "" ? MergedAbove(line, column) : cells[column];
            numbers[column] = value as double? ?? double.NaN;
            _hasNumbers |= value is double;
            if (value is not double)
            {
                (texts ??= new string?[cells.Length])[column] = value as string ?? "";
            }
        }

        return new SheetRow(line, numbers, texts);
    }

    /// <summary>A corner that spans a heading and its row of units labels no values, and is left alone.</summary>
    private object? MergedAbove(int line, int column) =>
        _merged.TryGetValue(column, out (int Line, int Height, object? Value) above)
        && line - above.Line < above.Height
        && (_hasNumbers || above.Height > 2)
            ? above.Value
            : null;
}
