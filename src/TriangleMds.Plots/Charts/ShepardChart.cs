namespace TriangleMds.Plots;

/// <summary>Fitted against measured values, for the kept pairs and the rejected ones.</summary>
internal static class ShepardChart
{
    // Enough to show the shape of each cloud, and quick to draw.
    private const int MaxSampled = 5_000;
    private const int MaxRejected = 1_000;

    // These head the report's table, so a reader will look for them.
    private const int WorstDrawn = 20;

    // A measured value beyond this multiple of the longest fitted one would squeeze all others against the axis.
    private const double MaxReach = 3;

    // Kept and rejected pairs are thinned apart. A reader is told if that raises the rejected share by this factor.
    private const double MaxOverstatement = 1.5;

    // Marks are small and pale in a crowd, so that its density shows.
    private const int Crowd = 300;

    public static TmdsChart Of(JudgedPairs pairs)
    {
        TmdsResult result = pairs.Result;
        ShownPair[] kept = [.. pairs.Sample(MaxSampled, withLimits: true).Where(pair => !pair.IsRejected)];

        ShownPair[] rejected =
        [
            .. Enumerable
                .Range(0, Math.Min(WorstDrawn, result.Outliers.Count))
                .Union(Thinning.Pick(result.Outliers.Count, MaxRejected))
                .Select(index => JudgedPairs.Show(result.Outliers[index])),
        ];
        ShownPair[] all = [.. kept, .. rejected];
        double longestFitted = all.Select(dot => dot.Fitted).DefaultIfEmpty().Max();
        double reach = longestFitted > 0 ? MaxReach * longestFitted : double.PositiveInfinity;
        int beyond = all.Count(dot => dot.Measured > reach);

        // The legend shows the symbol of a trace's first mark, which should be the usual one.
        rejected = [.. rejected.OrderBy(dot => dot.Measured > reach)];

        // Values off the scale stand a little apart from the last one on it.
        double edge = 1.1 * all.Select(dot => dot.Measured).Where(value => value <= reach).Append(longestFitted).Max();
        var unit = AxisUnit.For(edge);

        bool isOrdinal = result.Options.Fit == FitKind.Ordinal;
        Position At(ShownPair pair) =>
            new(
                unit.Scale(Math.Min(pair.Measured, edge)),
                unit.Scale(isOrdinal ? ShepardSteps.Length(result, pair) : pair.Fitted)
            );
        Mark MarkOf(ShownPair pair) =>
            new(At(pair), SymbolOf(pair, reach)) { Hover = Wording.PairHover(result.Distances, pair) };

        MarkLayer Dots(IEnumerable<ShownPair> dots, string name, string colour)
        {
            Mark[] marks = [.. dots.Select(MarkOf)];
            bool isCrowded = marks.Length > Crowd;
            return new MarkLayer(name, colour, isCrowded ? 4.5 : 7, marks) { Opacity = isCrowded ? 0.5 : 0.8 };
        }

        Position[] diagonal = [new(0, 0), new(unit.Scale(longestFitted), unit.Scale(longestFitted))];
        LineLayer line = isOrdinal
            ? new("Step curve", Theme.Ink, [ShepardSteps.Through(kept.Select(At), result.Distances)]) { Width = 1.5 }
            : new("Diagonal", Theme.Faint, [diagonal]) { IsInLegend = false };
        Layer[] dots =
        [
            Dots(kept.Where(dot => !dot.IsLimit), "Kept", Theme.Kept),
            Dots(kept.Where(dot => dot.IsLimit), "Kept limits", Theme.Kept),
            Dots(rejected.Where(dot => !dot.IsLimit), "Rejected", Theme.Rejected),
            Dots(rejected.Where(dot => dot.IsLimit), "Rejected limits", Theme.Rejected),
        ];
        string measured = unit.Title("Measured") + (beyond == 0 ? "" : "; filled triangles are off the scale");
        var upright = new PanelAxis(unit.Title(isOrdinal ? "Distance on the map" : "Fitted"));
        var panel = new Panel(new PanelAxis(measured), upright, isOrdinal ? [.. dots, line] : [line, .. dots]);
        string ideal = isOrdinal ? "the step curve" : "the diagonal";

        string?[] caption =
        [
            all.Length == 0 ? "There are no pairs to draw." : $"A pair that the map reproduces lies on {ideal}.",
            result.Options.Fit == FitKind.Interval ? "Fitted values are turned back into the measured scale." : null,
            result.Reliability == Reliability.DoesNotFitDimension && rejected.Length > 0
                ? $"A flattened view misses many sound pairs too, so not all that lie off {ideal} are rejected."
                : null,
            all.Any(dot => dot.IsLimit)
                ? "Open triangles are limits, and point to the side where the value lies. "
                    + "One that points at the diagonal is met."
                : null,
            beyond == 0
                ? null
                : $"Triangles at the right edge stand for {Wording.Count(beyond, "value")} off the scale.",
            Thinning.Note(
                (kept.Length, pairs.Count - result.Outliers.Count, "kept pairs"),
                (rejected.Length, result.Outliers.Count, "rejected pairs")
            ),
            rejected.Length > MaxOverstatement * result.RejectedShare * all.Length
                ? "So the rejected pairs look more common than they are."
                : null,
        ];
        return new TmdsChart("Shepard diagram", caption, new Figure(panel));
    }

    private static Symbol SymbolOf(ShownPair pair, double reach) =>
        pair switch
        {
            { Bound: Bound.AtLeast } => Symbol.OpenRightTriangle,
            { Bound: Bound.AtMost } => Symbol.OpenLeftTriangle,
            _ when pair.Measured > reach => Symbol.RightTriangle,
            { IsRejected: true } => Symbol.Cross,
            _ => Symbol.Circle,
        };
}
