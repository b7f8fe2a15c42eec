using static System.FormattableString;

namespace TriangleMds.Plots;

/// <summary>The report's tests of the classes, and its list of fitted variables.</summary>
internal static class OrdinationTables
{
    /// <summary>Empty if the options hold neither.</summary>
    public static string Of(ReportOptions options)
    {
        IEnumerable<string> warnings = options.Groups?.Warnings ?? [];
        string[] cards = [Classes(options.Groups), Variables(options.Map.Arrows)];
        return string.Concat(warnings.Select(warning => $"<p class=\"warning\">{Page.Text(warning)}</p>\n"))
            + (cards.All(card => card == "") ? "" : Page.Row(cards));
    }

    private static string Classes(GroupComparison? groups)
    {
        if (groups?.Permanova is null)
        {
            return "";
        }

        ClassSummary[] classes = [.. groups.Classes.Take(HtmlTable.MaxRows)];
        string results = string.Concat(groups.Summary().Select(line => $"<p class=\"result\">{Page.Text(line)}</p>\n"));
        string table = HtmlTable.Of(
            "classes",
            Column.OfText("Class", classes.Select(group => group.Name)),
            Column.OfNumbers("Points", classes.Select(group => (double)group.Count)),
            Column.OfNumbers("Mean distance to centroid", classes.Select(group => group.Dispersion)),
            Column.OfText("Silhouette", classes.Select(group => Invariant($"{group.Silhouette:0.00}")))
        );
        return Page.Card("Classes", "These tests use the distances, and not the map.", results + table);
    }

    private static string Variables(IReadOnlyList<Arrow> all)
    {
        if (all.Count == 0)
        {
            return "";
        }

        Arrow[] arrows = [.. all.OrderByDescending(arrow => arrow.RSquared).Take(HtmlTable.MaxRows)];
        string table = HtmlTable.Of(
            "variables",
            Column.OfText("Variable", arrows.Select(arrow => arrow.Name)),
            Column.OfText("r²", arrows.Select(arrow => Invariant($"{arrow.RSquared:0.000}"))),
            Column.OfText("p", arrows.Select(arrow => Invariant($"{arrow.P:0.000###}")))
        );
        string caption = Wording.Paragraph(
            "How much of each variable a plane over the map explains. Each p is for that variable alone.",
            HtmlTable.RestNote(all.Count, "arrows.csv")
        );
        return Page.Card("Variables", caption, table);
    }
}
