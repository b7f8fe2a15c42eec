using System.Text.Json.Nodes;
using MathNet.Numerics.LinearAlgebra;
using static System.FormattableString;

namespace TriangleMds.Plots;

/// <summary>Two fits of the same points, aligned and side by side.</summary>
internal static class ComparisonChart
{
    // Each point is drawn twice, and once more as a line.
    private const int MaxPoints = 1_500;

    // A panel of half the width has room for fewer names.
    private const int MaxNamed = 25;

    // Beyond this ratio of sizes, one scale for both maps would shrink the smaller to a blot.
    private const double MaxSizeRatio = 4;

    // As a share of the map's size, this is far less than a pixel.
    private const double UnseenShift = 1e-4;

    // The rest of the height is for the two headings.
    private const double PanelTop = 0.9;

    public static TmdsChart Of(
        TmdsResult result,
        ShownMap map,
        TmdsResult plain,
        PointClasses classes,
        string parameter
    )
    {
        RequireSamePoints(result, plain, parameter);

        // The size of an interval or ordinal map means nothing.
        bool resized = map.IsResized || result.Options.Fit != FitKind.Ratio || plain.Options.Fit != FitKind.Ratio;
        ProcrustesResult alignment = Procrustes.Align(plain.Coordinates, map.Coordinates, allowScaling: resized);
        ShownMap plainMap = new ShownMap(plain) with { Coordinates = alignment.Aligned };
        double leftSize = plainMap.Extent;
        double rightSize = map.Extent;
        bool oneScale = Math.Max(leftSize, rightSize) <= MaxSizeRatio * Math.Min(leftSize, rightSize);
        var rightUnit = AxisUnit.For(MapPanel.Largest(map.Coordinates));
        var left = new MapPanel(plainMap, oneScale ? rightUnit : AxisUnit.For(MapPanel.Largest(alignment.Aligned)))
        {
            MaxNamed = MaxNamed,
        };
        var right = new MapPanel(map, rightUnit) { AxisSuffix = "2", MaxNamed = MaxNamed };
        int[] points = Thinning.Pick(result.Distances.Count, MaxPoints);

        IEnumerable<JsonObject> Shifts() =>
            oneScale
                ?
                [
                    left.Lines(points.Select(point => (point, point)), right, Theme.Ink, 0.5)
                        .With(new { showlegend = false }),
                ]
                : [];
        string Draw() =>
            Theme.Chart(
                [
                    .. Shifts(),
                    .. left.Points(points, classes, inLegend: false),
                    .. right.Points(points, classes, inLegend: true),
                ],
                new
                {
                    xaxis = left.Axis(0).With(new { domain = (double[])[0, 0.48] }),
                    yaxis = left.UprightAxis().With(new { domain = (double[])[0, PanelTop] }),
                    xaxis2 = right
                        .Axis(0)
                        .With(
                            new
                            {
                                domain = (double[])[0.52, 1],
                                anchor = "y2",
                                matches = oneScale ? "x" : null,
                            }
                        ),
                    yaxis2 = (
                        oneScale
                            ? Theme.Axis("").With(new { matches = "y", showticklabels = false })
                            : right.UprightAxis().With(new { side = "right" })
                    ).With(new { domain = (double[])[0, PanelTop], anchor = "x2" }),
                    annotations = (JsonObject[])[Heading(plain, "x domain"), Heading(result, "x2 domain")],
                }
            );

        bool alike = alignment.Offsets.Max() <= UnseenShift * rightSize;
        string shiftNote = oneScale
            ? "Grey lines lead to the places on the right."
            : "The maps differ so much in size that each has its own scale.";
        string?[] caption =
        [
            $"The left map is turned{(resized ? " and resized" : "")} to match the right one.",
            alike
                ? "The two agree."
                : $"Their points then lie {Wording.Rough(alignment.RmsOffset)} apart (root mean square).",
            alike ? null : shiftNote,
            MapPanel.ProjectionNote(map, 2),
            Thinning.Note((points.Length, result.Distances.Count, "points")),
            classes.Note,
        ];
        return new TmdsChart(
            $"{Wording.Method(plain)} beside {Wording.Method(result).ToLowerInvariant()}",
            caption,
            Draw()
        );
    }

    private static JsonObject Heading(TmdsResult fit, string panel) =>
        Figure.Part(
            new
            {
                text = $"<b>{Wording.Method(fit)}</b><br>stress {Wording.Rough(fit.Stress)}",
                xref = panel,
                x = 0.5,
                yref = "y domain",
                y = 1,
                yanchor = "bottom",
                showarrow = false,
                font = new { size = 13 },
            }
        );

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
