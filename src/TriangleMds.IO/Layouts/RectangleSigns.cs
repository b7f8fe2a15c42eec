using System.Text.RegularExpressions;

namespace TriangleMds.IO;

/// <summary>
/// Tells a rectangle from the tables that have its shape: a damaged square, a list of pairs and a table of points.
/// </summary>
internal static partial class RectangleSigns
{
    // The corner of a large table shows its symmetry as well as the whole.
    private const int CornerSize = 50;

    // Three ranges locate a tag in a plane.
    private const int MinColumnsBesideText = 3;

    /// <summary>
    /// Null unless the rows and the columns have labels of their own, and nothing speaks for another layout.
    /// </summary>
    public static RectangleFrame? Find(Grid grid)
    {
        ReadOptions options = grid.Options;
        if (options is not { Column: null, HasDiagonal: null, Half: MatrixHalf.Automatic } || grid.Rows.Count < 3)
        {
            return null;
        }

        if ((options.HasHeader ?? RectangleFrame.StartsWithHeader(grid)) != true)
        {
            return null;
        }

        bool? startsWithLabels = options.HasRowLabels ?? RectangleFrame.StartsWithLabels(grid, hasHeader: true);
        if (startsWithLabels != true && !RectangleFrame.NamesRowsAnywhere(grid.Rows[0]))
        {
            return null;
        }

        var frame = new RectangleFrame(grid, hasHeader: true, hasRowLabels: startsWithLabels == true);
        string[] across = [.. frame.ColumnLabels!.Select(cell => cell.Label)];
        bool namesEachColumn = across.Length > 1 && across.Length == frame.Columns;
        if (frame.RowLabels is null || !namesEachColumn || !LabelsDiffer(frame))
        {
            return null;
        }

        bool MayBePoints() => 2 * across.Count(name => Coordinate().IsMatch(ColumnNames.Plain(name))) >= across.Length;
        bool mayBeOther = MayBeRecords(frame) || MayBeList(grid, frame, across) || MayBeSquare(frame, across, options);
        return mayBeOther || MayBePoints() ? null : frame;
    }

    /// <summary>
    /// Text beside numbers also makes a table of metadata, a list of pairs, or a first row that passes for a header.
    /// </summary>
    private static bool MayBeRecords(RectangleFrame frame)
    {
        bool IsEndOfPair(string name) =>
            frame.Header!.Cells.Any(other =>
                ColumnNames.AreSurelyEnds(other.Text, name) || ColumnNames.AreSurelyEnds(name, other.Text)
            );
        return frame.SkippedNames.Length > frame.Columns
            || frame.SkippedNames.Take(CornerSize).Any(IsEndOfPair)
            || (frame.SkippedNames.Length > 0 && frame.ColumnLabels!.Any(name => name.IsNumber && !name.IsWholeNumber));
    }

    /// <summary>A square with a few labels misspelled still shares most, and has zeros where they meet.</summary>
    private static bool LabelsDiffer(RectangleFrame frame)
    {
        ILookup<string, int> rows = Enumerable
            .Range(0, frame.Rows)
            .ToLookup(row => LabelMatch.AsRWritesIt(frame.RowLabels![row].Label));
        Cell[] meetings =
        [
            .. Enumerable
                .Range(0, frame.Columns)
                .SelectMany(column =>
                    rows[LabelMatch.AsRWritesIt(frame.ColumnLabels![column].Label)]
                        .Take(1)
                        .Select(row => frame[row, column])
                ),
        ];
        return 2 * meetings.Length < Math.Min(frame.Rows, frame.Columns)
            && !Array.Exists(meetings, cell => cell.RoughValue == 0)
            && Enumerable.Range(0, frame.Rows).DistinctBy(frame.LabelOf).Count() == frame.Rows;
    }

