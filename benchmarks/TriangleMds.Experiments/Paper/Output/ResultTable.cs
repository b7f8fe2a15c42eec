using System.Globalization;

namespace TriangleMds.Experiments;

/// <summary>Measured figures, printed as Markdown and read back for charts.</summary>
/// <param name="name">Marks the table's place in a page.</param>
/// <param name="caption">The set-up and what the cells are.</param>
/// <param name="headers">One for each column.</param>
internal sealed class ResultTable(string name, string caption, params string[] headers)
{
    // Below this a score is rounding, whose digits differ between machines.
    private const double Negligible = 1e-9;

    private readonly List<object[]> _rows = [];

    public string Name => name;

    public IReadOnlyList<string> Headers => headers;

    public static string Format(object cell) =>
        cell switch
        {
            double.NaN => "n/a",
            double value when value != 0 && Math.Abs(value) < Negligible => Negligible.ToString(
                "<0e0",
                CultureInfo.InvariantCulture
            ),
            double value when value != 0 && Math.Abs(value) < 1e-3 => value.ToString(
                "0e0",
                CultureInfo.InvariantCulture
            ),
            double value => value.ToString(Math.Abs(value) >= 100 ? "0" : "G3", CultureInfo.InvariantCulture),
            _ => Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "",
        };

    public void Add(params object[] cells) =>
        _rows.Add(
            cells.Length == headers.Length
                ? cells
                : throw new ArgumentException(
                    $"Table {name} has {headers.Length} columns, not {cells.Length}.",
                    nameof(cells)
                )
        );

    public double[] Column(string header) =>
        [.. _rows.Select(row => Convert.ToDouble(row[Array.IndexOf(headers, header)], CultureInfo.InvariantCulture))];

    public string ToMarkdown()
    {
        static string Line(IEnumerable<string> cells) => $"| {string.Join(" | ", cells)} |";
        return string.Join(
            '\n',
            [
                caption,
                "",
                Line(headers),
                Line(headers.Select(_ => "---")),
                .. _rows.Select(row => Line(row.Select(Format))),
            ]
        );
    }
}
