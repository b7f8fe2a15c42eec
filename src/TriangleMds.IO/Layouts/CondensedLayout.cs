namespace TriangleMds.IO;

/// <summary>
/// Reads a condensed vector: the upper triangle row by row, as SciPy's pdist and R's as.vector(d) give it.
/// </summary>
internal static class CondensedLayout
{
    /// <summary>Null unless the grid is one column after row numbers, which R and pandas give no name.</summary>
    public static PairValues? TryReadNumbered(Grid grid)
    {
        List<Row> rows = grid.Rows;
        if (grid.Options.HasHeader == false || rows.Count < 4)
        {
            return null;
        }

        Row header = rows[0];
        bool hasEmptyCorner = header.Width == 2 && header[0].IsEmpty;
        bool lacksCorner = header.Width == 1 && header[0].IsWord && rows[1].Width == 2;
        bool isNumberedColumn =
            (hasEmptyCorner || lacksCorner)
            && rows.TrueForAll(row => row.Width <= 2)
            && ColumnNames.CountUp(rows.Skip(1).Select(row => row[0]));
        return isNumberedColumn ? Read(rows.Skip(1).Select(row => row[1]), rows.Count - 1, grid) : null;
    }

    /// <summary>Null unless the grid is a one-dimensional array or one column.</summary>
    public static PairValues? TryRead(Grid grid)
    {
        List<Row> rows = grid.Rows;
        if (grid.IsArray && rows is [{ Count: > 1 } only])
        {
            return Read(only.Cells, only.Count, grid);
        }

        if (TryReadNumbered(grid) is PairValues numbered)
        {
            return numbered;
        }

        int header = grid.Options.HasHeader ?? rows[0][0].IsWord ? 1 : 0;
        return rows.Count > 2 && rows.TrueForAll(row => row.Width == 1) && !rows[^1][0].IsWord
            ? Read(rows.Skip(header).Select(row => row[0]), rows.Count - header, grid)
            : null;
    }

    public static PairValues Read(IEnumerable<Cell> values, int count, Grid grid)
    {
        grid.Options.RefuseFor("a condensed vector", [nameof(ReadOptions.HasRowLabels), .. ReadOptions.OfSquare]);
        long points = (long)((1 + Math.Sqrt(1 + (8.0 * count))) / 2);
        long pairs = points * (points - 1) / 2;
        if (pairs != count)
        {
            // pandas names a lone column 0.
            throw new DataFileException(
                Invariant($"{count} values are not a condensed matrix: ")
                    + Invariant($"{points} points have {pairs} pairs, and {points + 1} have {pairs + points}."),
                count == pairs + 1 && !grid.IsArray && values.First() is { Text: "0", Position: 0 }
                    ? nameof(ReadOptions.HasHeader)
                    : null
            );
        }

        var numbers = new NumberReader(grid, values);
        double[][] square = PairValues.EmptySquare((int)points);
        List<MeasuredPair> limits = [];
        int i = 0;
        int j = 1;
        foreach (Cell cell in values)
        {
            square[i][j] = numbers.Read(cell, i, j, limits);
            (i, j) = j + 1 < points ? (i, j + 1) : (i + 1, i + 2);
        }

        return new PairValues(square, null, limits);
    }
}
