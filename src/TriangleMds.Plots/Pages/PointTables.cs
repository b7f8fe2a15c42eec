using MathNet.Numerics.Statistics;

namespace TriangleMds.Plots;

/// <summary>The report's lists of the anchors and of the other points, worst first.</summary>
internal static class PointTables
{
    /// <summary>Empty if there are no anchors.</summary>
    public static string Anchors(JudgedPairs pairs)
    {
        TmdsResult result = pairs.Result;
        if (result.Options.Anchors.Count == 0)
        {
            return "";
        }

        int[] anchors = WorstFirst(result, result.Options.Anchors.Select(anchor => anchor.Point), []);
        Dictionary<int, List<double>> residuals = pairs.ResidualsAt(anchors);
        string table = HtmlTable.Of(
            "anchors",
            Column.OfPoints("Anchor", result.Distances, anchors),
            Column.OfNumbers("Values", anchors.Select(anchor => (double)residuals[anchor].Count)),
            RejectedShares(result, anchors),
            Column.OfNumbers("Median residual", anchors.Select(anchor => residuals[anchor].Median()), "no values"),
            Stresses(result, anchors),
            result.Options.Bias == BiasKind.None ? null : Biases(result, anchors)
        );
        string caption = Wording.Paragraph(
            "By their share of rejected pairs. An anchor that stands out may be blocked or wrongly surveyed.",
            "A residual is a measured value less the fitted one, so a median above 0 means values that run long.",
            result.Options.Bias == BiasKind.None ? "No bias was fitted." : "The fitted values include the bias.",
            HtmlTable.RestNote(result.Options.Anchors.Count, "points.csv")
        );
        return Page.Card("Anchors", caption, table);
    }

    /// <summary>Empty if all points are anchors.</summary>
    public static string WorstPoints(TmdsResult result, ShownMap map)
    {
        IEnumerable<int> anchors = result.Options.Anchors.Select(anchor => anchor.Point);
        int[] others = [.. Enumerable.Range(0, result.Distances.Count).Except(anchors)];
        if (others.Length == 0)
        {
            return "";
        }

        HashSet<int> unreliable = [.. result.UnreliablePoints];
        int[] points = WorstFirst(result, others, unreliable);
        bool hasOdd = result.OddPoints.Count > 0;
        var uncertainty = ShownUncertainty.Of(map);
        string Remark(int point) => result.OddPoints.Contains(point) ? " (odd)" : "";
        string Name(int point) =>
            Wording.Name(result.Distances, point) + (unreliable.Contains(point) ? " (unreliable)" : Remark(point));
        string table = HtmlTable.Of(
            "points",
            new Column("Point", Array.ConvertAll(points, Name)) { Points = points },
            RejectedShares(result, points),
            Stresses(result, points),
            hasOdd ? Column.OfNumbers("Outlyingness", points.Select(point => result.PointOutlyingness[point])) : null,
            uncertainty is null ? null : Column.OfNumbers("95% radius", points.Select(uncertainty.Radius)),
            result.Options.Bias == BiasKind.PerPoint ? Biases(result, points) : null
        );
        string caption = Wording.Paragraph(
            result.Outliers.Count > 0
                ? "By their share of rejected pairs, and then by the stress of their kept pairs."
                : "By the stress of their pairs.",
            unreliable.Count > 0 ? $"Unreliable points come first: such a point {Wording.Unreliable}." : null,
            hasOdd ? "Odd points lead the list. Outlyingness is their height above the others, in deviations." : null,
            uncertainty?.Meaning("radii"),
            uncertainty is not null && map.IsResized ? "Radii are in the unit of the aligned map." : null,
            HtmlTable.RestNote(others.Length, "points.csv")
        );
        return Page.Card("Worst points", caption, table);
    }

    private static int[] WorstFirst(TmdsResult result, IEnumerable<int> points, HashSet<int> unreliable) =>
        [
            .. points
                .OrderByDescending(point =>
                    (
                        result.OddPoints.Contains(point),
                        unreliable.Contains(point),
                        result.PointRejectedShare[point],
                        result.PointStress[point]
                    )
                )
                .Take(HtmlTable.MaxRows),
        ];

    private static Column RejectedShares(TmdsResult result, int[] points) =>
        Column.OfShares("Pairs rejected", points.Select(point => result.PointRejectedShare[point]));

    /// <summary>A point without kept pairs has a stress of 0, which would read as a perfect fit.</summary>
    private static Column Stresses(TmdsResult result, int[] points)
    {
        double StressOf(int point) => result.PointRejectedShare[point] < 1 ? result.PointStress[point] : double.NaN;
        return Column.OfNumbers("Stress", points.Select(StressOf), "none kept");
    }

    private static Column Biases(TmdsResult result, int[] points) =>
        Column.OfNumbers("Bias", points.Select(point => result.PointBias[point]));
}
