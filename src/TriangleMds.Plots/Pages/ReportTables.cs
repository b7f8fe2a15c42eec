using static System.FormattableString;

namespace TriangleMds.Plots;

/// <summary>The report's lists of the rejected pairs and of the eigenvalues.</summary>
internal static class ReportTables
{
    /// <summary>Empty if none was rejected, which the summary says.</summary>
    public static string WorstPairs(TmdsResult result)
    {
        if (result.Outliers.Count == 0)
        {
            return "";
        }

        Outlier[] pairs = [.. result.Outliers.Take(HtmlTable.MaxRows)];
        var measured = Column.OfNumbers("Measured", pairs.Select(pair => pair.Measured));
        string table = HtmlTable.Of(
            "pairs",
            Column.OfPoints("From", result.Distances, pairs.Select(pair => pair.I)),
            Column.OfPoints("To", result.Distances, pairs.Select(pair => pair.J)),
            measured with
            {
                Cells = [.. pairs.Zip(measured.Cells, (pair, cell) => Wording.Prefix(pair.Bound) + cell)],
            },
            Column.OfNumbers("Fitted", pairs.Select(pair => pair.Fitted)),
            HistogramChart.HasBrokenTriangles(result)
                ? Column.OfNumbers("Broken triangles", pairs.Select(pair => (double)pair.BrokenTriangles))
                : null
        );
        string caption = Wording.Paragraph(
            "The rejected pairs, farthest from the fitted value first.",
            HtmlTable.RestNote(result.Outliers.Count, "outliers.csv")
        );
        return Page.Card("Worst pairs", caption, table);
    }

    public static string Eigenvalues(ClassicalScalingResult result) =>
        Page.Card(
            "Eigenvalues",
            "What each axis explains, as a share of the sum of the positive eigenvalues.",
            HtmlTable.Of(
                "points",
                Column.OfText("Axis", result.Eigenvalues.Select((_, axis) => Invariant($"x{axis + 1}"))),
                Column.OfNumbers("Eigenvalue", result.Eigenvalues),
                Column.OfShares("Share", result.Shares)
            )
        );
}
