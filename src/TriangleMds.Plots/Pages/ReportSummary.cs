using static System.FormattableString;

namespace TriangleMds.Plots;

/// <summary>The top of the report: what was done, the headline figures and the warnings.</summary>
internal static class ReportSummary
{
    public static string Of(TmdsResult result, string title)
    {
        TmdsOptions options = result.Options;
        string settings = $"{Wording.Count(result.Distances.Count, "point")} in {Wording.Count(result.Coordinates.ColumnCount, "dimension")} · "
            + $"{options.Method} method · {options.Fit} fit".ToLowerInvariant()
            + (options.Weighting == Weighting.Uniform ? "" : $" · {options.Weighting} weighting");
        (string verdict, string reason, string tone) = result.Reliability switch
        {
            Reliability.Consistent => ("Consistent", "the kept pairs agree on the map", "good"),
            Reliability.DoesNotFitDimension => ("Flattened", "the distances need more dimensions", "doubtful"),
            Reliability.NoConsistentMajority => ("Unreliable", "no map fits most of the pairs", "bad"),
            _ => ("Unchecked", options.Method == TmdsMethod.Robust ? "too few pairs to check each other" : "only the robust method checks its map", ""),
        };
        string[] tiles =
        [
            Tile("Verdict", verdict, reason, tone),
            Tile("Rejected pairs", Invariant($"{result.Outliers.Count:N0}"), $"{Wording.Percent(result.RejectedShare)} of the known pairs"),
            Tile("Stress", Wording.Rough(result.Stress), "over the kept pairs; 0 is a perfect fit"),
            Tile("Noise", Wording.Percent(result.NoiseLevel), "of a typical distance"),
        ];
        return Compose(title, settings, tiles, result.Warnings);
    }

    public static string Of(ClassicalScalingResult result, string title)
    {
        string settings = $"{Wording.Count(result.Coordinates.RowCount, "point")} in {Wording.Count(result.Coordinates.ColumnCount, "dimension")} · classical scaling";
        string[] tiles =
        [
            Tile("Verdict", "Unchecked", "only the robust method checks its map"),
            Tile("Explained", ReportTables.ShareOf(result, result.Eigenvalues.Sum(value => Math.Max(0, value))), "of the sum of all eigenvalues"),
            Tile("Smallest eigenvalue", Wording.Rough(result.SmallestEigenvalue), "below 0, the distances are not Euclidean"),
        ];
        return Compose(title, settings, tiles, result.Warnings);
    }

    private static string Compose(string title, string settings, string[] tiles, IEnumerable<string> sentences)
    {
        IEnumerable<string> warnings = sentences.Select(warning => $"<p class=\"warning\"><strong>Warning.</strong> {Page.Text(warning)}</p>\n");
        return $"<header><h1>{Page.Text(title)}</h1><p>{Page.Text(settings)}</p></header>\n<dl class=\"tiles\">\n{string.Concat(tiles)}</dl>\n{string.Concat(warnings)}";
    }

    private static string Tile(string name, string value, string detail, string tone = "") =>
        $"<div class=\"card {tone}\"><dt>{name}</dt><dd class=\"value\">{Page.Text(value)}</dd><dd>{Page.Text(detail)}</dd></div>\n";
}
