using System.Text;

namespace TriangleMds.IO;

/// <summary>
/// Settles what a reader cannot work out from the file. A setting that cannot apply to the file is refused.
/// </summary>
public sealed record ReadOptions
{
    // The settings that only some kinds of file have a use for.
    internal static readonly string[] OfText = [nameof(Delimiter), nameof(Encoding)];
    internal static readonly string[] OfList = [nameof(Column), nameof(From)];
    internal static readonly string[] OfSquare = [nameof(HasDiagonal), nameof(Half)];
    internal static readonly string[] OfFrame = [nameof(HasHeader), nameof(HasRowLabels), nameof(HasDiagonal)];
    internal static readonly string[] OfDistances = [nameof(Similarity), nameof(MissingValues), nameof(Negative)];

    /// <summary>The layout of a file of distances or weights.</summary>
    public DistanceFormat Format { get; init; }

    /// <summary>The ASCII character between cells. A space stands for any run of spaces and tabs.</summary>
    public char? Delimiter { get; init; }

    /// <summary>The decimal mark, '.' or ','. The other one may then separate thousands.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>
    /// The encoding of text that has no byte-order mark. Without it: UTF-8.
    /// </summary>
    public Encoding? Encoding { get; init; }

    /// <summary>Whether the table's first row names the columns.</summary>
    public bool? HasHeader { get; init; }

    /// <summary>Whether the table's first column names the rows.</summary>
    public bool? HasRowLabels { get; init; }

    /// <summary>Whether a triangle includes each point's distance to itself.</summary>
    public bool? HasDiagonal { get; init; }

    /// <summary>
    /// A workbook's sheet, or an array of a .npz or .mat file, by name or by number from 1. Without it, the only one
    /// that holds a table is read.
    /// </summary>
    public string? Sheet { get; init; }

    /// <summary>
    /// The column that holds the values of a pair list, or the labels or classes of a label file: its name, or its
    /// number from 1.
    /// </summary>
    public string? Column { get; init; }

    /// <summary>
    /// The column that holds the first point of each pair in a list: its name, or its number from 1. Goes with
    /// <see cref="To"/>.
    /// </summary>
    public string? From { get; init; }

    /// <summary>
    /// The column that holds the second point of each pair in a list: its name, or its number from 1. Goes with
    /// <see cref="From"/>.
    /// </summary>
    public string? To { get; init; }

    /// <summary>The half of a square table to read, where the other holds something else, such as p-values.</summary>
    public MatrixHalf Half { get; init; }

    /// <summary>What to do with a negative value.</summary>
    public NegativeValues Negative { get; init; }

    /// <summary>One label for each point, in the file's order, in place of any that the file has.</summary>
    public IReadOnlyList<string>? Labels
    {
        get;
        init => field = value is null ? null : [.. value];
    }

    /// <summary>
    /// Words or numbers that mean a missing value, such as "-1" or "9999", besides an empty cell, NA, NaN, "-" and
    /// their like.
    /// </summary>
    public IReadOnlyList<string> MissingValues
    {
        get;
        init => field = [.. value ?? throw new ArgumentNullException(nameof(MissingValues))];
    } = [];

    /// <summary>How to turn the values into distances, if they are similarities.</summary>
    public SimilarityConversion Similarity { get; init; }

    /// <summary>
    /// The similarity of identical things. Without it: 1 if no value is above 1, and otherwise the largest value.
    /// </summary>
    public double? MaxSimilarity { get; init; }

    /// <summary>Is told what the reader skipped or assumed, such as a title.</summary>
    public Action<string>? OnWarning { get; init; }

    /// <summary>Is told when the weights are 1 / variance in the unit of the distances.</summary>
    internal Action? OnInverseVariances { get; init; }

    /// <summary>If a list's deviations must not become weights, the sentence that says why.</summary>
    internal string? WhyNoDeviations { get; init; }

    /// <summary>Is told the number of points of a large matrix before it is read, and may refuse it.</summary>
    internal Action<int>? OnMatrixSize { get; init; }

