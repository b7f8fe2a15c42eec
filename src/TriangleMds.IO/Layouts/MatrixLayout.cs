namespace TriangleMds.IO;

/// <summary>Reads the values of a square or triangular table.</summary>
internal sealed class MatrixLayout
{
    private readonly Grid _grid;
    private readonly MatrixFrame _frame;
    private readonly MatrixShape _shape;
    private readonly MatrixAxes _axes;

    public MatrixLayout(Grid grid)
    {
        _grid = grid;
        _frame = new MatrixFrame(grid);
        _shape = new MatrixShape(_frame, rowsKeepTheirLength: grid.Delimiter is not null);
        _axes = new MatrixAxesGuess(grid, _frame, _shape).Find();
    }

    public bool HasUniformDiagonal => _shape.Rows == _axes.Points && MatrixFrame.IsUniform(_shape.Diagonal);

    public PairValues Read()
    {
        IEnumerable<int> rows = Enumerable.Range(0, _shape.Rows);
        IEnumerable<int> marked = rows.Where(row =>
            _frame.Body[row].MayHaveMarkFrom(_frame.Body[row][_frame.LabelColumns].Position)
        );
        var numbers = new NumberReader(_grid, rows.SelectMany(ValuesOf), marked: marked.SelectMany(ValuesOf));
        double[][] square = PairValues.EmptySquare(_axes.Points);
        List<MeasuredPair> limits = [];
        try
        {
            foreach (int row in rows)
            {
                ReadRow(row, numbers, square, limits);
            }
        }
        catch (DataFileException fault)
            when (fault.Option == nameof(ReadOptions.MissingValues)
                && _grid.Options.Half == MatrixHalf.Automatic
                && HasHalfOfWords()
            )
        {
            throw fault.With(
                "Only one half of the table holds such text; "
                    + "if that half is something else, such as significance, choose the other.",
                nameof(ReadOptions.Half)
            );
        }

        if (_axes.Warning is string warning)
        {
            _grid.Options.Warn(warning);
        }

        return new PairValues(
            square,
            _axes.Labels,
            limits.Select(limit => limit with { J = _axes.ColumnOrder?[limit.J] ?? limit.J })
        );
    }

    private IEnumerable<Cell> ValuesOf(int row) =>
        _shape
            .CellsOf(row)
            .Where(entry => !_grid.Options.Skips(row + _axes.FirstRow, entry.Column + _axes.FirstColumn))
            .Select(entry => entry.Cell);

    private void ReadRow(int row, NumberReader numbers, double[][] square, List<MeasuredPair> limits)
    {
        // Columns are counted as in the full square: the row's values run from first to end, and column j is its cell j
        // + offset.
        Row cells = _frame.Body[row];
        int i = row + _axes.FirstRow;
        int first = _shape.FirstColumn(row) + _axes.FirstColumn;
        int offset = _frame.LabelColumns - first;
        int end = cells.Width - offset;
        for (; end > Math.Max(first, _axes.Points); end--)
        {
            if (cells[end - 1 + offset] is { IsMissing: false } stray)
            {
                throw stray.Fault(Invariant($"{stray} stands beyond the last of the {_axes.Points} points."));
            }
        }

        // Where one half is read, the diagonal often holds something else too, such as "***".
        int diagonal = _grid.Options.ReadsOneHalf && first <= i && cells[i + offset].IsNumber ? 1 : 0;
        first = _grid.Options.Half == MatrixHalf.Upper ? Math.Max(first, i + 1 - diagonal) : first;
        end = _grid.Options.Half == MatrixHalf.Lower ? Math.Min(end, i + diagonal) : end;
        if (first < end)
        {
            Span<double> values = _axes.ColumnOrder is null ? square[i].AsSpan(first..end) : new double[end - first];
            numbers.Read(cells, first + offset, values, (i, first), limits);
            for (int j = first; j < end && _axes.ColumnOrder is int[] order; j++)
            {
                square[i][order[j]] = values[j - first];
            }
        }
    }

    /// <summary>
    /// Whether stars, "ns" or "&lt;0.001" stand on one side of the diagonal only, and in more cells than a slip would.
    /// </summary>
    private bool HasHalfOfWords()
    {
        // The corner of a large table shows it as well as the whole.
        const int CornerSize = 50;
        const int MinWords = 3;
        (int Row, int Column, Cell Cell)[] corner =
        [
            .. Enumerable
                .Range(0, Math.Min(_shape.Rows, CornerSize))
                .SelectMany(row => _shape.CellsOf(row).Take(CornerSize)),
        ];
        int[] sides =
        [
            .. corner
                .Where(entry =>
                    entry.Row != entry.Column
                    && entry.Cell is ({ IsWord: true, IsFormulaError: false } or { IsLimit: true })
                )
                .Select(entry => Math.Sign(entry.Column - entry.Row)),
        ];
        return sides.Length >= MinWords
            && sides.Distinct().Count() == 1
            && corner.Any(entry => Math.Sign(entry.Row - entry.Column) == sides[0]);
    }
}
