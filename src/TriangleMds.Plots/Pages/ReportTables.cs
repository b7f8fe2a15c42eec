using static System.FormattableString;

namespace TriangleMds.Plots;

/// <summary>The report's lists of the worst pairs and points.</summary>
internal static class ReportTables
{
    // About one screen.
    public const int MaxRows = 20;

    public static string WorstPairs(JudgedPairs pairs)
    {
        const string Title = "Worst pairs";
        TmdsResult result = pairs.Result;
        if (result.Outliers.Count == 0)
        {
            return Page.Card(
                Title,
                result.Options.Method == TmdsMethod.Plain
                    ? "The plain method rejects no pairs."
                    : "No pair was rejected.",
                ""
            );
        }

        string[] columns =
        [
            "From",
            "To",
            "Measured",
            "Fitted",
            .. Optional(HistogramChart.HasBrokenTriangles(result) ? "Broken triangles" : null),
        ];
        IEnumerable<string[]> rows = result
            .Outliers.Take(MaxRows)
            .Select(pair =>
                (string[])
                    [
                        Wording.Name(result, pair.I),
                        Wording.Name(result, pair.J),
                        Wording.Measured(JudgedPairs.Show(pair)),
                        Wording.Number(pair.Fitted),
                        Invariant($"{pair.BrokenTriangles:N0}"),
                    ]
            );
        string which =
            result.Outliers.Count > MaxRows
                ? Invariant($"{MaxRows} of the {result.Outliers.Count:N0} rejected pairs")
                : "The rejected pairs";
        return Page.Card(Title, $"{which}, farthest from the fitted value first.", Table("pairs", columns, rows));
    }

    public static string WorstPoints(TmdsResult result, ShownMap map)
    {
        HashSet<int> unreliable = [.. result.UnreliablePoints];
        HashSet<int> anchors = [.. result.Options.Anchors.Select(anchor => anchor.Point)];
        var uncertainty = ShownUncertainty.Of(map);
        bool hasBias = result.Options.Bias != BiasKind.None;
        string[] columns =
        [
            "Point",
            "Pairs rejected",
            "Stress",
            .. Optional(uncertainty is null ? null : "95% radius"),
            .. Optional(hasBias ? "Bias" : null),
        ];
        string? RadiusOf(int point)
        {
            if (uncertainty is null)
            {
                return null;
            }

            return anchors.Contains(point) ? "anchor" : Wording.Radius(uncertainty.Radius(point));
        }

        string[] Cells(int point) =>
            [
                Wording.Name(result, point) + (unreliable.Contains(point) ? " (unreliable)" : ""),
                Wording.Percent(result.PointRejectedShare[point]),
                Wording.Rough(result.PointStress[point]),
                .. Optional(RadiusOf(point)),
                .. Optional(hasBias ? Wording.Rough(result.PointBias[point]) : null),
            ];
        IEnumerable<string[]> rows = Enumerable
            .Range(0, result.Distances.Count)
            .OrderByDescending(point =>
                (unreliable.Contains(point), result.PointRejectedShare[point], result.PointStress[point])
            )
            .Take(MaxRows)
            .Select(Cells);
        string which =
            result.Distances.Count > MaxRows
                ? Invariant($"{MaxRows} of the {result.Distances.Count:N0} points")
                : "The points";
        string order =
            result.Outliers.Count > 0
                ? "by their share of rejected pairs and then by stress"
                : "by the stress of their pairs";
        string caption =
            $"{which}, {(unreliable.Count > 0 ? "unreliable ones first, then " : "")}{order}."
            + (unreliable.Count > 0 ? $" An unreliable point {Wording.Unreliable}." : "")
            + (uncertainty is { IsChecked: false } ? " The radii hold only if the errors are plain noise." : "")
            + (uncertainty is not null && map.IsResized ? " Radii are in the unit of the aligned map." : "");
        return Page.Card("Worst points", caption, Table("points", columns, rows));
    }

    public static string Eigenvalues(ClassicalScalingResult result) =>
        Page.Card(
            "Eigenvalues",
            "What each axis explains. Negative eigenvalues lower the sum, so the shares may add up to more than 100%.",
            Table(
                "points",
                ["Axis", "Eigenvalue", "Share"],
                result.Eigenvalues.Select(
                    (value, axis) =>
                        (string[])[Invariant($"x{axis + 1}"), Wording.Number(value), ShareOf(result, value)]
                )
            )
        );

    public static string ShareOf(ClassicalScalingResult result, double eigenvalue) =>
        Wording.Percent(result.EigenvalueSum > 0 ? eigenvalue / result.EigenvalueSum : 0);

    private static string[] Optional(string? cell) => cell is null ? [] : [cell];

    private static string Table(string kind, string[] columns, IEnumerable<string[]> rows)
    {
        string Row(string tag, string[] cells)
        {
            IEnumerable<string> tagged = cells.Take(columns.Length).Select(cell => $"<{tag}>{Page.Text(cell)}</{tag}>");
            return $"<tr>{string.Concat(tagged)}</tr>\n";
        }

        string body = string.Concat(rows.Select(row => Row("td", row)));
        return $"<table class=\"{kind}\"><thead>{Row("th", columns)}</thead><tbody>\n{body}</tbody></table>";
    }
}
