using static System.FormattableString;

namespace TriangleMds.Plots;

/// <summary>The report's lists of the rejected pairs and of the eigenvalues.</summary>
internal static class ReportTables
{
    public static string WorstPairs(TmdsResult result)
    {
        const string Title = "Worst pairs";
        if (result.Outliers.Count == 0)
        {
            bool isPlain = result.Options.Method == TmdsMethod.Plain;
            return Page.Card(Title, isPlain ? "The plain method rejects no pairs." : "No pair was rejected.", "");
        }

        Outlier[] pairs = [.. result.Outliers.Take(HtmlTable.MaxRows)];
        var measured = Column.OfNumbers("Measured", pairs.Select(pair => pair.Measured));
        string table = HtmlTable.Of(
            "pairs",
            Column.OfText("From", pairs.Select(pair => Wording.Name(result.Distances, pair.I))),
            Column.OfText("To", pairs.Select(pair => Wording.Name(result.Distances, pair.J))),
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
        return Page.Card(Title, caption, table);
    }

    public static string Eigenvalues(ClassicalScalingResult result) =>
        Page.Card(
            "Eigenvalues",
            "What each axis explains. Negative eigenvalues lower the sum, so the shares may add up to more than 100%.",
            HtmlTable.Of(
                "points",
                Column.OfText("Axis", result.Eigenvalues.Select((_, axis) => Invariant($"x{axis + 1}"))),
                Column.OfNumbers("Eigenvalue", result.Eigenvalues),
                Column.OfShares("Share", result.Shares)
            )
        );
}
