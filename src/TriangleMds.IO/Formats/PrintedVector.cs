using System.Text.RegularExpressions;

namespace TriangleMds.IO;

/// <summary>
/// Reads R's print of as.vector(d), whose lines each start with the position of their first value, as in [1].
/// </summary>
internal static partial class PrintedVector
{
    public static DeclaredFormat Format { get; } = new("a vector that R printed", Signature(), Read);

    private static PairValues Read(TextFile text, ReadOptions options)
    {
        List<Row> lines = DeclaredFormat.Lines(text.Open());
        int count = 0;
        foreach (Row line in lines)
        {
            count +=
                line[0].Text == Invariant($"[{count + 1}]")
                    ? line.Width - 1
                    : throw line.Fault(
                        Invariant($"This line must start with [{count + 1}], the position of its first value.")
                    );
        }

        return CondensedLayout.Read(
            lines.SelectMany(line => line.Cells.Skip(1)),
            count,
            new Grid(lines, DelimitedText.Spaces, options)
        );
    }

    // A table whose rows are labelled [1], [2] is not one.
    [GeneratedRegex(@"\A\s*\[1\][ \t]+(NA|[-0-9])(?!.*\n\s*\[2\])")]
    private static partial Regex Signature();
}
