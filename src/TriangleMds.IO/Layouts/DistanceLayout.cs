namespace TriangleMds.IO;

/// <summary>Decides which layout a file of distances has, and reads it.</summary>
internal static class DistanceLayout
{
    // Enough rows to tell a column of labels from one of values.
    private const int RowsSampled = 200;

    public static PairValues Read(Content file, ReadOptions options)
    {
        PairValues values = BinaryFile.TryLoad(file, options, holdsNumbers: true) is Grid grid
            ? ReadSheet(grid, file.Length)
            : ReadText(new TextFile(file, options), options);
        Halves.FinishChoice(values, options);
        return values;
    }

    private static PairValues ReadText(TextFile text, ReadOptions options)
    {
        if (options.Delimiter is null && Raxml.Recognizes(text))
        {
            options = options with { Delimiter = DelimitedText.Spaces };
        }

        MemoryNeed.RequireForText(text, options);
        return DeclaredFormat.TryRead(text, options)
            ?? Guess(
                (options.Delimiter is null or DelimitedText.Spaces ? PrintedTable.TryJoin(text, options) : null)
                    ?? TextGrid.Read(text, options, holdsNumbers: true)
            );
    }

    private static PairValues ReadSheet(Grid grid, int fileBytes)
    {
        if (grid.IsArray)
        {
            MemoryNeed.RequireForArray(grid, fileBytes);
        }

        try
        {
            return UncalculatedFormulas.FaultOf(grid) is DataFileException fault
                ? GuessDespite(fault, grid)
                : Guess(grid);
        }
        catch (DataFileException fault) when (grid.HiddenTableNote is string note)
        {
            throw fault.With(
                note,
                fault.Column is null || fault.Option is null ? nameof(ReadOptions.Sheet) : fault.Option
            );
        }
    }

    /// <summary>Only a list that names its values shows that the cells without a value are not needed.</summary>
    private static PairValues GuessDespite(DataFileException uncalculated, Grid grid)
    {
        PairValues values;
        try
        {
            values = Guess(grid);
        }
        catch (DataFileException)
        {
            throw uncalculated;
        }

        bool areValuesNamed = grid.Options.Column is not null || ColumnNames.IsDistance(values.ColumnName ?? "");
        bool areLabelsKnown = values.Labels?.Contains(UncalculatedFormulas.Mark) != true;
        return values.EndNames is not null && areValuesNamed && areLabelsKnown ? values : throw uncalculated;
    }

    /// <summary>A bare table declares nothing, so its layout is told from its shape.</summary>
    private static PairValues Guess(Grid grid)
    {
        grid.TakeMarkersForMissing();
        grid = PivotHeader.Flatten(grid);
        ReadOptions options = grid.Options;
        bool isList = options.From is not null || options.Time is not null;
        DistanceFormat format =
            options.Format == DistanceFormat.Automatic && isList ? DistanceFormat.Pairs : options.Format;
        if (format == DistanceFormat.Phylip || (format == DistanceFormat.Automatic && PhylipLayout.Recognizes(grid)))
        {
            return PhylipLayout.Read(grid);
        }

        if (LabelsLookLikeLimits(grid.Rows))
        {
            grid.TakeLimitsForWords();
        }

        if (format == DistanceFormat.Rectangle)
        {
            Surroundings.Remove(grid, keepUnnamedColumns: true);
            var table = new PairTable(grid);
            return isList || new PairListSigns(table).IsNamed
                ? new PairListLayout(table).Read()
                : RectangleLayout.Read(grid, RectangleFrame.Of(grid));
        }

        // The lone name above such a column would be taken for a title.
        if (
            format != DistanceFormat.Pairs
            && options.Column is null
            && CondensedLayout.TryReadNumbered(grid) is PairValues vector
        )
        {
            return vector;
        }

        Surroundings.Remove(grid);
        bool isOpen =
            format != DistanceFormat.Pairs && !LabelColumn.TrySingleOut(grid) && format == DistanceFormat.Automatic;
        PairListSigns.RefuseBareEdges(grid);
        if (isOpen && RectangleSigns.Find(grid) is RectangleFrame rectangle)
        {
            return RectangleLayout.Read(grid, rectangle);
        }

        if (format == DistanceFormat.Pairs || (isOpen && IsPairList(grid)))
        {
            return new PairListLayout(new PairTable(grid)).Read();
        }

        options.RefuseFor("a matrix", nameof(options.From));
        if (options.Column is not null)
        {
            bool isTall = grid.Rows.Count > grid.Rows[^1].Width + 1;
            throw new DataFileException(
                "A column of values was chosen, and this does not look like a list of pairs. "
                    + "If it is one, name its two columns of points.",
                isTall ? nameof(options.From) : nameof(options.Column)
            );
        }

        return CondensedLayout.TryRead(grid) ?? new MatrixLayout(grid).Read();
    }

    /// <summary>Classes such as "&lt;18", "18-65" and "&gt;65" show themselves by the words in their column.</summary>
    private static bool LabelsLookLikeLimits(List<Row> rows) =>
        Enumerable
            .Range(0, 2)
            .Any(column =>
            {
                Cell[] cells = [.. rows.Take(RowsSampled).Select(row => row[column])];
                return Array.Exists(cells, cell => cell.IsLimit)
                    && 3 * cells.Skip(1).Count(cell => cell.IsWord) >= Math.Max(1, cells.Length - 1);
            });

    private static bool IsPairList(Grid grid)
    {
        var list = new PairListSigns(new PairTable(grid));
        if (list.IsEvident || !list.IsPossible)
        {
            return list.IsEvident;
        }

        // Three numbered pairs have the shape of a 3 x 3 matrix. A matrix shows itself by its diagonal and its
        // symmetry.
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

        bool isAsymmetricThreeByThree =
            grid.Rows is [var a, var b, var c]
            && a.Width == 3
            && a[0].IsNumber
            && !Mirror(a[1], b[0], a[2], c[0], b[2], c[1]);
        if (isAsymmetricThreeByThree)
        {
            throw new DataFileException(
                "These three rows may be a 3 x 3 matrix or a list of three pairs.",
                nameof(ReadOptions.Format)
            );
        }

        return false;
    }

    /// <summary>Whether the cells, taken two by two, are equal or have a zero on one side.</summary>
    private static bool Mirror(params Cell[] cells)
    {
        Cell[][] pairs = [.. cells.Chunk(2)];
        return pairs.All(pair => pair[0].RoughValue.Equals(pair[1].RoughValue))
            || pairs.All(pair => pair[0].RoughValue == 0)
            || pairs.All(pair => pair[1].RoughValue == 0);
    }
}
