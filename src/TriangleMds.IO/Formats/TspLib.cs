using System.Text.RegularExpressions;

namespace TriangleMds.IO;

/// <summary>Reads the explicit edge weights of a TSPLIB file (Reinelt, 1991), in any of its nine orders.</summary>
internal static partial class TspLib
{
    public static DeclaredFormat Format { get; } = new("a TSPLIB file", Signature(), Read);

    private static PairValues Read(TextFile text, ReadOptions options)
    {
        // A colon may stand alone or touch either neighbour.
        List<Row> lines = DeclaredFormat.Lines(new StringReader(text.ReadAll().Replace(':', ' ')));
        int Find(string keyword) => lines.FindIndex(line => line[0].Text == keyword);
        Cell Setting(string keyword) =>
            Find(keyword) is >= 0 and int at
                ? lines[at][1]
                : throw new DataFileException($"This TSPLIB file has no {keyword}.");

        int section = Find("EDGE_WEIGHT_SECTION");
        if (section < 0)
        {
            throw new DataFileException(
                "This TSPLIB file has no EDGE_WEIGHT_SECTION, so it holds no distances. "
                    + "Save its coordinates alone as a table of points."
            );
        }

        Cell order = Setting("EDGE_WEIGHT_FORMAT");
        Match parts = Order().Match(order.Text);
        if (!parts.Success && order.Text != "FULL_MATRIX")
        {
            throw order.Fault($"{order} is not an EDGE_WEIGHT_FORMAT of explicit weights.");
        }

        // The upper triangle by columns is the transpose of the lower one by rows.
        bool byColumn = parts.Groups["along"].Value == "COL";
        bool lower = (parts.Groups["side"].Value == "LOWER") != byColumn;
        Triangle triangle = parts.Success
            ? new Triangle(lower, parts.Groups["diagonal"].Success, !lower)
            : Triangle.Whole;
        List<Row> body =
        [
            lines[section],
            .. lines.Skip(section + 1).TakeWhile(line => !Keyword().IsMatch(line[0].Text)),
        ];
        double[][] square = triangle.Fill(
            DeclaredFormat.Size(Setting("DIMENSION")),
            body.SelectMany(line => line.Cells).Skip(1),
            options,
            byColumn
        );

        // A large number on the diagonal only keeps a tour from standing still.
        for (int i = 0; i < square.Length && options.Similarity == SimilarityConversion.None; i++)
        {
            square[i][i] = 0;
        }

        return new PairValues(square, null);
    }

    [GeneratedRegex(@"\A\s*(?=[A-Z_]+[ \t]*:)(?:.*\n)*?[ \t]*EDGE_WEIGHT_(TYPE|FORMAT)[ \t]*:")]
    private static partial Regex Signature();

    [GeneratedRegex(@"\A(?<side>LOWER|UPPER)(?<diagonal>_DIAG)?_(?<along>ROW|COL)\z")]
    private static partial Regex Order();

    [GeneratedRegex(@"\A(EOF|[A-Z]+_[A-Z_]+)\z")]
    private static partial Regex Keyword();
}
