using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using static System.FormattableString;

namespace TriangleMds.Plots;

/// <summary>Two fits of the same points, aligned and side by side.</summary>
internal static class ComparisonChart
{
    // Each point is drawn twice, and once more as a line.
    private const int MaxPoints = 1_500;

    // More names than this hide the shapes that are to be compared.
    private const int MaxNamed = 25;

    // Gives a median to about 1%.
    private const int MaxSampled = 20_000;

    // Beyond this ratio of sizes, one scale for both maps would shrink the smaller to a blot.
    private const double MaxSizeRatio = 4;

    // As a share of the map's size, this is far less than a pixel.
    private const double UnseenShift = 1e-4;

    public static TmdsChart Of(
        JudgedPairs pairs,
        ShownMap map,
        TmdsResult plain,
        PointClasses classes,
        string parameter
    )
    {
        TmdsResult result = pairs.Result;
        RequireSamePoints(result, plain, parameter);

        // The size of an interval or ordinal map means nothing.
        bool resized = map.IsResized || result.Options.Fit != FitKind.Ratio || plain.Options.Fit != FitKind.Ratio;
        ProcrustesResult alignment = Procrustes.Align(plain.Coordinates, map.Coordinates, allowScaling: resized);
        ShownMap plainMap = new ShownMap(plain) with { Coordinates = alignment.Aligned };
        bool oneScale = Math.Max(plainMap.Extent, map.Extent) <= MaxSizeRatio * Math.Min(plainMap.Extent, map.Extent);
        bool isNamed = result.Distances is { Labels: not null, Count: <= MaxNamed };
        NamePriority PriorityOf(int _) => isNamed ? NamePriority.Normal : NamePriority.OnRequest;
        var left = new MapPanel(plainMap, oneScale ? map.Unit : plainMap.Unit) { PriorityOf = PriorityOf };
        var right = new MapPanel(map, map.Unit) { PriorityOf = PriorityOf };

        int[] points = Thinning.Pick(result.Distances.Count, MaxPoints);
        ShownPair[] sample = pairs.Sample(MaxSampled, withLimits: false);
        Layer[] shifts = oneScale ? [Shifts(points, left, right)] : [];
        IEnumerable<Layer> leftPoints = left.Points(points, classes).Select(layer => layer with { IsInLegend = false });
        Panel leftPanel = left.Flat([.. shifts, .. leftPoints]) with { Heading = Heading(plain, sample) };
        Panel rightPanel = right.Flat([.. right.Points(points, classes)]) with { Heading = Heading(result, sample) };

        bool alike = alignment.Offsets.Max() <= UnseenShift * map.Extent;
        string shiftNote = oneScale
            ? "Grey lines lead to the places in the second map."
            : "The maps differ so much in size that each has its own scale.";
        string?[] caption =
        [
            $"The first map is turned{(resized ? " and resized" : "")} to match the second.",
            alike
                ? "The two agree."
                : $"Their points then lie {Wording.Rough(alignment.RmsOffset)} apart (root mean square).",
            alike ? null : shiftNote,
            "The misfit is the gap between a measured and a fitted value. "
                + "Both medians are over the same pairs, rejected ones included.",
            map.ProjectionNote(2),
            Thinning.Note((points.Length, result.Distances.Count, "points")),
            classes.Note,
        ];
        return new TmdsChart(
            $"{Wording.Method(plain)} beside {Wording.Method(result).ToLowerInvariant()}",
            caption,
            new Figure(leftPanel, rightPanel) { SharesAxes = oneScale }
        );
    }

    private static LineLayer Shifts(int[] points, MapPanel left, MapPanel right)
    {
        Position[][] lines = [.. points.Select(point => (Position[])[left.At(point), right.At(point)])];
        return new LineLayer("Shifts", Theme.Faint, lines) { Opacity = 0.7, IsInLegend = false };
    }

    /// <summary>The stresses of two fits cannot be compared, since each is over the pairs that it kept.</summary>
    private static string Heading(TmdsResult fit, ShownPair[] sample)
    {
        double median = sample.Select(pair => Math.Abs(pair.Measured - fit.Fitted(pair.I, pair.J))).Median();
        return sample.Length == 0
            ? Wording.Method(fit)
            : $"{Wording.Method(fit)}: median misfit {Wording.Rough(median)}";
    }

    private static void RequireSamePoints(TmdsResult result, TmdsResult plain, string parameter)
    {
        Matrix<double> own = result.Coordinates;
        Matrix<double> other = plain.Coordinates;
        if (own.RowCount != other.RowCount || own.ColumnCount != other.ColumnCount)
        {
            throw new ArgumentException(
                Invariant($"The plain result has {other.RowCount} points in {other.ColumnCount}-D ")
                    + Invariant($"and the result has {own.RowCount} in {own.ColumnCount}-D. ")
                    + "Embed the same distances in the same dimension.",
                parameter
            );
        }

        if (
            result.Distances.Labels is { } labels
            && plain.Distances.Labels is { } plainLabels
            && Enumerable.Range(0, labels.Count).FirstOrDefault(point => labels[point] != plainLabels[point], -1)
                is >= 0
                    and int first
        )
        {
            throw new ArgumentException(
                Invariant(
                    $"Point {first} is '{plainLabels[first]}' in the plain result and '{labels[first]}' in the result."
                ),
                parameter
            );
        }
    }
}
