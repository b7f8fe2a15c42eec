using static System.FormattableString;

namespace TriangleMds.Plots;

/// <summary>The report of a timed log: its verdict, its warnings, its tracks, and a row for each tag.</summary>
internal static class TrackReport
{
    public static string Render(TmdsTracks tracks, string title, LogClock clock)
    {
        var chart = new TrackChart(tracks, clock);
        string settings =
            $"{Wording.Count(tracks.Tags.Count, "moving tag")} and {Wording.Count(tracks.Model.Labels.Count, "anchor")}"
            + $" in {Wording.Count(tracks.Model.Coordinates.ColumnCount, "dimension")}";
        IEnumerable<string> warnings = tracks.Concerns.Select(concern => concern.PlainSentence);
        return Page.Of(
            title,
            ReportSummary.Compose(title, settings, Tiles(tracks, chart.Shown), Promise(tracks), warnings)
                + Page.Chart(chart.ToChart(), "wide tall")
                + Page.Row(Tags(tracks, chart.Shown, clock))
        );
    }

    private static string Promise(TmdsTracks tracks)
    {
        double[] errors = [.. tracks.CheckErrors.Where(double.IsFinite).Order()];
        string promise =
            tracks.Model.RadiusBasis == RadiusBasis.CheckPoints
                ? "they were scaled to hold 95 in 100 of the positions like the check points."
                : "each holds the tag 95 times in 100 if the errors are as they were learned from this log. Errors "
                    + "that last, such as a wall's or a wrongly surveyed anchor's, may put the tag outside it.";
        string? measured =
            errors.Length == 0
                ? null
                : $"At {Wording.Count(errors.Length, "check point")} the median error is "
                    + $"{Wording.Rough(errors[errors.Length / 2])}.";
        return $"<p class=\"card learned\"><strong>Radii:</strong> {Wording.Paragraph(promise, measured)}</p>\n";
    }

    private static string[] Tiles(TmdsTracks tracks, ShownTrack[] shown)
    {
        TrackedPosition[] all = [.. tracks.Tags.Values.SelectMany(track => track)];
        int doubtful = all.Count(at => !double.IsFinite(at.Radius95));
        string exception = doubtful == 0 ? "" : $", but for {Wording.Count(doubtful, "position")} in doubt";
        (string verdict, string reason, string tone) = tracks.Reliability switch
        {
            Reliability.Consistent => ("Consistent", $"the kept readings agree on the tracks{exception}", "good"),
            Reliability.NoConsistentMajority => ("Unreliable", "the readings disagree by more than noise", "bad"),
            _ => ("Unchecked", "too few anchors were heard to check each other", ""),
        };
        double[] gaps = [.. shown.SelectMany(track => track.Gaps)];
        string longest =
            gaps.Length == 0 ? "in the tracks that are drawn" : $"the longest lasts {Wording.Rough(gaps.Max())} s";
        return
        [
            ReportSummary.Tile("Verdict", verdict, reason, tone),
            ReportSummary.Tile("Rejected readings", Wording.Percent(tracks.RejectedShare), "too far from their track"),
            ReportSummary.Tile("Median 95% radius", Wording.Radius(MedianRadius(all)), "in the unit of the ranges"),
            ReportSummary.Tile("Gaps", Invariant($"{gaps.Length:N0}"), longest),
        ];
    }

    private static string Tags(TmdsTracks tracks, ShownTrack[] shown, LogClock clock)
    {
        ShownTrack[] rows = [.. shown.Take(HtmlTable.MaxRows)];
        IReadOnlyList<TrackedPosition>[] whole = Array.ConvertAll(rows, row => tracks.Tags[row.Tag]);
        string table = HtmlTable.Of(
            "points",
            Column.OfText("Tag", rows.Select(row => row.Tag)),
            Column.OfText("From", whole.Select(track => clock.Text(track[0].Time))),
            Column.OfText("To", whole.Select(track => clock.Text(track[^1].Time))),
            Column.OfNumbers("Positions", whole.Select(track => (double)track.Count)),
            Column.OfNumbers("Gaps", rows.Select(row => (double)row.Gaps.Length)),
            Column.OfNumbers("Median 95% radius", whole.Select(MedianRadius)),
            Column.OfShares("In doubt", whole.Select(ShareInDoubt))
        );
        string caption = Wording.Paragraph(
            "A position in doubt has an infinite radius, and is not drawn.",
            HtmlTable.RestNote(tracks.Tags.Count, "tracks.csv")
        );
        return Page.Card("Tags", caption, table);
    }

    private static double MedianRadius(IReadOnlyList<TrackedPosition> track) =>
        track.Select(at => at.Radius95).Order().ElementAt(track.Count / 2);

    private static double ShareInDoubt(IReadOnlyList<TrackedPosition> track) =>
        track.Average(at => double.IsFinite(at.Radius95) ? 0.0 : 1.0);
}
