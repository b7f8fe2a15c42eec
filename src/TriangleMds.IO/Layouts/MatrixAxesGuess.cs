namespace TriangleMds.IO;

/// <summary>Works out which point each row and column of a square or triangular table belongs to.</summary>
internal sealed class MatrixAxesGuess(Grid grid, MatrixFrame frame, MatrixShape shape)
{
    public MatrixAxes Find()
    {
        string[]? down = frame.LabelColumns == 1 ? [.. frame.Body.Select(row => row[0].Label)] : null;
        return (down, frame.Header) switch
        {
            (null, null) => Unlabelled(),
            (_, null) => ByPosition(down),
            (null, Row header) => ByPosition([.. header.Cells.Select(cell => cell.Label)]),
            (_, Row header) => ByLabel(down, header),
        };
    }

    private MatrixAxes Unlabelled()
    {
        int rows = shape.Rows;
        if (rows != shape.Columns)
        {
            throw NotSquare();
        }

        // Only blank cells mark a triangle here: a table padded with NA has a row for every point.
        bool lower = shape.Cells.All(entry => entry.Column <= entry.Row);
        bool upper = shape.Cells.All(entry => entry.Column >= entry.Row);
        if (!lower && !upper && grid.Options.HasDiagonal == false)
        {
            throw new DataFileException(
                "This is a full table, which always has a diagonal.",
                nameof(ReadOptions.HasDiagonal)
            );
        }

        bool lacksDiagonal = (lower || upper) && !HasDiagonal();
        if (!lacksDiagonal)
        {
            return new MatrixAxes(rows, null);
        }

        return lower ? new MatrixAxes(rows + 1, null, FirstRow: 1) : new MatrixAxes(rows + 1, null, FirstColumn: 1);
    }

    private bool HasDiagonal()
    {
        if (grid.Options.HasDiagonal is bool given)
        {
            return given;
        }

        double[] edge = [.. shape.Diagonal.Select(cell => cell.RoughValue)];
        int zeros = edge.Count(value => value is 0 or double.NaN);
        bool IsTopSimilarity() =>
            edge.Length > 1
            && MatrixFrame.IsUniform(shape.Diagonal)
            && !shape.Cells.Any(entry => entry.Cell.RoughValue > edge[0]);
        if (zeros == edge.Length || IsTopSimilarity())
        {
            return true;
        }

        // A failed download may leave "404".
        if (grid is { IsArray: false, Rows: [{ Count: 1 } only] } && only[0].IsWholeNumber)
        {
            throw new DataFileException(
                "The file is one number, so it holds no distances, unless it is a triangle of two points.",
                nameof(ReadOptions.HasDiagonal)
            );
        }

        return 2 * zeros < edge.Length && grid.Options.Similarity == SimilarityConversion.None
            ? false
            : throw new DataFileException(
                "The edge of this triangle may be its diagonal, or values of neighbouring points.",
                nameof(ReadOptions.HasDiagonal)
            );
    }

    /// <summary>
    /// Labels along one side give the number of points, and so whether a triangle lacks its diagonal.
    /// </summary>
    private MatrixAxes ByPosition(string[] labels)
    {
        int points = labels.Length;
        int rows = shape.Rows;
        int columns = shape.Columns;
        MatrixAxes axes = new(points, labels);
        axes = (points - rows, points - columns) switch
        {
            (0, 0) => axes,
            (0, 1) when shape.IsLower(-1) => axes,

            // A triangle without its diagonal has an empty first column or first row, which is not written.
            (0 or 1, 1) when shape.IsUpper(0) => axes with { FirstColumn = 1 },
            (1, 1) when shape.IsLower(0) && shape.Diagonal.Any(cell => cell.RoughValue != 0) => axes with
            {
                FirstRow = 1,
            },
            (1, 0) when shape.IsUpper(1) => axes,
            (1, 0) when shape.IsLower(0) && !MatrixFrame.IsUniform(shape.Diagonal) => axes with { FirstRow = 1 },
            _ when rows == points || frame.Header is null || (points == columns && rows > points + 1) =>
                throw NotSquare(),
            _ => throw frame.Header.Fault(
                Invariant($"The header names {points} points, and below it are {rows} rows of {columns} values. ")
                    + "Is the file cut short, a table of points, or this line a title? Start a title with #."
                    + RectangleLayout.Invitation
            ),
        };
        return CheckDiagonalSetting(axes);
    }

