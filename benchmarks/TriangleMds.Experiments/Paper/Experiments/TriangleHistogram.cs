using ScottPlot;
using TriangleMds.Scenarios;

namespace TriangleMds.Experiments;

/// <summary>The paper's premise: good pairs break few triangles, and the histogram's tail is the outliers.</summary>
internal static class TriangleHistogram
{
    // Bars rise from below log 1, so that a bin of one pair shows.
    private const double BarBase = -0.3;

    public static void Run(Effort effort, Report report)
    {
        var table = new ResultTable(
            "histogram",
            $"N = {Trials.UsualCount}, so a pair has {Trials.UsualCount - 2} triangles. "
                + $"Mean number broken, over {effort.Seeds} seeds.",
            "Outliers, %",
            "Good pair",
            "Outlier",
            "Least φ",
            "Greatest φ"
        );
        foreach (int percent in new[] { 2, 10, 20 })
        {
            (Table Data, TriangleCounts Counts)[] runs =
            [
                .. Trials.Cubes(effort.Seeds, percent).Select(data => (data, Count(data))),
            ];
            int?[] thresholds = Array.ConvertAll(runs, run => HistogramThreshold.Find(run.Counts.Histogram));
            double Mean(bool planted) => runs.Average(run => CountsOf(run.Data, run.Counts, planted).Average());
            table.Add(
                percent,
                Mean(planted: false),
                Mean(planted: true),
                thresholds.Min() ?? double.NaN,
                thresholds.Max() ?? double.NaN
            );
        }

        report.Add(table);
        report.AddFigure("histogram", 1, Draw(Trials.Cubes(1, 10)[0]));
    }

    private static TriangleCounts Count(Table data) =>
        BrokenTriangleCounter.CountExact(DistanceMatrix.FromSquare(data.Measured));

    private static IEnumerable<int> CountsOf(Table data, TriangleCounts counts, bool planted) =>
        Layouts
            .Pairs(data.Count)
            .Where(pair => data.IsPlanted(pair.I, pair.J) == planted)
            .Select(pair => counts[pair.I, pair.J]);

    private static Plot Draw(Table data)
    {
        TriangleCounts counts = Count(data);
        Plot plot = Charts.Panel($"N = {data.Count}, 10% outliers", "Broken triangles, b", "Pairs, H(b)");
        foreach (
            (string label, bool planted, Color colour, double shift) in new[]
            {
                ("Good pairs", false, Charts.Blue, -0.2),
                ("Outliers", true, Charts.Red, 0.2),
            }
        )
        {
            Bar[] bars =
            [
                .. CountsOf(data, counts, planted)
                    .CountBy(count => count)
                    .Select(bin => new Bar
                    {
                        Position = bin.Key + shift,
                        Value = Math.Log10(bin.Value),
                        ValueBase = BarBase,
                        Size = 0.4,
                        FillColor = colour,
                        LineWidth = 0,
                    }),
            ];
            plot.Add.Bars(bars).LegendText = label;
        }

        if (HistogramThreshold.Find(counts.Histogram) is int threshold)
        {
            plot.Add.VerticalLine(threshold + 0.5, 1, Colors.Black, LinePattern.Dashed).LegendText = $"φ = {threshold}";
        }

        plot.Axes.Left.LabelPowersOfTen();
        plot.Axes.Margins(0.02, 0.02, 0, 0.1);
        plot.ShowLegend(Alignment.UpperRight);
        return plot;
    }
}
