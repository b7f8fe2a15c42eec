namespace TriangleMds.Plots;

/// <summary>The histogram of measured less fitted values, under the learned distribution of the errors.</summary>
internal static class ResidualChart
{
    // Gives the height of a bar near the peak to about 3%.
    private const int MaxSampled = 20_000;

    // In units of the noise: far enough to show where rejection begins, and near enough to leave the peak several bars.
    private const double MinReach = 6;
    private const double MaxReach = 60;
    private const int MaxBins = 100;

    // An exponential excess is below four times its mean 98 times in 100.
    private const double ExcessReach = 4;

    // So that one kept value in a heavy tail does not set the scale.
    private const double KeptShareBeyond = 0.005;

    // Scott's rule: a bin is this many deviations over the cube root of the count.
    private const double ScottsFactor = 3.5;
    private const int CurveStepsInBin = 4;

    public static TmdsChart Of(JudgedPairs pairs, LearnedErrors errors)
    {
        ShownPair[] sample = pairs.Sample(MaxSampled, withLimits: false);
        double[] Residuals(bool rejected) =>
            [.. sample.Where(pair => pair.IsRejected == rejected).Select(pair => pair.Residual).Order()];
        double[] kept = Residuals(false);
        double[] rejected = Residuals(true);

        double below = Reach(errors, kept, -1);
        double above = Reach(errors, kept, 1);
        double width = Math.Max(
            errors.Noise * Math.Min(1, ScottsFactor / Math.Cbrt(sample.Length)),
            (below + above) / MaxBins
        );

        // Bin 0 is centred on zero.
        int first = -(int)Math.Ceiling(below / width);
        int last = (int)Math.Ceiling(above / width);
        int BinOf(double residual) => (int)Math.Clamp(Math.Round(residual / width), first - 1, last + 1);
        int InBin(int bin) => kept.Concat(rejected).Count(residual => BinOf(residual) == bin);
        int offLeft = InBin(first - 1);
        int offRight = InBin(last + 1);
        var unit = AxisUnit.For(Math.Max(below, above));

        BarLayer Bars(double[] residuals, string name, string colour)
        {
            string Hover(int bin, int count) =>
                $"{Wording.Count(count, name.ToLowerInvariant() + " value")} off by "
                + $"{Wording.Rough((bin - 0.5) * width)} to {Wording.Rough((bin + 0.5) * width)}";
            IEnumerable<Bar> bars = residuals
                .CountBy(BinOf)
                .Where(bin => bin.Key >= first && bin.Key <= last)
                .Select(bin => new Bar(unit.Scale(bin.Key * width), bin.Value, Hover(bin.Key, bin.Value)));
            return new BarLayer(name, colour, unit.Scale(width), [.. bars]) { Opacity = 0.8 };
        }

        Position[] curve =
        [
            .. Enumerable
                .Range(0, ((last - first + 1) * CurveStepsInBin) + 1)
                .Select(step => (first - 0.5 + ((double)step / CurveStepsInBin)) * width)
                .Select(error => new Position(unit.Scale(error), sample.Length * width * errors.Density(error))),
        ];
        var panel = new Panel(
            new PanelAxis(unit.Title("Measured − fitted")) { Range = new Interval(curve[0].X, curve[^1].X) },
            new PanelAxis("Values") { StartsAtZero = true },
            [
                Bars(kept, "Kept", Theme.Kept),
                Bars(rejected, "Rejected", Theme.Rejected),
                new LineLayer("Learned distribution", Theme.Ink, [curve]) { Width = 1.5 },
            ]
        )
        {
            StacksBars = true,
            LeftNote = offLeft == 0 ? null : $"← {Wording.Count(offLeft, "value")}",
            RightNote = offRight == 0 ? null : $"{Wording.Count(offRight, "value")} →",
        };

        string ofSample = sample.Length < pairs.Count - pairs.LimitCount ? " of the sample" : "";
        string?[] caption =
        [
            "The curve is what the learned errors predict. "
                + "Where points have few pairs, the map absorbs part of each error and the peak is narrower.",
            offLeft + offRight == 0 ? null : $"Off the scale: {Wording.Count(offLeft + offRight, "value")}{ofSample}.",
            pairs.LimitCount == 0 ? null : $"Left out: {Wording.Count(pairs.LimitCount, "limit")}.",
            Thinning.Note((sample.Length, pairs.Count - pairs.LimitCount, "values")),
        ];
        return new TmdsChart("Residuals", caption, new Figure(panel));
    }

    /// <summary>
    /// How far the axis runs on one side of zero. Rejected values have no say, since junk can be of any size.
    /// </summary>
    private static double Reach(LearnedErrors errors, double[] sortedKept, int side)
    {
        int beyond = (int)(KeptShareBeyond * sortedKept.Length);
        Index edge = side < 0 ? beyond : ^(beyond + 1);
        double kept = sortedKept.Length == 0 ? 0 : side * sortedKept[edge];
        return Math.Clamp(
            Math.Max(kept, side * ExcessReach * errors.MeanExcess),
            MinReach * errors.Noise,
            MaxReach * errors.Noise
        );
    }
}