    /// <summary>Told the top of the scale on which similarities were converted.</summary>
    internal Action<double>? OnMaxSimilarity { get; init; }

    /// <summary>The column of a list that holds each reading's time, by name or number.</summary>
    internal string? Time { get; init; }

    internal bool ReadsOneHalf => Half is MatrixHalf.Lower or MatrixHalf.Upper;

    /// <summary>Whether a cell lies in the half that is not read.</summary>
    internal bool Skips(int row, int column) =>
        (Half == MatrixHalf.Lower && column > row) || (Half == MatrixHalf.Upper && column < row);

    /// <summary>The labels that were given, or else the file's own.</summary>
    internal IReadOnlyList<string>? LabelsFor(int points, IReadOnlyList<string>? own) =>
        Labels is null || Labels.Count == points
            ? Labels ?? own
            : throw new DataFileException(
                Invariant($"The file has {points} points, and {Labels.Count} labels were given."),
                nameof(Labels)
            );

    internal void Warn(string warning) => OnWarning?.Invoke(warning);

    internal void Validate()
    {
        string? fault = this switch
        {
            _ when !Enum.IsDefined(Format) => $"Format has the unknown value {Format}.",
            _ when !Enum.IsDefined(Similarity) => $"Similarity has the unknown value {Similarity}.",
            _ when !Enum.IsDefined(Half) => $"Half has the unknown value {Half}.",
            _ when !Enum.IsDefined(Negative) => $"Negative has the unknown value {Negative}.",
            _ when (From is null) != (To is null) => "From and To go together: give both or neither.",
            { Delimiter: char mark } when !DelimitedText.Allows(mark) =>
                $"Delimiter is '{mark}'; it must be a space, a tab or ASCII punctuation other than a quote or a point.",
            { DecimalMark: not (null or '.' or ',') } => $"DecimalMark is '{DecimalMark}'; it must be '.' or ','.",
            { MaxSimilarity: double max } when !double.IsFinite(max) => "MaxSimilarity must be finite.",
            { MaxSimilarity: <= 0, Similarity: SimilarityConversion.NegativeLog } =>
                "MaxSimilarity must be above zero for a logarithm.",
            { MaxSimilarity: not null, Similarity: SimilarityConversion.None or SimilarityConversion.Reciprocal } =>
                "MaxSimilarity would have no effect: it needs a Similarity that subtracts or takes a logarithm.",
            _ => null,
        };
        if (fault is not null)
        {
            throw new ArgumentException(fault);
        }
    }

    /// <summary>
    /// Refuses the first of the named settings that is set, because it means nothing for this kind of file.
    /// </summary>
    internal void RefuseFor(string kindOfFile, params string[] settings)
    {
        if (Array.Find(settings, IsSet) is string setting)
        {
            throw new DataFileException($"A setting was given that does not apply to {kindOfFile}.", setting);
        }
    }

    private bool IsSet(string setting) =>
        setting switch
        {
            nameof(Format) => Format != DistanceFormat.Automatic,
            nameof(Delimiter) => Delimiter is not null,
            nameof(DecimalMark) => DecimalMark is not null,
            nameof(Encoding) => Encoding is not null,
            nameof(HasHeader) => HasHeader is not null,
            nameof(HasRowLabels) => HasRowLabels is not null,
            nameof(HasDiagonal) => HasDiagonal is not null,
            nameof(Sheet) => Sheet is not null,
            nameof(Column) => Column is not null,
            nameof(From) => From is not null,
            nameof(Half) => Half != MatrixHalf.Automatic,
            nameof(Negative) => Negative != NegativeValues.Refuse,
            nameof(Labels) => Labels is not null,
            nameof(MissingValues) => MissingValues.Count > 0,
            nameof(Similarity) => Similarity != SimilarityConversion.None,
            _ => throw new ArgumentOutOfRangeException(nameof(setting)),
        };
}
