namespace TriangleMds.IO;

/// <summary>
/// Where a matrix's values stand: a full table or a triangle, padded or ragged. Rows of any other length are refused.
/// </summary>
internal sealed class MatrixShape
{
    private readonly List<Row> _rows;
    private readonly int _labels;

    public MatrixShape(MatrixFrame frame, bool rowsKeepTheirLength)
    {
        _rows = frame.Body;
        _labels = frame.LabelColumns;
        Columns = Math.Max(0, _rows.Max(row => row.Width) - _labels);
        IsFlushLeft = Rows > 1 && (Steps(-1, row => row.Count) || (Rows > 2 && Steps(-1, row => row.Width)));
        bool IsTriangle() => IsFlushLeft || Steps(1, row => row.Count) || Steps(1, row => row.Width);
        if (rowsKeepTheirLength && !IsTriangle())
        {
            RequireEvenRows();
        }
    }

    public int Rows => _rows.Count;

    public int Columns { get; }

    /// <summary>An upper triangle written without padding: row i starts in column i.</summary>
    public bool IsFlushLeft { get; }

    /// <summary>The cells that hold something, with their row and column among the values.</summary>
    public IEnumerable<(int Row, int Column, Cell Cell)> Cells => Enumerable.Range(0, Rows).SelectMany(CellsOf);

    public IEnumerable<Cell> Diagonal => _rows.Select((row, i) => row[_labels + (IsFlushLeft ? 0 : i)]);

    /// <summary>The column, among the values, of a row's first value cell.</summary>
    public int FirstColumn(int row) => IsFlushLeft ? row : 0;

    public IEnumerable<(int Row, int Column, Cell Cell)> CellsOf(int row)
    {
        for (int column = _labels, width = _rows[row].Width; column < width; column++)
        {
            if (_rows[row][column] is { IsEmpty: false } cell)
            {
                yield return (row, column - _labels + FirstColumn(row), cell);
            }
        }
    }

    /// <summary>Whether no value stands more than this many columns to the right of the diagonal.</summary>
    public bool IsLower(int reach) => Cells.All(entry => entry.Column <= entry.Row + reach || entry.Cell.IsMissing);

    /// <summary>Whether every value stands at least this many columns to the right of the diagonal.</summary>
    public bool IsUpper(int gap) => Cells.All(entry => entry.Column >= entry.Row + gap || entry.Cell.IsMissing);

    private bool Steps(int step, Func<Row, int> length)
    {
        int first = length(_rows[0]);
        return _rows.Numbered().All(entry => length(entry.Item) == first + (step * entry.Index));
    }

    private void RequireEvenRows()
    {
        if (_rows.TrueForAll(row => row.Count >= Columns + _labels))
        {
            return;
        }

        // Blame the row that departs from the pattern that most rows follow.
        (int step, int start, _) = Enumerable
            .Range(-1, 3)
            .SelectMany(step =>
                _rows
                    .Numbered()
                    .Tally(entry => entry.Item.Count - (step * entry.Index))
                    .Select(group => (step, group.Key, group.Value))
            )
            .MaxBy(pattern => (pattern.Value, pattern.step == 0));
        (int i, Row odd) = _rows.Numbered().First(entry => entry.Item.Count != start + (step * entry.Index));
        throw odd.Fault(
            Invariant(
                $"This row has {odd.Count} cell(s) where the other rows call for {Math.Max(0, start + (step * i))}. "
            )
                + (
                    i == Rows - 1
                        ? "Is the file cut short, or is this a note? Start a note with #."
                        : "Mark a missing value with NA, "
                            + "put a label that holds the delimiter in quotes, and start a note with #."
                )
        );
    }
}
