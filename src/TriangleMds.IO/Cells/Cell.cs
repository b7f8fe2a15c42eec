namespace TriangleMds.IO;

/// <summary>A cell, which knows its place in the file.</summary>
internal readonly record struct Cell(Row Row, int Position)
{
    // Enough to recognize a cell, and a binary blob does not flood the message.
    private const int MaxQuoted = 60;

    public string Text => Row.TextAt(Position);

    public string Label => FormulaGuard.Remove(Text);

    public bool IsEmpty => Row.IsEmptyAt(Position);

    /// <summary>
    /// Whether it is a number or a limit under either decimal mark. The layout is settled before the mark is.
    /// </summary>
    public bool IsNumber => !double.IsNaN(RoughValue);

    /// <summary>
    /// The value under whichever decimal mark fits, or NaN. Good for telling zeros and equal cells, not for results.
    /// </summary>
    public double RoughValue
    {
        get
        {
            double plain = Row.PlainNumberAt(Position, '.');
            if (!double.IsNaN(plain))
            {
                return plain;
            }

            return NumberText.ParseEitherWay(Row.LimitsAreWords ? Text : LimitText.Split(Text).Number);
        }
    }

    public bool IsLimit =>
        double.IsNaN(Row.PlainNumberAt(Position, '.')) && LimitText.Split(Text).Bound != Bound.None && IsNumber;

    public bool IsWholeNumber
    {
        get
        {
            double value = RoughValue;
            return value >= 0 && double.IsInteger(value) && !IsLimit;
        }
    }

    public bool IsMissing =>
        IsEmpty
        || NumberText.MeansMissing(Text)
        || Row.MissingWords?.Contains(Text) == true
        || (Row is SheetRow && IsFormulaError);

    public bool IsFormulaError => NumberText.IsFormulaError(Text);

    public bool IsWord => !IsNumber && !IsMissing;

    public static string Quote(string text) =>
        $"'{(text.Length > MaxQuoted ? text[..MaxQuoted] + "..." : text).ReplaceLineEndings(" ")}'";

    public DataFileException Fault(string reason, string? option = null) =>
        new(reason, option, Row.Line, Position + 1, Text);

    public override string ToString() => Quote(Text);
}
