using System.Globalization;

namespace TriangleMds.IO;

/// <summary>
/// Chooses among a file's sheets or arrays: the one that was asked for, or the only one that holds a table.
/// </summary>
internal static class SheetChoice
{
    // A sheet of notes may hold a date or a version; the smallest useful table holds three distances.
    private const int MinNumbersInTable = 3;

    // Fewer numbers than the distances of five points, beside a larger hidden table, are more likely its summary.
    private const int MinNumbersBesideHidden = 10;

    public static Grid Choose(List<Sheet> sheets, ReadOptions options, bool holdsNumbers)
    {
        string kind = sheets.Exists(sheet => sheet.IsArray) ? "array" : "sheet";
        if (options.Sheet is string wanted)
        {
            return ToGrid(
                sheets.Find(sheet => sheet.Name == wanted)
                    ?? sheets.Find(sheet => sheet.Name.Equals(wanted, StringComparison.OrdinalIgnoreCase))
                    ?? (
                        int.TryParse(wanted, CultureInfo.InvariantCulture, out int number)
                            ? sheets.ElementAtOrDefault(number - 1)
                            : null
                    )
                    ?? throw new DataFileException(
                        $"There is no {kind} {Cell.Quote(wanted)}; the file has {Names(sheets)}.",
                        nameof(options.Sheet)
                    ),
                options
            );
        }

        List<Sheet> shown = sheets.FindAll(sheet => !sheet.IsHidden && sheet.Rows.Count > 0);
        List<Sheet> tables = holdsNumbers && shown.Count > 1 ? shown.FindAll(HoldsTable) : shown;
        if (tables.Count > 1)
        {
            throw new DataFileException(
                $"Several {kind}s hold a table: {Names(tables)}. Choose one.",
                nameof(options.Sheet)
            );
        }

        Sheet chosen = tables.FirstOrDefault() ?? new Sheet("", []);
        List<Sheet> hidden = sheets.FindAll(sheet =>
            sheet.IsHidden && (holdsNumbers ? HoldsTable(sheet) : chosen.Rows.Count == 0 && sheet.Rows.Count > 0)
        );
        if (hidden.Count == 0)
        {
            return ToGrid(chosen, options);
        }

        string note = $"The sheet {Names(hidden)} is hidden, and holds a table.";
        int numbers = chosen.CountNumbers(MinNumbersBesideHidden);
        if (
            chosen.Rows.Count == 0
            || (numbers < MinNumbersBesideHidden && hidden.Exists(sheet => sheet.CountNumbers(numbers + 1) > numbers))
        )
        {
            throw new DataFileException(
                $"{note} Choose it{(chosen.Rows.Count == 0 ? "" : $" or the visible {Cell.Quote(chosen.Name)}")}.",
                nameof(options.Sheet)
            );
        }

        options.Warn($"{note} The visible sheet {Cell.Quote(chosen.Name)} was read.");
        return ToGrid(chosen, options, note);
    }

    public static Grid ToGrid(Sheet sheet, ReadOptions options, string? hiddenTableNote = null) =>
        new(sheet.Rows, null, options)
        {
            IsArray = sheet.IsArray,
            IsHalfPrecision = sheet.IsHalfPrecision,
            HiddenTableNote = hiddenTableNote,
        };

    private static string Names(List<Sheet> sheets) => ColumnNames.List(sheets.Select(sheet => sheet.Name));

    private static bool HoldsTable(Sheet sheet) => sheet.CountNumbers(MinNumbersInTable) == MinNumbersInTable;
}
