using static System.FormattableString;

namespace TriangleMds.Plots;

/// <summary>The top of the report: what was done, the headline figures, what was learned and the warnings.</summary>
internal static class ReportSummary
{
    public static string Of(TmdsResult result, string title)
    {
        TmdsOptions options = result.Options;
        string settings =
            $"{Wording.Count(result.Distances.Count, "point")} in "
            + $"{Wording.Count(result.Coordinates.ColumnCount, "dimension")} · "
            + $"{options.Method} method · {options.Fit} fit".ToLowerInvariant()
            + (options.Weighting == Weighting.Uniform ? "" : $" · {options.Weighting} weighting")
            + (result.Landmarks.Count == 0 ? "" : $" · placed by {Wording.Count(result.Landmarks.Count, "landmark")}")
            + (options.Height is double height ? $" · height {Wording.Number(height)}" : "");
        string exception =
            result.UnreliablePoints.Count == 0
                ? ""
                : $", but for {Wording.Count(result.UnreliablePoints.Count, "unreliable point")}";
        (string verdict, string reason, string tone) = result.Reliability switch
        {
            Reliability.Consistent => ("Consistent", $"the kept pairs agree on the map{exception}", "good"),
            Reliability.DoesNotFitDimension => ("Flattened", "as is usual for a view of dissimilarities", ""),
            Reliability.NoConsistentMajority => ("Unreliable", "no map fits most of the pairs", "bad"),
            _ => ("Unchecked", WhyUnchecked(result), ""),
        };
        string[] tiles =
        [
            Tile("Verdict", verdict, reason, tone),
            RejectedTile(result),
            Tile(
                "Stress",
                Wording.Rough(result.Stress),
                result.Reliability == Reliability.DoesNotFitDimension
                    ? "the values need more than "
                        + $"{Wording.Count(result.Coordinates.ColumnCount, "dimension")}, "
                        + "so the map is a flattened view of them"
                    : "over the kept pairs; 0 is a perfect fit"
            ),
            NoiseTile(result),
        ];
        return Compose(
            title,
            settings,
            tiles,
            Learned(result),
            result.Concerns.Select(concern => concern.PlainSentence)
        );
    }

    public static string Of(ClassicalScalingResult result, string title)
    {
        string settings =
            $"{Wording.Count(result.Coordinates.RowCount, "point")} in "
            + $"{Wording.Count(result.Coordinates.ColumnCount, "dimension")} · classical scaling";
        string[] tiles =
        [
            Tile("Verdict", "Unchecked", "only the robust method checks its map"),
            Tile("Explained", Wording.Percent(result.Shares.Sum()), "of the sum of the positive eigenvalues"),
            Tile(
                "Smallest eigenvalue",
                Wording.Rough(result.SmallestEigenvalue),
                "below 0, the distances are not Euclidean"
            ),
        ];
        return Compose(title, settings, tiles, "", result.Warnings);
    }

    private static string WhyUnchecked(TmdsResult result)
    {
        if (result.Options.Method != TmdsMethod.Robust)
        {
            return "only the robust method checks its map";
        }

        bool isRefuted = result.Concerns.Any(concern =>
            concern.Kind is ConcernKind.OtherUnit or ConcernKind.Placeholder or ConcernKind.Collapse or ConcernKind.Fold
        );
        return isRefuted ? "for the reason in the warning below" : "too few pairs to check each other";
    }

    private static string NoiseTile(TmdsResult result)
    {
        // The noise level of such a map says nothing of how well it fits, and would seem to contradict the stress.
        if (result.Reliability is Reliability.DoesNotFitDimension or Reliability.NoConsistentMajority)
        {
            return "";
        }

        if (!ShownUncertainty.HasNoise(result))
        {
            return Tile("Noise", "None", "the kept values are exact");
        }

        // The same number as in the sentence about the errors.
        string share = Wording.Percent(result.NoiseLevel);
        return result.Errors is { } errors
            ? Tile("Noise", Wording.TwoDigits(errors.Noise), $"in the unit of the values, or {share} of a typical one")
            : Tile("Noise", share, "of a typical value");
    }

    private static string Learned(TmdsResult result)
    {
        static string Fact(string name, string text) => $"<strong>{name}:</strong> {Page.Text(text)}.";
        string? bias = result.Options.Bias switch
        {
            BiasKind.Common => $"{Wording.Rough(2 * result.PointBias[0])} on every value, half of it at each end",
            BiasKind.PerPoint => $"from {Wording.Rough(result.PointBias.Min())} to "
                + $"{Wording.Rough(result.PointBias.Max())} at each end of a pair",
            _ => null,
        };
        string?[] facts =
        [
            result.Errors is null ? null : Fact("Errors", Errors(result.Errors, result.RejectedShare)),
            bias is null ? null : Fact("Bias", bias),
        ];
        return facts.Any(fact => fact is not null)
            ? $"<p class=\"card learned\">{string.Join("<br>", facts.OfType<string>())}</p>\n"
            : "";
    }

    /// <summary>Equal readings of a pair are listed as one value, so where pairs repeat the share says more.</summary>
    private static string RejectedTile(TmdsResult result)
    {
        IEnumerable<(int, int)> ends = result.Distances.Pairs.Select(pair => (pair.I, pair.J));
        bool pairsRepeat = ends.Zip(ends.Skip(1)).Any(neighbours => neighbours.First == neighbours.Second);
        string share = Wording.Percent(result.RejectedShare);
        return pairsRepeat
            ? Tile("Rejected readings", share, Wording.Count(result.Outliers.Count, "different value"))
            : Tile("Rejected pairs", Invariant($"{result.Outliers.Count:N0}"), $"{share} of the known pairs");
    }

    /// <summary>The share with an excess is not the share rejected, and a reader sees both.</summary>
    private static string Errors(LearnedErrors errors, double rejectedShare)
    {
        if (errors.ExcessShare == 0)
        {
            return errors.ToString();
        }

        string side = errors.MeanExcess > 0 ? "long" : "short";
        return $"{errors}. A value that is only a little too {side} cannot be told from noise and is kept; "
            + $"the {Wording.Percent(rejectedShare)} that are clearly wrong are rejected";
    }

    public static string Compose(
        string title,
        string settings,
        string[] tiles,
        string learned,
        IEnumerable<string> sentences
    )
    {
        IEnumerable<string> warnings = sentences.Select(warning =>
            $"<p class=\"warning\"><strong>Warning.</strong> {Page.Text(warning)}</p>\n"
        );
        return $"<header><h1>{Page.Text(title)}</h1><p>{Page.Text(settings)}</p></header>\n"
            + $"<dl class=\"tiles\">\n{string.Concat(tiles)}</dl>\n{learned}{string.Concat(warnings)}";
    }

    public static string Tile(string name, string value, string detail, string tone = "") =>
        $"<div class=\"card {tone}\"><dt>{name}</dt>"
        + $"<dd class=\"value\">{Page.Text(value)}</dd><dd>{Page.Text(detail)}</dd></div>\n";
}
