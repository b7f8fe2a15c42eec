namespace TriangleMds.IO;

/// <summary>One of the tables that a file may hold: a workbook's sheet, or a named array.</summary>
internal sealed record Sheet(string Name, List<Row> Rows)
{
    public bool IsHidden { get; init; }

    public bool IsArray { get; init; }

    /// <summary>Whether the values were stored in 16 bits.</summary>
    public bool IsHalfPrecision { get; init; }

    /// <summary>What it is, if it cannot be read: "a sparse matrix".</summary>
    public string? Unreadable { get; init; }

    /// <summary>How many bytes of such an array may be numbers.</summary>
    public int UnreadBytes { get; init; }

    public static Sheet PassedOver(string name, string kind, int bytes) =>
        new(name, [])
        {
            IsArray = true,
            Unreadable = kind,
            UnreadBytes = bytes,
        };

    public override string ToString() => Cell.Quote(Name) + (Unreadable is null ? "" : $" ({Unreadable})");

    public int CountNumbers(int most = int.MaxValue) =>
        Rows.SelectMany(row => row.Cells).Where(cell => cell.IsNumber).Take(most).Count();
}