    private MatrixAxes ByLabel(string[] down, Row header)
    {
        int named = Math.Max(header.Width, Math.Min(header.Count, shape.Columns + 1));
        string[] across = [.. Enumerable.Range(0, named).Select(column => header[column].Label)];
        bool lacksFirstRow =
            across.AsSpan(1).SequenceEqual(down)
            && across[0].Length > 0
            && !ColumnNames.IsIdentifier(across[0])
            && shape.Rows > 1
            && shape.IsLower(0)
            && !MatrixFrame.IsUniform(shape.Diagonal)
            && grid.Options.HasDiagonal != true;
        if (lacksFirstRow)
        {
            return new MatrixAxes(across.Length, across, FirstRow: 1);
        }

        // R's write.table and aligned text have no corner cell.
        bool hasCorner =
            across[0].Length == 0
            || (across.Length > Math.Max(down.Length, shape.Columns) && across.AsSpan(1).ContainsAny(down))
            || (across.Length > shape.Columns && !down.Contains(across[0]));
        across = hasCorner ? across[1..] : across;
        if (shape.Columns > across.Length)
        {
            throw header.Fault(
                Invariant($"The header names {across.Length} points, and the rows below have {shape.Columns} values.")
            );
        }

        if (across.AsSpan().SequenceEqual(down))
        {
            return shape.IsFlushLeft || HasShortRows(down.Length)
                ? ByPosition(down)
                : CheckDiagonalSetting(new MatrixAxes(down.Length, down));
        }

        if (Staggered(down, across) is MatrixAxes staggered)
        {
            return CheckDiagonalSetting(staggered);
        }

        var match = new LabelMatch(down, across, frame, MatrixFrame.IsUniform(shape.Diagonal));
        if (HasShortRows(down.Length) || shape.IsFlushLeft)
        {
            return match.ColumnOrder is null ? ByPosition(match.Labels) : throw NotSquare();
        }

        return CheckDiagonalSetting(
            new MatrixAxes(down.Length, match.Labels, ColumnOrder: match.ColumnOrder, Warning: match.Warning)
        );
    }

    private bool HasShortRows(int points) =>
        grid.Delimiter is not null && frame.Body.TrueForAll(row => row.Count <= points);

    /// <summary>A triangle without its diagonal needs no first row and no last column, or the reverse.</summary>
    private MatrixAxes? Staggered(string[] down, string[] across)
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
        if ((rowsStartLater || lacksFirstRow) && shape.IsLower(0))
        {
            return new MatrixAxes(down.Length + 1, [across[0], .. down], FirstRow: 1);
        }

        bool columnsStartLater = rows[1..].SequenceEqual(columns[..^1]) && !across.Contains(down[0]);
        if (columnsStartLater && shape.IsUpper(0))
        {
            return new MatrixAxes(down.Length + 1, [down[0], .. across], FirstColumn: 1);
        }

        bool lacksLastColumn = rows[..^1].SequenceEqual(columns);
        if (lacksLastColumn && shape.IsLower(-1))
        {
            return new MatrixAxes(down.Length, down);
        }

        bool lacksFirstColumn = rows[1..].SequenceEqual(columns);
        if (lacksFirstColumn && shape.IsUpper(0))
        {
            return new MatrixAxes(down.Length, down, FirstColumn: 1);
        }

        bool lacksLastRow = columns[..^1].SequenceEqual(rows);
        return lacksLastRow && shape.IsUpper(1) ? new MatrixAxes(across.Length, across) : null;
    }

    private MatrixAxes CheckDiagonalSetting(MatrixAxes axes)
    {
        bool hasDiagonal = axes is { FirstRow: 0, FirstColumn: 0 } && shape.Diagonal.Any(cell => !cell.IsEmpty);
        if (grid.Options.HasDiagonal is bool given && given != hasDiagonal)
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
            Invariant($"The table has {shape.Rows} row(s) of {shape.Columns} value(s), ")
                + "so it is not a square, a triangle or a list of pairs. "
                + (
                    shape.Rows < shape.Columns
                        ? "Is the file cut short, or is it a table of points?"
                        : "Is it a table of points?"
                )
                + RectangleLayout.Invitation
                + (shape.Rows > shape.Columns + 1 && shape.Columns > 2 ? PairColumns.Invitation : ""),
            (shape.Rows - shape.Columns) switch
            {
                1 when frame.Header is null => nameof(ReadOptions.HasHeader),
                -1 when frame.LabelColumns == 0 => nameof(ReadOptions.HasRowLabels),
                > 0 when shape.Columns > 2 => shape.Rows > shape.Columns + 1
                    ? nameof(ReadOptions.From)
                    : nameof(ReadOptions.Format),
                _ => null,
            }
        );
}
