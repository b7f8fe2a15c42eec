namespace TriangleMds.IO;

/// <summary>Works out which pair each cell of a square or triangular table belongs to.</summary>
internal sealed class MatrixLayout
{
    private readonly Grid _grid;
    private readonly MatrixFrame _frame;
    private readonly MatrixShape _shape;
    private readonly Axes _axes;

    public MatrixLayout(Grid grid)
    {
        _grid = grid;
        _frame = new MatrixFrame(grid);
        _shape = new MatrixShape(_frame, rowsKeepTheirLength: grid.Delimiter is not null);
        string[]? down = _frame.LabelColumns == 1 ? [.. _frame.Body.Select(row => row[0].Label)] : null;
        _axes = (down, _frame.Header) switch
        {
            (null, null) => Unlabelled(),
            (_, null) => ByPosition(down),
            (null, Row header) => ByPosition([.. header.Cells.Select(cell => cell.Label)]),
            (_, Row header) => ByLabel(down, header),
        };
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

    private Axes Unlabelled()
    {
        int rows = _shape.Rows;
        if (rows != _shape.Columns)
        {
            throw NotSquare();
        }

        // Only blank cells mark a triangle here: a table padded with NA has a row for every point.
        bool lower = _shape.Cells.All(entry => entry.Column <= entry.Row);
        bool upper = _shape.Cells.All(entry => entry.Column >= entry.Row);
        if (!lower && !upper && _grid.Options.HasDiagonal == false)
        {
            throw new DataFileException(
                "This is a full table, which always has a diagonal.",
                nameof(ReadOptions.HasDiagonal)
            );
        }

        bool lacksDiagonal = (lower || upper) && !HasDiagonal();
        if (!lacksDiagonal)
        {
            return new Axes(rows, null);
        }

        return lower ? new Axes(rows + 1, null, FirstRow: 1) : new Axes(rows + 1, null, FirstColumn: 1);
    }

    private bool HasDiagonal()
    {
        if (_grid.Options.HasDiagonal is bool given)
        {
            return given;
        }

        double[] edge = [.. _shape.Diagonal.Select(cell => cell.RoughValue)];
        int zeros = edge.Count(value => value is 0 or double.NaN);
        bool IsTopSimilarity() =>
            edge.Length > 1
            && MatrixFrame.IsUniform(_shape.Diagonal)
            && !_shape.Cells.Any(entry => entry.Cell.RoughValue > edge[0]);
        if (zeros == edge.Length || IsTopSimilarity())
        {
            return true;
        }

        // A failed download may leave "404".
        if (_grid is { IsArray: false, Rows: [{ Count: 1 } only] } && only[0].IsWholeNumber)
        {
            throw new DataFileException(
                "The file is one number, so it holds no distances, unless it is a triangle of two points.",
                nameof(ReadOptions.HasDiagonal)
            );
        }

        return 2 * zeros < edge.Length && _grid.Options.Similarity == SimilarityConversion.None
            ? false
            : throw new DataFileException(
                "The edge of this triangle may be its diagonal, or values of neighbouring points.",
                nameof(ReadOptions.HasDiagonal)
            );
    }

    /// <summary>
    /// Labels along one side give the number of points, and so whether a triangle lacks its diagonal.
    /// </summary>
    private Axes ByPosition(string[] labels)
    {
        int points = labels.Length;
        int rows = _shape.Rows;
        int columns = _shape.Columns;
        Axes axes = new(points, labels);
        axes = (points - rows, points - columns) switch
        {
            (0, 0) => axes,
            (0, 1) when _shape.IsLower(-1) => axes,

            // A triangle without its diagonal has an empty first column or first row, which is not written.
            (0 or 1, 1) when _shape.IsUpper(0) => axes with { FirstColumn = 1 },
            (1, 1) when _shape.IsLower(0) && _shape.Diagonal.Any(cell => cell.RoughValue != 0) => axes with
            {
                FirstRow = 1,
            },
            (1, 0) when _shape.IsUpper(1) => axes,
            _ when rows == points || _frame.Header is null || (points == columns && rows > points + 1) =>
                throw NotSquare(),
            _ => throw _frame.Header.Fault(
                Invariant($"The header names {points} points, and below it are {rows} rows of {columns} values. ")
                    + "Is the file cut short, a table of points, or this line a title? Start a title with #."
                    + RectangleLayout.Invitation
            ),
        };
        return CheckDiagonalSetting(axes);
    }

    private Axes ByLabel(string[] down, Row header)
    {
        int named = Math.Max(header.Width, Math.Min(header.Count, _shape.Columns + 1));
        string[] across = [.. Enumerable.Range(0, named).Select(column => header[column].Label)];
        bool lacksFirstRow =
            across.AsSpan(1).SequenceEqual(down)
            && across[0].Length > 0
            && !ColumnNames.IsIdentifier(across[0])
            && _shape.Rows > 1
            && _shape.IsLower(0)
            && !MatrixFrame.IsUniform(_shape.Diagonal)
            && _grid.Options.HasDiagonal != true;
        if (lacksFirstRow)
        {
            return new Axes(across.Length, across, FirstRow: 1);
        }

        // R's write.table and aligned text have no corner cell.
        bool hasCorner =
            across[0].Length == 0
            || (across.Length > Math.Max(down.Length, _shape.Columns) && across.AsSpan(1).ContainsAny(down))
            || (across.Length > _shape.Columns && !down.Contains(across[0]));
        across = hasCorner ? across[1..] : across;
        if (_shape.Columns > across.Length)
        {
            throw header.Fault(
                Invariant($"The header names {across.Length} points, and the rows below have {_shape.Columns} values.")
            );
        }

        if (across.AsSpan().SequenceEqual(down))
        {
            return _shape.IsFlushLeft || HasShortRows(down.Length)
                ? ByPosition(down)
                : CheckDiagonalSetting(new Axes(down.Length, down));
        }

        if (Staggered(down, across) is Axes staggered)
        {
            return CheckDiagonalSetting(staggered);
        }

        var match = new LabelMatch(down, across, _frame, MatrixFrame.IsUniform(_shape.Diagonal));
        if (HasShortRows(down.Length) || _shape.IsFlushLeft)
        {
            return match.ColumnOrder is null ? ByPosition(match.Labels) : throw NotSquare();
        }

        return CheckDiagonalSetting(
            new Axes(down.Length, match.Labels, ColumnOrder: match.ColumnOrder, Warning: match.Warning)
        );
    }

    private bool HasShortRows(int points) =>
        _grid.Delimiter is not null && _frame.Body.TrueForAll(row => row.Count <= points);

    /// <summary>A triangle without its diagonal needs no first row and no last column, or the reverse.</summary>
    private Axes? Staggered(string[] down, string[] across)
    {
        ReadOnlySpan<string> rows = down;
        ReadOnlySpan<string> columns = across;
        if (columns.IsEmpty)
        {
            return null;
        }

        bool newEnds = !down.Contains(across[0]) && !across.Contains(down[^1]);
        bool rowsStartLater = columns[1..].SequenceEqual(rows[..^1]) && newEnds && rows.Length > 1;
        bool lacksFirstRow = columns[1..].SequenceEqual(rows);
        if ((rowsStartLater || lacksFirstRow) && _shape.IsLower(0))
        {
            return new Axes(down.Length + 1, [across[0], .. down], FirstRow: 1);
        }

        bool columnsStartLater = rows[1..].SequenceEqual(columns[..^1]) && !across.Contains(down[0]);
        if (columnsStartLater && _shape.IsUpper(0))
        {
            return new Axes(down.Length + 1, [down[0], .. across], FirstColumn: 1);
        }

        bool lacksLastColumn = rows[..^1].SequenceEqual(columns);
        if (lacksLastColumn && _shape.IsLower(-1))
        {
            return new Axes(down.Length, down);
        }

        bool lacksFirstColumn = rows[1..].SequenceEqual(columns);
        if (lacksFirstColumn && _shape.IsUpper(0))
        {
            return new Axes(down.Length, down, FirstColumn: 1);
        }

        bool lacksLastRow = columns[..^1].SequenceEqual(rows);
        return lacksLastRow && _shape.IsUpper(1) ? new Axes(across.Length, across) : null;
    }

    private Axes CheckDiagonalSetting(Axes axes)
    {
        bool hasDiagonal = axes is { FirstRow: 0, FirstColumn: 0 } && _shape.Diagonal.Any(cell => !cell.IsEmpty);
        if (_grid.Options.HasDiagonal is bool given && given != hasDiagonal)
        {
            throw new DataFileException(
                $"The labels show that this table has {(hasDiagonal ? "a" : "no")} diagonal.",
                nameof(ReadOptions.HasDiagonal)
            );
        }

        return axes;
    }

    private DataFileException NotSquare() =>
        new(
            Invariant($"The table has {_shape.Rows} row(s) of {_shape.Columns} value(s), ")
                + "so it is not a square, a triangle or a list of pairs. "
                + (
                    _shape.Rows < _shape.Columns
                        ? "Is the file cut short, or is it a table of points?"
                        : "Is it a table of points?"
                )
                + RectangleLayout.Invitation
                + (_shape.Rows > _shape.Columns + 1 && _shape.Columns > 2 ? PairColumns.Invitation : ""),
            (_shape.Rows - _shape.Columns) switch
            {
                1 when _frame.Header is null => nameof(ReadOptions.HasHeader),
                -1 when _frame.LabelColumns == 0 => nameof(ReadOptions.HasRowLabels),
                > 0 when _shape.Columns > 2 => _shape.Rows > _shape.Columns + 1
                    ? nameof(ReadOptions.From)
                    : nameof(ReadOptions.Format),
                _ => null,
            }
        );

    /// <summary>
    /// The points that the first row and the first column of values belong to, or the point of each column.
    /// </summary>
    private sealed record Axes(
        int Points,
        string[]? Labels,
        int FirstRow = 0,
        int FirstColumn = 0,
        int[]? ColumnOrder = null,
        string? Warning = null
    );
}
