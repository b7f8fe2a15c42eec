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

    // Enough for a saved workspace, and few enough to read.
    private const int MaxNamed = 20;

    public static Grid Choose(List<Sheet> sheets, ReadOptions options, bool holdsNumbers)
    {
        string kind = sheets.Exists(sheet => sheet.IsArray) ? "array" : "sheet";
        if (options.Sheet is string wanted)
        {
            int place = int.TryParse(wanted, CultureInfo.InvariantCulture, out int number) ? number - 1 : -1;
            Sheet found = sheets.Find(sheet => sheet.Name == wanted)
                ?? sheets.Find(sheet => sheet.Name.Equals(wanted, StringComparison.OrdinalIgnoreCase))
                ?? sheets.Where(sheet => sheet.Unreadable is null).ElementAtOrDefault(place)
                ?? throw new DataFileException(
                    $"There is no {kind} {Cell.Quote(wanted)}; the file has {Names(sheets)}.",
                    nameof(options.Sheet)
                );
            return found.Unreadable is null ? ToGrid(found, options) : throw CannotRead([found], null);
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
        NamePassedOver([.. sheets.Except(hidden)], chosen, kind, options);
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

    private static Grid ToGrid(Sheet sheet, ReadOptions options, string? hiddenTableNote = null) =>
        new(sheet.Rows, null, options)
        {
            IsArray = sheet.IsArray,
            FloatBits = sheet.FloatBits,
            HiddenTableNote = hiddenTableNote,
        };

    /// <summary>A vector beside a larger array that cannot be read more likely numbers that array's points.</summary>
    private static void NamePassedOver(List<Sheet> sheets, Sheet chosen, string kind, ReadOptions options)
    {
        List<Sheet> others = sheets.FindAll(sheet =>
            sheet != chosen && (sheet.Rows.Count > 0 || sheet.Unreadable is not null)
        );
        List<Sheet> unread = others.FindAll(sheet => sheet.Unreadable is not null);
        if (chosen.Rows.Count == 0 && unread.Count > 0)
        {
            throw CannotRead(unread, null);
        }

        bool isVector = chosen.Rows is [_] or [{ Count: 1 }, ..];
        unread.RemoveAll(sheet =>
            !isVector || sheet.UnreadBytes < (long)sizeof(double) * chosen.Rows.Count * chosen.Rows[0].Count
        );
        if (unread.Count > 0)
        {
            throw CannotRead(unread, chosen);
        }

        if (others.Count > 0)
        {
            options.Warn($"The {kind} {chosen} was read. Passed over: {string.Join(", ", others.Take(MaxNamed))}.");
        }
    }

    private static DataFileException CannotRead(List<Sheet> unread, Sheet? other) =>
        new(
            $"{string.Join(", ", unread.Take(MaxNamed))} cannot be read. "
                + "Save the distances alone, as a full matrix of real numbers."
                + (other is null ? "" : $" If they are the vector {other}, choose it."),
            other is null ? null : nameof(ReadOptions.Sheet)
        );

    private static string Names(List<Sheet> sheets) => ColumnNames.List(sheets.Select(sheet => sheet.Name));

    private static bool HoldsTable(Sheet sheet) => sheet.CountNumbers(MinNumbersInTable) == MinNumbersInTable;
}
