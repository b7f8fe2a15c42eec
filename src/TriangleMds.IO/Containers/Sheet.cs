namespace TriangleMds.IO;

/// <summary>One of the tables that a file may hold: a workbook's sheet, or a named array.</summary>
internal sealed record Sheet(string Name, List<Row> Rows)
{
    public bool IsHidden { get; init; }

    public bool IsArray { get; init; }

    /// <summary>Whether the values were stored in 16 bits.</summary>
    public bool IsHalfPrecision { get; init; }

    public int CountNumbers(int most = int.MaxValue) =>
        Rows.SelectMany(row => row.Cells).Where(cell => cell.IsNumber).Take(most).Count();
}
