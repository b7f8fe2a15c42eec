using System.Runtime.CompilerServices;

namespace TriangleMds.IO;

/// <summary>
/// Reads the value cells of one file, all with the same decimal mark and the same rules for missing and negative
/// values.
/// </summary>
internal sealed class NumberReader
{
    // 1 - r in single precision falls short of zero by a few times 1e-7.
    private const double Rounding = 1e-6;

    // Among values that are tiny themselves, rounding must be far smaller still.
    private const double RoundingShare = 1e-4;

    // Enough values to know their size.
    private const int ValuesSampled = 1000;

    private readonly IEnumerable<Cell> _values;
    private readonly char _decimalMark;
    private readonly HashSet<string> _missingWords;
    private readonly double[] _missingNumbers;
    private readonly NegativeValues _negative;
    private readonly bool _allowsNegative;
    private readonly bool _isMissingRefused;
    private double? _largestRounding;
    private Action<string>? _warnOfErrors;

    /// <param name="grid">The file.</param>
    /// <param name="values">The cells that will be read.</param>
    /// <param name="areCoordinates">Whether they are coordinates, which may be negative and never missing.</param>
    /// <param name="marked">The cells that may hold a decimal mark, if the caller can rule out others quickly.</param>
    public NumberReader(
        Grid grid,
        IEnumerable<Cell> values,
        bool areCoordinates = false,
        IEnumerable<Cell>? marked = null
    )
    {
        ReadOptions options = grid.Options;
        _values = values;
        _decimalMark = options.DecimalMark ?? DecimalMarkGuess.Find(grid, values, marked ?? values);
        _missingWords = new(options.MissingValues.Select(word => word.Trim()), StringComparer.OrdinalIgnoreCase);
        _missingNumbers =
        [
            .. _missingWords
                .Select(NumberText.ParseEitherWay)
                .Where(number => !double.IsNaN(number))
                .SelectMany(number => StoredForms(number, grid)),
        ];
        _warnOfErrors = grid.Delimiter is null ? options.OnWarning : null;
        _negative = options.Negative;
        _isMissingRefused = areCoordinates;
        _allowsNegative =
            _negative == NegativeValues.Refuse && (areCoordinates || options.Similarity != SimilarityConversion.None);
    }

    /// <summary>The cell's value, or NaN if it is missing.</summary>
    public double Read(Cell cell)
    {
        double value = cell.Row.PlainNumberAt(cell.Position, _decimalMark);
        if (double.IsNaN(value) && !_missingWords.Contains(cell.Text))
        {
            value = cell.IsMissing ? ReadMissing(cell) : ReadUnusual(cell);
        }

        if (_missingNumbers.AsSpan().Contains(value))
        {
            return double.NaN;
        }

        return value < 0 && !_allowsNegative ? ReadNegative(cell, value) : value;
    }

    /// <summary>The measurement of a pair, which may be a limit.</summary>
    public MeasuredPair Read(Cell cell, int i, int j)
    {
        (Bound bound, string number) = double.IsNaN(cell.Row.PlainNumberAt(cell.Position, _decimalMark))
            ? LimitText.Split(cell.Text)
            : default;
        double limit =
            bound == Bound.None || _missingWords.Contains(cell.Text)
                ? double.NaN
                : NumberText.Parse(number, _decimalMark);
        if (double.IsNaN(limit))
        {
            return new MeasuredPair(i, j, Read(cell));
        }

        double value = limit < 0 && !_allowsNegative ? ReadNegative(cell, limit) : limit;
        return new MeasuredPair(i, j, value) { Bound = bound };
    }

    /// <summary>The value for a place in a square. A limit goes to the list, and leaves its place NaN.</summary>
    public double Read(Cell cell, int i, int j, List<MeasuredPair> limits)
    {
        MeasuredPair pair = Read(cell, i, j);
        if (pair.Bound == Bound.None)
        {
            return pair.Distance;
        }

        limits.Add(pair);
        return double.NaN;
    }

    /// <summary>
    /// Reads a run of cells into a square's row from the given place on, with no call for each ordinary number.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(Row row, int column, Span<double> values, (int I, int J) first, List<MeasuredPair> limits)
    {
        row.ReadPlainNumbers(column, _decimalMark, values);
        for (int k = 0; k < values.Length; k++)
        {
            if (!(values[k] >= 0) || (_missingNumbers.Length > 0 && _missingNumbers.AsSpan().Contains(values[k])))
            {
                values[k] = Read(row[column + k], first.I, first.J + k, limits);
            }
        }
    }

    /// <summary>A marker such as 999.9 is another number once it has been held in fewer bits.</summary>
    private static IEnumerable<double> StoredForms(double marker, Grid grid) =>
        new[] { (float)marker, grid.FloatBits == 16 ? (double)(Half)marker : marker }
            .Where(form => double.IsFinite(form) && form != 0)
            .Append(marker)
            .Distinct();

    private double ReadMissing(Cell cell)
    {
        if (_warnOfErrors is not null && cell is { IsFormulaError: true, Text: not "#N/A" })
        {
            string place = Invariant($"row {cell.Row.Line}, column {cell.Position + 1}");
            _warnOfErrors($"Formula errors were read as missing values. The first is {cell}, in {place}.");
            _warnOfErrors = null;
        }

        return double.NaN;
    }

    private double ReadNegative(Cell cell, double value) =>
        _negative switch
        {
            _ when -value <= Rounding && -value <= (_largestRounding ??= RoundingShare * TypicalValue()) => 0,
            NegativeValues.Zero => 0,
            NegativeValues.Missing => double.NaN,
            _ => throw cell.Fault(
                $"{cell} is negative. Say whether negative values count as zero or as missing; "
                    + "if the values are similarities, convert them.",
                nameof(ReadOptions.Negative)
            ),
        };

    /// <summary>The upper quartile, since the rounding itself may be much of a small sample.</summary>
    private double TypicalValue()
    {
        bool IsDistance(double value) => value > 0 && double.IsFinite(value) && !_missingNumbers.Contains(value);
        double[] sample = [.. _values.Select(cell => cell.RoughValue).Where(IsDistance).Take(ValuesSampled).Order()];
        return sample.Length == 0 ? 1 : sample[3 * sample.Length / 4];
    }

    private double ReadUnusual(Cell cell)
    {
        double value = NumberText.Parse(cell.Text, _decimalMark);
        if (!double.IsNaN(value))
        {
            return value;
        }

        bool isLimit = !double.IsNaN(NumberText.Parse(LimitText.Split(cell.Text).Number, _decimalMark));
        if (cell.IsNumber && !isLimit)
        {
            throw cell.Fault(
                $"{cell} is not a number in a file whose decimal mark is '{_decimalMark}'.",
                nameof(ReadOptions.DecimalMark)
            );
        }

        if (cell.Text.Contains('°', StringComparison.Ordinal))
        {
            throw cell.Fault($"{cell} is in degrees, and only a plain number can stand here. Convert it to a length.");
        }

        string what = cell.IsFormulaError ? "a formula error, not a number" : "not a number";
        string finding = $"{cell} is {(isLimit ? "a limit, and only a number can stand here" : what)}.";
        throw _isMissingRefused
            ? cell.Fault($"{finding} Correct it, or remove its column.")
            : cell.Fault(
                $"{finding} Correct it, or say that it marks a missing value.",
                nameof(ReadOptions.MissingValues)
            );
    }
}
