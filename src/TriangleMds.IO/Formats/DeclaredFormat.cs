using System.Text.RegularExpressions;

namespace TriangleMds.IO;

/// <summary>A text format that says what it is in its first lines, so that nothing about it is guessed.</summary>
/// <param name="Name">Completes "does not apply to ...".</param>
/// <param name="Signature">Matches the start of the text.</param>
/// <param name="Read">Reads the whole text.</param>
internal sealed record DeclaredFormat(string Name, Regex Signature, Func<TextFile, ReadOptions, PairValues> Read)
{
    private static readonly DeclaredFormat[] All =
    [
        Nexus.Format,
        Mega.Format,
        MatrixMarket.Format,
        TspLib.Format,
        Emboss.Format,
        Clustal.Format,
        PrintedVector.Format,
    ];

    /// <summary>Null if the text declares no format.</summary>
    public static PairValues? TryRead(TextFile text, ReadOptions options)
    {
        if (Array.Find(All, format => format.Signature.IsMatch(text.Head)) is not DeclaredFormat found)
        {
            return null;
        }

        // Each of them is a matrix, so saying that is no fault.
        string[] format = options.Format == DistanceFormat.Matrix ? [] : [nameof(options.Format)];
        options.RefuseFor(found.Name, [.. format, nameof(options.Delimiter), .. ReadOptions.OfFrame]);
        options.RefuseFor(found.Name, ReadOptions.OfList);
        return found.Read(text, options);
    }

    /// <summary>The lines that are not blank, split at spaces and tabs.</summary>
    public static List<Row> Lines(TextReader text) =>
        [.. Grid.WithoutBlanks(DelimitedText.Rows(text, DelimitedText.Spaces))];

    /// <summary>
    /// A count that the file declares. It is only ever compared with what the file holds, so an absurd one costs
    /// nothing.
    /// </summary>
    public static int Size(Cell cell) =>
        cell.IsWholeNumber && cell.RoughValue <= int.MaxValue
            ? (int)cell.RoughValue
            : throw cell.Fault($"{cell} is not a size that a matrix can have.");
}
