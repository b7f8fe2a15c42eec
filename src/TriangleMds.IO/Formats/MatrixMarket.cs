using System.Text.RegularExpressions;

namespace TriangleMds.IO;

/// <summary>
/// Reads NIST's Matrix Market format: a dense array by columns, or a sparse list of entries numbered from 1.
/// </summary>
internal static partial class MatrixMarket
{
    // With more than one cell in this many listed, a square takes little more memory than the list.
    private const int MaxCellsPerEntry = 4;

    public static DeclaredFormat Format { get; } = new("a Matrix Market file", Signature(), Read);

    private static PairValues Read(TextFile text, ReadOptions options)
    {
        List<Row> lines = DeclaredFormat.Lines(text.Open());
        Row banner = lines[0];
        string[] kind = [.. banner.Cells.Skip(1).Select(word => word.Text.ToUpperInvariant())];
        if (!Readable().IsMatch(string.Join(' ', kind)))
        {
            throw banner.Fault(
                "Distances need a Matrix Market matrix that is real or integer, and general or symmetric."
            );
        }

        lines.RemoveAll(line => ((TextRow)line).StartsWith("%"u8));
        Row sizes = lines.FirstOrDefault() ?? throw banner.Fault("The file ends before the size of its matrix.");
        int points = DeclaredFormat.Size(sizes[0]);
        if (DeclaredFormat.Size(sizes[1]) != points)
        {
            throw sizes.Fault(
                $"The matrix has {sizes[0].Text} rows and {sizes[1].Text} columns, so it is not a square of distances."
            );
        }

        Triangle triangle = Triangle.Whole with { Lower = kind[3] == "GENERAL" };
        return kind[1] == "ARRAY"
            ? new PairValues(
                triangle.Fill(points, lines.Skip(1).SelectMany(line => line.Cells), options, byColumn: true),
                null
            )
            : ReadEntries(sizes, lines[1..], points, options);
    }

    private static PairValues ReadEntries(Row sizes, List<Row> lines, int points, ReadOptions options)
    {
        if (DeclaredFormat.Size(sizes[2]) != lines.Count)
        {
            throw sizes.Fault(
                Invariant($"The file declares {sizes[2].Text} entries, and holds {lines.Count:N0}.")
                    + (sizes[2].RoughValue > lines.Count ? " Is it cut short?" : "")
            );
        }

        if (points > 2L * lines.Count)
        {
            throw sizes.Fault(
                Invariant($"{lines.Count:N0} entries cannot give each of {points:N0} points a distance.")
            );
        }

        int Point(Cell cell) =>
            cell.IsWholeNumber && cell.RoughValue >= 1 && cell.RoughValue <= points
                ? (int)cell.RoughValue - 1
                : throw cell.Fault(Invariant($"{cell} is not a row or column from 1 to {points:N0}."));

        var numbers = new NumberReader(new Grid(lines, DelimitedText.Spaces, options), lines.Select(line => line[2]));
        HashSet<(int, int)> seen = [];
        List<MeasuredPair> entries = [];
        foreach (Row line in lines)
        {
            (int i, int j) =
                line.Width == 3
                    ? (Point(line[0]), Point(line[1]))
                    : throw line.Fault("An entry must be a row, a column and a value.");
            if (!seen.Add((i, j)))
            {
                throw line.Fault("This row and column have an entry already.");
            }

            entries.Add(new MeasuredPair(i, j, options.Skips(i, j) ? double.NaN : numbers.Read(line[2])));
        }

        long absent =
            ((long)points * (points - 1) / 2)
            - seen.Count(((int I, int J) at) => at.I > at.J || (at.I < at.J && !seen.Contains((at.J, at.I))));
        if (absent > 0)
        {
            options.Warn(
                Invariant(
                    $"The {absent:N0} pair(s) that this sparse matrix leaves out were read as missing, not as zero."
                )
            );
        }

        if ((long)points * points > (long)MaxCellsPerEntry * lines.Count)
        {
            return new PairValues([.. entries], points);
        }

        double[][] square = PairValues.EmptySquare(points);
        foreach (MeasuredPair entry in entries)
        {
            square[entry.I][entry.J] = entry.Distance;
        }

        return new PairValues(square, null);
    }

    [GeneratedRegex("^MATRIX (ARRAY|COORDINATE) (REAL|DOUBLE|(UNSIGNED-)?INTEGER) (GENERAL|SYMMETRIC)$")]
    private static partial Regex Readable();

    [GeneratedRegex(@"\A\s*%%?MatrixMarket\s", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Signature();
}
