using static System.FormattableString;

namespace TriangleMds.Plots;

/// <summary>The paper's histogram of broken-triangle counts, with the rejected pairs in front of all pairs.</summary>
internal static class HistogramChart
{
    // With fewer bins than this, ticks would fall between whole numbers and a lone bar would span the chart.
    private const int MinBinsShown = 10;

    // A log axis has no zero. Starting at a half leaves a bar of one pair visible, and the top gets as much room.
    private const double Floor = 0.5;

    public static bool HasBrokenTriangles(TmdsResult result) => result.Histogram.Count > 1;

    public static TmdsChart Of(TmdsResult result)
    {
        IReadOnlyList<int> histogram = result.Histogram;
        int[] rejected = RejectedHistogram(result);
        var counts = new Interval(-1, Math.Max(MinBinsShown, histogram.Count));
        var heights = new Interval(Floor, Math.Max(1, histogram.Max()) / Floor);

        // Stacked bars would mislead on a log axis, where the upper part looks small whatever its share.
        var panel = new Panel(
            new PanelAxis("Broken triangles of a pair") { Range = counts },
            new PanelAxis("Pairs") { Range = heights, IsLogarithmic = true },
            [
                Bars(histogram, "All pairs", "pair", Theme.Faint),
                Bars(rejected, "Rejected", "rejected pair", Theme.Rejected),
            ]
        )
        {
            Threshold = result.Threshold is int phi ? (phi + 0.5, Invariant($"φ = {phi}")) : null,
        };

        string?[] caption =
        [
            "A wrong distance breaks the triangle inequality with many other points.",
            ThresholdNote(result),
            result.Options.Method == TmdsMethod.Robust && result.Threshold is not null
                ? $"The robust method does not go by φ, and rejected {Wording.Count(rejected.Sum(), "pair")}."
                : null,
            "The scale of the heights is logarithmic.",
        ];
        return new TmdsChart("Broken triangles", caption, new Figure(panel));
    }

    private static int[] RejectedHistogram(TmdsResult result)
    {
        int[] histogram = new int[result.Histogram.Count];
        foreach (Outlier pair in result.Outliers)
        {
            histogram[pair.BrokenTriangles]++;
        }

        return histogram;
    }

    private static BarLayer Bars(IReadOnlyList<int> histogram, string name, string noun, string colour)
    {
        string Hover(int bin) => $"{Wording.Count(histogram[bin], noun)} with {Wording.Count(bin, "broken triangle")}";
        IEnumerable<int> bins = Enumerable.Range(0, histogram.Count).Where(bin => histogram[bin] > 0);
        return new BarLayer(name, colour, Width: 1, [.. bins.Select(bin => new Bar(bin, histogram[bin], Hover(bin)))]);
    }

    private static string ThresholdNote(TmdsResult result)
    {
        if (!HasBrokenTriangles(result))
        {
            return "No triangle was found broken.";
        }

        if (result.Threshold is not int phi)
        {
            return "The histogram gives no threshold φ.";
        }

        long above = result.Histogram.Skip(phi + 1).Sum(pairs => (long)pairs);
        return Invariant($"The paper's threshold φ is {phi}, with {Wording.Count(above, "pair")} above it.");
    }
}
