namespace TriangleMds.IO;

/// <summary>The parts of a square that a format lists, row after row.</summary>
internal readonly record struct Triangle(bool Lower, bool Diagonal, bool Upper)
{
    public static Triangle Whole => new(true, true, true);

    public long Count(long points) =>
        (((Lower ? 1 : 0) + (Upper ? 1 : 0)) * (points * (points - 1) / 2)) + (Diagonal ? points : 0);

    public int CountInRow(int row, int points) =>
        (Lower ? row : 0) + (Diagonal ? 1 : 0) + (Upper ? points - 1 - row : 0);

    /// <summary>Puts the values in their places.</summary>
    /// <param name="points">The number of points that the file declares.</param>
    /// <param name="values">Every value, in the file's order.</param>
    /// <param name="options">The caller's settings.</param>
    /// <param name="byColumn">Whether the file lists the transpose.</param>
    /// <param name="limits">Takes the values that are only limits. Without it they are refused.</param>
    public double[][] Fill(
        int points,
        IEnumerable<Cell> values,
        ReadOptions options,
        bool byColumn = false,
        List<MeasuredPair>? limits = null
    )
    {
        long found = values.LongCount();
        if (found != Count(points) || found == 0)
        {
            throw new DataFileException(
                Invariant($"The file declares {points:N0} point(s), ")
                    + Invariant($"which in its layout have {Count(points):N0} distance(s), and it holds {found:N0}.")
                    + (found < Count(points) ? " Is it cut short?" : ""),
                line: found == 0 ? null : values.Last().Row.Line
            );
        }

        var numbers = new NumberReader(new Grid([values.First().Row], DelimitedText.Spaces, options), values);
        double[][] square = PairValues.EmptySquare(points);
        foreach (((int row, int column), Cell cell) in Places(points).Zip(values))
        {
            (int i, int j) = byColumn ? (column, row) : (row, column);
            if (!options.Skips(i, j))
            {
                square[i][j] = limits is null ? numbers.Read(cell) : numbers.Read(cell, i, j, limits);
            }
        }

        return square;
    }

    /// <summary>Refuses a row with too few values or too many, which would shift all that follow.</summary>
    public void RequireLength(Row line, string name, int values, int row, int points)
    {
        if (values != CountInRow(row, points))
        {
            throw line.Fault(
                Invariant($"{Cell.Quote(name)} has {values} value(s) where its ")
                    + Invariant($"place in the matrix calls for {CountInRow(row, points)}.")
            );
        }
    }

    private IEnumerable<(int Row, int Column)> Places(int points)
    {
        for (int i = 0; i < points; i++)
        {
            for (int j = Lower ? 0 : i, end = Upper ? points : i + 1; j < end; j++)
            {
                if (j != i || Diagonal)
                {
                    yield return (i, j);
                }
            }
        }
    }
}
