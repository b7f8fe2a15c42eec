using System.Text.Json.Nodes;

namespace TriangleMds.Plots;

/// <summary>The histogram of measured less fitted values, under the law of the errors that was learned.</summary>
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
            [.. sample.Where(pair => pair.IsRejected == rejected).Select(pair => pair.Measured - pair.Fitted).Order()];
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

        JsonObject Bars(double[] residuals, string name, string colour)
        {
            KeyValuePair<int, int>[] bins =
            [
                .. residuals.CountBy(BinOf).Where(bin => bin.Key >= first && bin.Key <= last),
            ];
            return Figure.Trace(
                "bar",
                new
                {
                    name,
                    x = bins.Select(bin => unit.Scale(bin.Key * width)).ToArray(),
                    y = bins.Select(bin => bin.Value).ToArray(),
                    width = unit.Scale(width),
                    hoverinfo = "text",
                    hovertext = bins.Select(bin =>
                            $"{Wording.Count(bin.Value, name.ToLowerInvariant() + " value")} off by "
                            + $"{Wording.Rough((bin.Key - 0.5) * width)} to {Wording.Rough((bin.Key + 0.5) * width)}"
                        )
                        .ToArray(),
                    marker = new { color = colour, opacity = 0.8 },
                }
            );
        }

        double[] steps =
        [
            .. Enumerable
                .Range(0, ((last - first + 1) * CurveStepsInBin) + 1)
                .Select(step => (first - 0.5 + ((double)step / CurveStepsInBin)) * width),
        ];
        JsonObject curve = Figure.Trace(
            "scatter",
            new
            {
                name = "Learned law",
                mode = "lines",
                x = steps.Select(unit.Scale).ToArray(),
                y = steps.Select(error => sample.Length * width * errors.Density(error)).ToArray(),
                hoverinfo = "skip",
                line = new { color = Theme.Ink, width = 1.5 },
            }
        );

        string ofSample = sample.Length < pairs.Count - pairs.LimitCount ? " of the sample" : "";
        string?[] caption =
        [
            "The curve is what the learned errors predict. "
                + "Where points have few pairs, the map absorbs part of each error and the peak is narrower.",
            offLeft + offRight == 0 ? null : $"Off the scale: {Wording.Count(offLeft + offRight, "value")}{ofSample}.",
            pairs.LimitCount == 0 ? null : $"Left out: {Wording.Count(pairs.LimitCount, "limit")}.",
            Thinning.Note((sample.Length, pairs.Count - pairs.LimitCount, "values")),
        ];
        return new TmdsChart(
            "Residuals",
            caption,
            Theme.Chart(
                [Bars(kept, "Kept", Theme.Kept), Bars(rejected, "Rejected", Theme.Rejected), curve],
                new
                {
                    barmode = "stack",
                    legend = Theme.Legend().With(new { traceorder = "normal" }),
                    xaxis = Theme
                        .Axis(unit.Title("Measured − fitted"))
                        .With(new { range = (double[])[unit.Scale(steps[0]), unit.Scale(steps[^1])] }),
                    yaxis = Theme.Axis("Values").With(new { rangemode = "tozero" }),
                    annotations = (JsonObject[])
                        [.. OffScaleLabel(offLeft, left: true), .. OffScaleLabel(offRight, left: false)],
                }
            )
        );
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

    private static JsonObject[] OffScaleLabel(int count, bool left)
    {
        if (count == 0)
        {
            return [];
        }

        string values = Wording.Count(count, "value");
        var label = new
        {
            text = left ? $"← {values}" : $"{values} →",
            xref = "paper",
            x = left ? 0 : 1,
            yref = "paper",
            y = 0.5,
            showarrow = false,
        };
        return [Figure.Part(label)];
    }
}
