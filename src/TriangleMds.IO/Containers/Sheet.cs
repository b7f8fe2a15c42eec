namespace TriangleMds.IO;

/// <summary>One of the tables that a file may hold: a workbook's sheet, or a named array.</summary>
internal sealed record Sheet(string Name, List<Row> Rows)
{
    public bool IsHidden { get; init; }

    public bool IsArray { get; init; }

    /// <summary>16 or 32 if the values were stored as floats of so many bits, and else null.</summary>
    public int? FloatBits { get; init; }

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
