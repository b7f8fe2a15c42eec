using static System.FormattableString;

namespace TriangleMds.Plots;

/// <summary>A table of the report, which scrolls within its card. tables.js sorts it and links its rows.</summary>
internal static class HtmlTable
{
    /// <summary>A browser lays out this many rows in a fraction of a second.</summary>
    public const int MaxRows = 5_000;

    // About as many as page.css leaves in view.
    private const int RowsInView = 15;

    /// <param name="kind">The table's class in page.css.</param>
    /// <param name="columns">Those that are null are left out.</param>
    public static string Of(string kind, params Column?[] columns)
    {
        Column[] shown = [.. columns.OfType<Column>()];
        string Row(int row) =>
            $"<tr>{string.Concat(shown.Select(column => $"<td>{Page.Text(column.Cells[row])}</td>"))}</tr>\n";

        string head = string.Concat(shown.Select(Heading));
        string body = string.Concat(Enumerable.Range(0, shown[0].Cells.Length).Select(Row));
        return $"<div class=\"scroll\" tabindex=\"0\"><table class=\"{kind}\">"
            + $"<thead><tr>{head}</tr></thead><tbody>\n{body}</tbody></table></div>";
    }

    /// <summary>The way to the rows that are not in view, or null if all are.</summary>
    /// <param name="count">The number of rows that there would be without <see cref="MaxRows"/>.</param>
    /// <param name="file">The file of the command that has them all.</param>
    public static string? RestNote(int count, string file) =>
        count switch
        {
            <= RowsInView => null,
            <= MaxRows => Invariant($"Scroll for all {count:N0}."),
            _ => Invariant(
                $"Scroll for the first {MaxRows:N0} of {count:N0}. All are in the result, and in the command's {file}."
            ),
        };

    private static string Heading(Column column)
    {
        string points = column.Points is null ? "" : $" data-points=\"{string.Join(',', column.Points)}\"";
        return $"<th{points}>{Page.Text(column.Heading)}</th>";
    }
}
