using static System.FormattableString;

namespace TriangleMds.Plots;

/// <summary>The report of a timed log: its warnings, its tracks, and a row for each tag.</summary>
internal static class TrackReport
{
    public static string Render(TmdsTracks tracks, string title)
    {
        string settings =
            $"{Wording.Count(tracks.Tags.Count, "moving tag")} and {Wording.Count(tracks.Model.Labels.Count, "anchor")}"
            + $" in {Wording.Count(tracks.Model.Coordinates.ColumnCount, "dimension")}";
        return Page.Of(
            title,
            ReportSummary.Compose(title, settings, tiles: [], learned: "", tracks.Warnings)
                + Page.Chart(TrackChart.Of(tracks), "wide tall")
                + Page.Row(Tags(tracks))
        );
    }

    private static string Tags(TmdsTracks tracks)
    {
        string[] tags = [.. tracks.Tags.Keys.Take(HtmlTable.MaxRows)];
        IReadOnlyList<TrackedPosition>[] shown = Array.ConvertAll(tags, tag => tracks.Tags[tag]);
        string table = HtmlTable.Of(
            "points",
            Column.OfText("Tag", tags),
            Column.OfText("Positions", shown.Select(track => Invariant($"{track.Count:N0}"))),
            Column.OfNumbers("Seconds", shown.Select(track => track[^1].Time - track[0].Time)),
            Column.OfNumbers("Median 95% radius", shown.Select(MedianRadius)),
            Column.OfShares("In doubt", shown.Select(ShareInDoubt))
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
