namespace TriangleMds.IO;

/// <summary>
/// Finds the decimal mark: the first number that can be read in one way only settles it for the whole file.
/// </summary>
internal static class DecimalMarkGuess
{
    /// <param name="grid">The file.</param>
    /// <param name="values">
    /// The cells that will be read. Labels are left out, since "1.2" as a label says nothing of the mark.
    /// </param>
    /// <param name="marked">Those of them that may hold a mark.</param>
    public static char Find(Grid grid, IEnumerable<Cell> values, IEnumerable<Cell> marked)
    {
        Cell? undecided = null;
        foreach (Cell cell in marked.Where(cell => cell.Row.HasMarkAt(cell.Position)))
        {
            string text = LimitText.Split(cell.Text).Number;
            (bool withPoint, bool withComma) = IsThreeDigitForm(text)
                ? (true, true)
                : (!double.IsNaN(NumberText.Parse(text, '.')), !double.IsNaN(NumberText.Parse(text, ',')));
            if (withPoint != withComma)
            {
                return withPoint ? '.' : ',';
            }

            undecided ??= withPoint ? cell : null;
        }

        return undecided is Cell example ? SettleThreeDigits(grid, example, values) : '.';
    }

    /// <summary>As in 12.345. A large file may hold nothing else, so these are spared the full parse.</summary>
    private static bool IsThreeDigitForm(ReadOnlySpan<char> text) =>
        text is [>= '1' and <= '9', .. { Length: <= 2 } whole, '.' or ',', _, _, _]
        && !whole.ContainsAnyExceptInRange('0', '9')
        && !text[^3..].ContainsAnyExceptInRange('0', '9');

    /// <summary>Every mark in the file has three digits after it, as in 1,234 or 1.234.</summary>
    private static char SettleThreeDigits(Grid grid, Cell example, IEnumerable<Cell> values)
    {
        bool HasBareInteger() => values.Any(cell => !cell.Row.HasMarkAt(cell.Position) && cell.RoughValue > 0);
        bool isComma = example.Text.Contains(',', StringComparison.Ordinal);
        if (isComma && grid.Delimiter == ',' && HasBareInteger())
        {
            grid.Options.Warn($"The comma in numbers such as {example} was read as a thousands separator.");
            return '.';
        }

        // Semicolons are the sign of a locale in which 1.234 beside 966 is a whole number.
        return isComma || (grid.Delimiter == ';' && HasBareInteger())
            ? throw example.Fault(
                $"The mark in {example} may be a decimal mark or a thousands separator, "
                    + "and no other number settles it.",
                nameof(ReadOptions.DecimalMark)
            )
            : '.';
    }
}
