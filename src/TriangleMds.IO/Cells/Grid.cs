namespace TriangleMds.IO;

/// <summary>The rows of a file, without blank lines and comments, whatever kind of file they came from.</summary>
internal sealed class Grid(List<Row> rows, char? delimiter, ReadOptions options)
{
    public List<Row> Rows { get; } = rows.Count > 0 ? rows : throw new DataFileException("The file holds no data.");

    /// <summary>Null for a sheet or an array.</summary>
    public char? Delimiter => delimiter;

    public ReadOptions Options => options;

    /// <summary>A comment directly above the first row. NumPy and QIIME write their headers so.</summary>
    public Row? CommentAbove { get; init; }

    /// <param name="bytes">The whole file.</param>
    /// <param name="options">The caller's settings.</param>
    /// <param name="holdsNumbers">False for a file of names.</param>
    public static Grid Load(ReadOnlyMemory<byte> bytes, ReadOptions options, bool holdsNumbers = true)
    {
        if (Workbook.Recognizes(bytes.Span))
        {
            options.RefuseFor("a workbook", nameof(options.Delimiter), nameof(options.Encoding));
            return new Grid(Workbook.ReadSheet(bytes, options, holdsNumbers), null, options);
        }

        if (NumPyArray.Recognizes(bytes.Span))
        {
            options.RefuseFor("a NumPy file", nameof(options.Delimiter), nameof(options.Encoding), nameof(options.DecimalMark), nameof(options.Sheet));
            return new Grid(NumPyArray.ReadRows(bytes.Span), null, options) { IsArray = true };
        }

        options.RefuseFor("a text file", nameof(options.Sheet));
        return TextGrid.Read(TextEncoding.ToUtf8(bytes, options), options, holdsNumbers);
    }

    /// <summary>Whether this is a NumPy array, which has neither titles nor labels.</summary>
    public bool IsArray { get; private init; }

    /// <summary>Leaves out blank rows, and notes where they stood.</summary>
    public static IEnumerable<T> WithoutBlanks<T>(IEnumerable<T> rows)
        where T : Row
    {
        bool afterBlank = false;
        foreach (T row in rows)
        {
            row.FollowsBlank = afterBlank;
            afterBlank = row.Width == 0;
            if (!afterBlank)
            {
                yield return row;
            }
        }
    }

    /// <summary>The comment above the table, if it has a word for each column. A sentence has too, so spaces do not count as delimiters.</summary>
    public Row? CommentAsHeader(int columns) =>
        Options.HasHeader is null && Delimiter != RowSplitter.Spaces && columns > 1 && CommentAbove?.Width == columns && !CommentAbove.Cells.Any(cell => cell.IsNumber)
            ? CommentAbove
            : null;
}
