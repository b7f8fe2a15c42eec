using System.Runtime.CompilerServices;

namespace TriangleMds.IO;

/// <summary>One line of text or one row of a sheet, split into cells. Cells beyond its end are empty.</summary>
internal abstract class Row(int line)
{
    private int[]? _keptColumns;

    public int Line => line;

    /// <summary>Whether a blank line stands directly above.</summary>
    public bool FollowsBlank { get; set; }

    /// <summary>Whether a cell such as "&lt;18" counts as a word while the layout is worked out.</summary>
    public bool LimitsAreWords { get; set; }

    /// <summary>The caller's words for a missing value, which count as NA does while the layout is told.</summary>
    public HashSet<string>? MissingWords { get; set; }

    /// <summary>The number of cells that were written, empty ones included.</summary>
    public int Count
    {
        get => _keptColumns is null ? StoredCount : field;
        private set;
    }

    /// <summary>The number of cells up to the last that is not empty.</summary>
    public int Width
    {
        get
        {
            int width = Count;
            while (width > 0 && this[width - 1].IsEmpty)
            {
                width--;
            }

            return width;
        }
    }

    public bool HasNumber => Cells.Any(cell => cell.IsNumber);

    public IEnumerable<Cell> Cells => Enumerable.Range(0, Width).Select(column => this[column]);

    protected abstract int StoredCount { get; }

    public Cell this[int column] => new(this, column < Count ? PositionOf(column) : StoredCount + column - Count);

    /// <summary>
    /// Hides every column but these, which are in rising order. Messages still give the file's own column numbers.
    /// </summary>
    public void Keep(int[] columns)
    {
        int found = Array.BinarySearch(columns, Count);
        int count = found < 0 ? ~found : found;
        _keptColumns = _keptColumns is null ? columns : Array.ConvertAll(columns, column => this[column].Position);
        Count = count;
    }

    /// <summary>A header's name for each column. R's write.table leaves out the corner, which is then empty.</summary>
    public string[] AsNames(int columns, bool lacksCorner) =>
        [.. Enumerable.Range(lacksCorner ? -1 : 0, columns).Select(column => column < 0 ? "" : this[column].Label)];

    public DataFileException Fault(string reason, string? option = null) => new(reason, option, Line);

    public abstract string TextAt(int position);

    public abstract bool IsEmptyAt(int position);

    /// <summary>
    /// The value of a cell that needs no interpreting: a sheet's number, or plain digits with the given decimal mark.
    /// NaN for any other.
    /// </summary>
    public abstract double PlainNumberAt(int position, char decimalMark);

    /// <summary>Whether the cell may say something about the decimal mark.</summary>
    public abstract bool HasMarkAt(int position);

    /// <summary>False if it is plain at a glance that no cell from this one on does.</summary>
    public abstract bool MayHaveMarkFrom(int position);

    /// <summary>The plain numbers of a run of cells within the row's width, and NaN for its other cells.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public virtual void ReadPlainNumbers(int column, char decimalMark, Span<double> values)
    {
        for (int k = 0; k < values.Length; k++)
        {
            values[k] = PlainNumberAt(PositionOf(column + k), decimalMark);
        }
    }

    protected int PositionOf(int column) => _keptColumns?[column] ?? column;
}
