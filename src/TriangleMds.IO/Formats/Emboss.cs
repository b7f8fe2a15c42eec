using System.Text.RegularExpressions;

namespace TriangleMds.IO;

/// <summary>
/// Reads the output of EMBOSS distmat: a line of column numbers, then an upper triangle whose rows end with a name and
/// its number.
/// </summary>
internal static partial class Emboss
{
    public static DeclaredFormat Format { get; } = new("the output of EMBOSS distmat", Signature(), Read);

    private static PairValues Read(TextFile text, ReadOptions options)
    {
        List<Row> lines = DeclaredFormat.Lines(text.Open());
        int header = lines.FindIndex(line => ColumnNames.CountUp(line.Cells));
        int points =
            header < 0
                ? throw new DataFileException("This output of distmat has no line of column numbers.")
                : lines[header].Width;
        List<Row> rows = lines[(header + 1)..];
        if (rows.Count != points)
        {
            throw lines[header]
                .Fault(
                    Invariant($"This line numbers {points} sequences, and {rows.Count} rows follow.")
                        + (rows.Count < points ? " Is the file cut short?" : "")
                );
        }

        for (int i = 0; i < points; i++)
        {
            // A name never holds a space, so a longer row has a value too many.
            if (rows[i].Width != points - i + 2 || rows[i][rows[i].Width - 1].RoughValue != i + 1)
            {
                throw rows[i]
                    .Fault(Invariant($"This row must hold {points - i} value(s), a name and the number {i + 1}."));
            }
        }

        double[][] square = (Triangle.Whole with { Lower = false }).Fill(
            points,
            rows.SelectMany(row => row.Cells.Take(row.Width - 2)),
            options
        );
        return new PairValues(square, [.. rows.Select(row => row[row.Width - 2].Label)]);
    }

    // The title alone could stand above any table.
    [GeneratedRegex(@"\A\s*Distance Matrix\s+-+\s+(Uncorrected for|Using the .* correction|Gap weighting)")]
    private static partial Regex Signature();
}
