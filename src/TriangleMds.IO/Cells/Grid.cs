namespace TriangleMds.IO;

/// <summary>The rows of a file, without blank lines and comments, whatever kind of file they came from.</summary>
internal sealed class Grid(List<Row> rows, char? delimiter, ReadOptions options)
{
    public List<Row> Rows { get; } = rows.Count > 0 ? rows : throw new DataFileException("The file holds no data.");

    /// <summary>Null for a sheet or an array.</summary>
    public char? Delimiter => delimiter;

    public ReadOptions Options => options;

    /// <summary>A comment directly above the first row. NumPy and QIIME write their headers so.</summary>
    public TextRow? CommentAbove { get; init; }

    /// <summary>Loads a file in which no value is a limit.</summary>
    /// <param name="file">The whole file.</param>
    /// <param name="options">The caller's settings.</param>
    /// <param name="holdsNumbers">False for a file of names.</param>
    /// <param name="checkText">May refuse a text file before its rows are read.</param>
    public static Grid Load(
        Content file,
        ReadOptions options,
        bool holdsNumbers = true,
        Action<TextFile>? checkText = null
    )
    {
        Grid? grid = BinaryFile.TryLoad(file, options, holdsNumbers);
        if (grid is null)
        {
            var text = new TextFile(file, options);
            checkText?.Invoke(text);
            grid = TextGrid.Read(text, options, holdsNumbers);
        }

        if (holdsNumbers && UncalculatedFormulas.FaultOf(grid) is DataFileException fault)
        {
            throw fault;
        }

        grid.TakeLimitsForWords();
        grid.TakeMarkersForMissing();
        return grid;
    }

    /// <summary>A failed reading must not pass for a name.</summary>
    public void TakeMarkersForMissing()
    {
        IEnumerable<string> words = options.MissingValues.Where(text => double.IsNaN(NumberText.ParseEitherWay(text)));
        HashSet<string> markers = new(words.Select(word => word.Trim()), StringComparer.OrdinalIgnoreCase);
        Rows.ForEach(row => row.MissingWords = markers.Count > 0 ? markers : null);
    }

    public void TakeLimitsForWords() => Rows.ForEach(row => row.LimitsAreWords = true);

    /// <summary>Whether this is a NumPy or MATLAB array, which has neither titles nor labels.</summary>
    public bool IsArray { get; init; }

    /// <summary>16 or 32 if the values were stored as floats of so many bits, and else null.</summary>
    public int? FloatBits { get; init; }

    /// <summary>
    /// A sentence that names a hidden sheet, for when the visible one turns out to hold no distances.
    /// </summary>
    public string? HiddenTableNote { get; init; }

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
}
