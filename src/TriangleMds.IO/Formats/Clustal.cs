using System.Text.RegularExpressions;

namespace TriangleMds.IO;

/// <summary>
/// Reads Clustal's percent identity matrix (.pim): a square whose rows start with their number and a name.
/// </summary>
internal static partial class Clustal
{
    public static DeclaredFormat Format { get; } = new("a Clustal identity matrix", Signature(), Read);

    private static PairValues Read(TextFile text, ReadOptions options)
    {
        if (options.Similarity == SimilarityConversion.None)
        {
            throw SimilaritySigns.Fault("This is Clustal's matrix of percent identities, which are similarities.");
        }

        List<Row> rows = [.. DeclaredFormat.Lines(text.Open()).SkipWhile(line => line[0].Text != "1:")];
        for (int i = 0; i < rows.Count; i++)
        {
            if (rows[i][0].Text != Invariant($"{i + 1}:"))
            {
                throw rows[i].Fault(Invariant($"This row must start with its number, '{i + 1}:'."));
            }

            Triangle.Whole.RequireLength(rows[i], rows[i][1].Text, rows[i].Width - 2, i, rows.Count);
        }

        return new PairValues(
            Triangle.Whole.Fill(rows.Count, rows.SelectMany(row => row.Cells.Skip(2)), options),
            [.. rows.Select(row => row[1].Label)]
        );
    }

    // The heading is often lost when the matrix is copied from a web page.
    [GeneratedRegex(@"\A[#\s]*(Percent\sIdentity\s+Matrix.*\n[#\s]*1:\s|1:[ \t]+\S+[ \t]+100([.,]0+)?\s)")]
    private static partial Regex Signature();
}
