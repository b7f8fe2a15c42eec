using static System.FormattableString;

namespace TriangleMds.Plots;

/// <summary>The report's lists of the worst pairs and points.</summary>
internal static class ReportTables
{
    // About one screen.
    public const int MostRows = 20;

    public static string WorstPairs(TmdsResult result)
    {
        const string Title = "Worst pairs";
        if (result.Outliers.Count == 0)
        {
            return Page.Card(Title, result.Options.Method == TmdsMethod.Plain ? "The plain method rejects no pairs." : "No pair was rejected.", "");
        }

        string[] columns = ["From", "To", "Measured", "Fitted", .. result.Histogram.Count > 0 ? ["Broken triangles"] : Array.Empty<string>()];
        IEnumerable<string[]> rows = result.Outliers.Take(MostRows).Select(pair => (string[])
        [
            Wording.Name(result, pair.I), Wording.Name(result, pair.J), Wording.Number(pair.Measured), Wording.Number(pair.Fitted), Invariant($"{pair.BrokenTriangles:N0}"),
        ]);
        string which = result.Outliers.Count > MostRows ? Invariant($"{MostRows} of the {result.Outliers.Count:N0} rejected pairs") : "The rejected pairs";
        return Page.Card(Title, $"{which}, farthest from the fitted value first.", Table("pairs", columns, rows));
    }

    public static string WorstPoints(TmdsResult result)
    {
        HashSet<int> unreliable = [.. result.UnreliablePoints];
        IEnumerable<string[]> rows = Enumerable.Range(0, result.Distances.Count)
            .OrderByDescending(point => (unreliable.Contains(point), result.PointRejectedShare[point], result.PointStress[point]))
            .Take(MostRows)
            .Select(point => (string[])
            [
                Wording.Name(result, point) + (unreliable.Contains(point) ? " (unreliable)" : ""),
                Wording.Percent(result.PointRejectedShare[point]),
                Wording.Rough(result.PointStress[point]),
            ]);
        string which = result.Distances.Count > MostRows ? Invariant($"{MostRows} of the {result.Distances.Count:N0} points") : "The points";
        string order = result.Outliers.Count > 0 ? "by their share of rejected pairs and then by stress" : "by the stress of their pairs";
        return Page.Card("Worst points", $"{which}, {(unreliable.Count > 0 ? "unreliable ones first, then " : "")}{order}.", Table("points", ["Point", "Pairs rejected", "Stress"], rows));
    }

    public static string Eigenvalues(ClassicalScalingResult result) => Page.Card(
        "Eigenvalues",
        "What each axis explains. Negative eigenvalues lower the sum, so the shares may add up to more than 100%.",
        Table("points", ["Axis", "Eigenvalue", "Share"], result.Eigenvalues.Select((value, axis) => (string[])[Invariant($"x{axis + 1}"), Wording.Number(value), ShareOf(result, value)])));

    public static string ShareOf(ClassicalScalingResult result, double eigenvalue) => Wording.Percent(result.EigenvalueSum > 0 ? eigenvalue / result.EigenvalueSum : 0);

    private static string Table(string kind, string[] columns, IEnumerable<string[]> rows)
    {
        string Row(string tag, string[] cells) => $"<tr>{string.Concat(cells.Take(columns.Length).Select(cell => $"<{tag}>{Page.Text(cell)}</{tag}>"))}</tr>\n";
        return $"<table class=\"{kind}\"><thead>{Row("th", columns)}</thead><tbody>\n{string.Concat(rows.Select(row => Row("td", row)))}</tbody></table>";
    }
}
