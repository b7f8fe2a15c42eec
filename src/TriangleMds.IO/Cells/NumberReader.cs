namespace TriangleMds.IO;

/// <summary>Reads the value cells of one file, all with the same decimal mark.</summary>
internal sealed class NumberReader
{
    private readonly char _decimalMark;
    private readonly HashSet<string> _missingWords;
    private readonly double[] _missingNumbers;
    private readonly bool _refuseNegative;

    /// <param name="grid">The file.</param>
    /// <param name="values">The cells that will be read. Labels are left out, since "1.2" as a label says nothing of the mark.</param>
    /// <param name="refuseNegative">Whether the values are distances or weights.</param>
    public NumberReader(Grid grid, IEnumerable<Cell> values, bool refuseNegative)
    {
        _decimalMark = grid.Options.DecimalMark ?? FindDecimalMark(grid, values);
        _missingWords = new(grid.Options.MissingValues.Select(word => word.Trim()), StringComparer.OrdinalIgnoreCase);
        _missingNumbers = [.. _missingWords.Select(NumberText.ParseEitherWay).Where(number => !double.IsNaN(number))];
        _refuseNegative = refuseNegative;
    }

    /// <summary>The cell's value, or NaN if it is missing.</summary>
    public double Read(Cell cell)
    {
        if (!cell.Row.TryPlainNumberAt(cell.Position, _decimalMark, out double value))
        {
            value = cell.IsMissing || _missingWords.Contains(cell.Text) ? double.NaN : ReadUnusual(cell);
        }

        if (_missingNumbers.AsSpan().Contains(value))
        {
            return double.NaN;
        }

        return value < 0 && _refuseNegative
            ? throw cell.Fault($"{cell} is negative. If it marks a missing value, say so; if the values are similarities, convert them.", nameof(ReadOptions.MissingValues))
            : value;
    }

    private static char FindDecimalMark(Grid grid, IEnumerable<Cell> values)
    {
        Cell? undecided = null;
        bool sawBareInteger = false;
        foreach (Cell cell in values)
        {
            if (!cell.Row.HasMarkAt(cell.Position))
            {
                sawBareInteger = sawBareInteger || cell.RoughValue > 0;
                continue;
            }

            (double withPoint, double withComma) = (NumberText.Parse(cell.Text, '.'), NumberText.Parse(cell.Text, ','));
            if (double.IsNaN(withPoint) != double.IsNaN(withComma))
            {
                return double.IsNaN(withPoint) ? ',' : '.';
            }

            undecided ??= double.IsNaN(withPoint) ? null : cell;
        }

        return undecided is Cell example ? SettleThreeDigits(grid, example, sawBareInteger) : '.';
    }

    /// <summary>Every mark in the file has three digits after it, as in 1,234 or 1.234.</summary>
    private static char SettleThreeDigits(Grid grid, Cell example, bool sawBareInteger)
    {
        bool isComma = example.Text.Contains(',', StringComparison.Ordinal);
        if (isComma && grid.Delimiter == ',' && sawBareInteger)
        {
            grid.Options.Warn($"The comma in numbers such as {example} was read as a thousands separator.");
            return '.';
        }

        // Semicolons are the sign of a locale in which 1.234 beside 966 is a whole number.
        return isComma || (grid.Delimiter == ';' && sawBareInteger)
            ? throw example.Fault($"The mark in {example} may be a decimal mark or a thousands separator, and no other number settles it.", nameof(ReadOptions.DecimalMark))
            : '.';
    }

    private double ReadUnusual(Cell cell)
    {
        double value = NumberText.Parse(cell.Text, _decimalMark);
        if (!double.IsNaN(value))
        {
            return value;
        }

        throw cell.IsNumber
            ? cell.Fault($"{cell} is not a number in a file whose decimal mark is '{_decimalMark}'.", nameof(ReadOptions.DecimalMark))
            : cell.Fault($"{cell} is not a number. Correct it, or say that it marks a missing value.", nameof(ReadOptions.MissingValues));
    }
}
