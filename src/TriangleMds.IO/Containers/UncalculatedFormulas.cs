namespace TriangleMds.IO;

/// <summary>
/// Refuses the formulas that a script wrote and no spreadsheet has calculated. openpyxl stores no value for them, and
/// XlsxWriter stores 0.
/// </summary>
internal static class UncalculatedFormulas
{
    /// <summary>The text that stands in for such a cell.</summary>
    public const string Mark = "(not calculated)";

    /// <summary>The refusal of a sheet that has such cells, at the first of them. Null if it has none.</summary>
    public static DataFileException? FaultOf(Grid grid)
    {
        Cell[] cells = [.. grid.Rows.OfType<SheetRow>().SelectMany(row => row.CellsWith(Mark))];
        return cells is [Cell first, ..]
            ? first.Fault(
                Invariant($"The sheet has {cells.Length:N0} formula(s) that were never calculated. ")
                    + "This cell, the first, has a formula and no stored value other than a placeholder. "
                    + "Open the workbook in a spreadsheet, recalculate it and save it again."
            )
            : null;
    }
}
