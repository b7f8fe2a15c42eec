namespace TriangleMds.IO;

/// <summary>Decides which layout a file of distances has, and reads it.</summary>
internal static class DistanceLayout
{
    public static PairValues Read(Grid grid)
    {
        ReadOptions options = grid.Options;
        if (options.Format == DistanceFormat.Phylip || (options.Format == DistanceFormat.Automatic && PhylipLayout.Recognizes(grid)))
        {
            return PhylipLayout.Read(grid);
        }

        Surroundings.Remove(grid);
        if (options.Format == DistanceFormat.Pairs || (options.Format == DistanceFormat.Automatic && IsPairList(grid)))
        {
            return new PairListLayout(grid).Read();
        }

        options.RefuseFor("a matrix", nameof(options.Column));
        return Vector(grid) is { } cells ? ReadCondensed(grid, cells) : new MatrixLayout(grid).Read();
    }

    private static bool IsPairList(Grid grid)
    {
        var list = new PairListLayout(grid);
        if (list.IsEvident || !list.IsPossible)
        {
            return list.IsEvident;
        }

        // Three numbered pairs have the shape of a 3 x 3 matrix. A matrix shows itself by its diagonal and its symmetry.
        MatrixLayout matrix;
        try
        {
            matrix = new MatrixLayout(grid);
        }
        catch (DataFileException)
        {
            // Two rows of three numbers are as likely a matrix that was cut short.
            return list.Rows > 2 || grid.Rows[^1][1].IsWord;
        }

        if (!matrix.HasUniformDiagonal)
        {
            return true;
        }

        return grid.Rows is [var a, var b, var c] && a.Width == 3 && a[0].IsNumber && !Mirror(a[1], b[0], a[2], c[0], b[2], c[1])
            ? throw new DataFileException("These three rows may be a 3 x 3 matrix or a list of three pairs.", nameof(ReadOptions.Format))
            : false;
    }

    /// <summary>Whether the cells, taken two by two, are equal or have a zero on one side.</summary>
    private static bool Mirror(params Cell[] cells)
    {
        Cell[][] pairs = [.. cells.Chunk(2)];
        return pairs.All(pair => pair[0].RoughValue.Equals(pair[1].RoughValue)) || pairs.All(pair => pair[0].RoughValue == 0) || pairs.All(pair => pair[1].RoughValue == 0);
    }

    /// <summary>The cells of a one-dimensional array or of a single column, as SciPy's pdist gives them.</summary>
    private static (IEnumerable<Cell> Cells, int Count)? Vector(Grid grid)
    {
        List<Row> rows = grid.Rows;
        if (grid.IsArray && rows is [{ Count: > 1 } only])
        {
            return (only.Cells, only.Count);
        }

        int header = grid.Options.HasHeader ?? rows[0][0].IsWord ? 1 : 0;
        return rows.Count > 2 && rows.TrueForAll(row => row.Width == 1) && !rows[^1][0].IsWord ? (rows.Skip(header).Select(row => row[0]), rows.Count - header) : null;
    }

    private static PairValues ReadCondensed(Grid grid, (IEnumerable<Cell> Cells, int Count) vector)
    {
        grid.Options.RefuseFor("a condensed vector", nameof(ReadOptions.HasRowLabels), nameof(ReadOptions.HasDiagonal));
        long points = (long)((1 + Math.Sqrt(1 + (8.0 * vector.Count))) / 2);
        long pairs = points * (points - 1) / 2;
        if (pairs != vector.Count)
        {
            throw new DataFileException(Invariant($"{vector.Count} values are not a condensed matrix: {points} points have {pairs} pairs, and {points + 1} have {pairs + points}."));
        }

        var numbers = new NumberReader(grid, vector.Cells, grid.Options.Similarity == SimilarityConversion.None);
        double[][] square = PairValues.EmptySquare((int)points);
        (int i, int j) = (0, 1);
        foreach (Cell cell in vector.Cells)
        {
            square[i][j] = numbers.Read(cell);
            (i, j) = j + 1 < points ? (i, j + 1) : (i + 1, i + 2);
        }

        return new PairValues(square, null);
    }
}
