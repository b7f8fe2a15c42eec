using TriangleMds.IO;

namespace TriangleMds.Tool;

/// <summary>What tmds place prints: a row for each point, a summary, and each kind of warning once.</summary>
internal static class PlacedTable
{
    /// <summary>The columns of a position and its radius.</summary>
    public static string[] Columns(int dimensions) =>
        ["label", .. Enumerable.Range(1, dimensions).Select(axis => Invariant($"x{axis}")), "radius95"];

    public static void Print(
        Terminal terminal,
        TmdsModel model,
        List<(string Label, Placement Placement)> placed,
        int rangeCount
    )
    {
        var csv = new CsvWriter(terminal.Output);
        csv.Header(Columns(model.Coordinates.ColumnCount));
        foreach ((string label, Placement placement) in placed)
        {
            csv.Row([label], [.. placement.Position, placement.Radius95]);
        }

        terminal.Output.Flush();
        int rejected = placed.Sum(point => point.Placement.Outliers.Count);
        terminal.Say(Invariant($"Placed {placed.Count:N0} point(s), with {rejected:N0} distance(s) rejected."));
        if (model.RadiusBasis == RadiusBasis.PrecisionOnly)
        {
            terminal.Say("The radii of this map show precision and not accuracy, which takes tmds embed --check.");
        }

        // One point in another unit can pass for a blocked one, but many cannot.
        double usualShare = 1 - model.Content.Noise.CleanShare;
        if (rejected > rangeCount * Math.Max(0.5, usualShare))
        {
            terminal.Warn(
                Invariant($"{100.0 * rejected / rangeCount:0}% of the distances were rejected, ")
                    + "which is more than the map's errors explain. Check that they are in its unit, and of its site."
            );
        }

        IEnumerable<IGrouping<string, string>> byWarning =
            from point in placed
            from warning in point.Placement.Warnings
            group point.Label by warning;
        foreach (IGrouping<string, string> labels in byWarning)
        {
            terminal.Warn($"{ColumnNames.List([.. labels])}: {labels.Key}");
        }
    }
}