    private static bool MayBeList(Grid grid, RectangleFrame frame, string[] across)
    {
        int rows = Math.Min(frame.Rows, CornerSize);
        bool HoldsWords(int column) => 2 * Enumerable.Range(0, rows).Count(row => frame[row, column].IsWord) > rows;

        // A letter or a numbered name, such as d or range1, is more likely a point's.
        string[] words = [.. across.Take(CornerSize).Where(name => name.Length > 1 && !name.Any(char.IsAsciiDigit))];
        bool NamesRole(string name) =>
            ColumnNames.IsDistance(name)
            || ColumnNames.SaysDistance(name)
            || ColumnNames.IsIdentifier(name)
            || words.Any(other => ColumnNames.AreSurelyEnds(name, other));
        if (Enumerable.Range(0, Math.Min(frame.Columns, CornerSize)).Any(HoldsWords) || words.Any(NamesRole))
        {
            return true;
        }

        // Columns a1 and a2 may be the ends of a pair, but not beside an a3 and after a column of names.
        bool isSeries =
            frame.RowLabels![0].IsWord && across.Any(name => name is [_, .., '3'] && across.Contains(name[..^1] + "2"));

        // Nor is a column of text the second point of a pair, beside enough columns of numbers to locate a row.
        bool hasOtherColumns = frame.SkippedNames.Length > 0 || grid.Rows[0].Width > frame.Columns + 1;
        bool isLog = hasOtherColumns && frame.Columns >= MinColumnsBesideText;
        var list = new PairListSigns(new PairTable(grid));
        return list.IsEvident || (!isSeries && !isLog && list.IsPossible);
    }

    /// <summary>
    /// A square whose sides are named in two ways shows itself by its diagonal, its symmetry or its empty half.
    /// </summary>
    private static bool MayBeSquare(RectangleFrame frame, string[] across, ReadOptions options)
    {
        int size = Math.Min(CornerSize, Math.Min(frame.Rows, frame.Columns));
        Cell[] diagonal = [.. Enumerable.Range(0, size).Select(i => frame[i, i])];
        (Cell Lower, Cell Upper)[] mirrors =
        [
            .. Enumerable
                .Range(0, size)
                .SelectMany(i => Enumerable.Range(0, i).Select(j => (frame[i, j], frame[j, i]))),
        ];
        (Cell Lower, Cell Upper)[] filled = Array.FindAll(mirrors, pair =>
            pair is ({ IsNumber: true, IsLimit: false }, { IsNumber: true, IsLimit: false })
        );
        bool isSymmetric =
            filled.Length > 0
            && 2 * filled.Length >= mirrors.Length
            && Array.TrueForAll(filled, pair => pair.Lower.RoughValue == pair.Upper.RoughValue);
        bool hasZeroDiagonal = 2 * diagonal.Count(cell => cell.RoughValue == 0) > size;
        if (hasZeroDiagonal || (isSymmetric && (size > 2 || frame.Rows == frame.Columns)))
        {
            return true;
        }

        static bool IsPadding(Cell cell) => cell.IsMissing || cell.RoughValue == 0;
        bool isTriangle =
            Array.TrueForAll(mirrors, pair => IsPadding(pair.Lower))
            || Array.TrueForAll(mirrors, pair => IsPadding(pair.Upper))
            || Enumerable.Range(0, size).All(row => frame.Body[row].Width == frame.Body[0].Width - row);
        if (frame.Rows != frame.Columns)
        {
            return isTriangle && size > 2 && Math.Abs(frame.Rows - frame.Columns) == 1;
        }

        // A table of confusions has neither symmetry nor an even diagonal, and one of its sides may be merely numbered.
        bool hasNumberedSide = ColumnNames.CountUp(frame.RowLabels!) || LabelMatch.AreDefaultNames(across);
        return isTriangle
            || MatrixFrame.IsUniform(diagonal)
            || (hasNumberedSide && options.Similarity != SimilarityConversion.None)
            || Enumerable.Range(0, size).All(row => frame.ValuesOf(row).Any(cell => cell.RoughValue == 0));
    }

    [GeneratedRegex(
        "^((pos|coord)?[xyz](m|cm|mm|km|pos|coord)?|(x|v|pc|pco|dim|axis|mds|nmds|comp|umap|tsne)[0-9]+"
            + "|lat|latitude|lon|long|lng|longitude|alt|altitude|height"
            + "|easting|northing|stress|rejectedshare|unreliable|radius95)$"
    )]
    private static partial Regex Coordinate();
}
