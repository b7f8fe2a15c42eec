namespace TriangleMds.IO;

/// <summary>
/// A file's content is wrong or ambiguous. The message gives the place, the cause and any option that settles it.
/// </summary>
public sealed class DataFileException : FormatException
{
    internal DataFileException(
        string reason,
        string? option = null,
        int? line = null,
        int? column = null,
        string? cellText = null,
        Exception? inner = null
    )
        : base(reason, inner)
    {
        Reason = reason;
        Option = option;
        Line = line;
        Column = column;
        CellText = cellText;
    }

    /// <summary>What is wrong, without the place and the option.</summary>
    public string Reason { get; }

    /// <summary>The file's path, or null for a stream.</summary>
    public string? Path { get; internal set; }

    /// <summary>The line, or a sheet's row, counted from 1. Null if the fault has no one place.</summary>
    public int? Line { get; }

    /// <summary>The cell's position in its line, counted from 1. Null if no one cell is at fault.</summary>
    public int? Column { get; }

    /// <summary>The text of the cell at fault, if there is one.</summary>
    public string? CellText { get; }

    /// <summary>
    /// The name of the property of <see cref="ReadOptions"/> that can settle the matter, if there is one.
    /// </summary>
    public string? Option { get; }

    /// <summary>The path, line and column, as far as they are known; for example "d.csv, line 3, column 2".</summary>
    public string Place =>
        string.Join(
            ", ",
            new[]
            {
                Path,
                Line is null ? null : Invariant($"line {Line}"),
                Column is null ? null : Invariant($"column {Column}"),
            }.OfType<string>()
        );

    /// <inheritdoc/>
    public override string Message
    {
        get
        {
            string place = Place.Length > 0 ? $"{Place}: " : "";
            string advice = Option switch
            {
                null => "",
                nameof(ReadOptions.From) => " See ReadOptions.From and To.",
                _ => $" See ReadOptions.{Option}.",
            };
            return place + Reason + advice;
        }
    }

    /// <summary>The same fault with a likely cause that the code which raised it could not see.</summary>
    internal DataFileException With(string cause, string option) =>
        new($"{Reason} {cause}", option, Line, Column, CellText, InnerException);
}
