using System.Diagnostics.CodeAnalysis;

namespace TriangleMds.Plots;

/// <summary>Single charts of a result. <see cref="HtmlReport"/> puts them all on one page.</summary>
/// <remarks>
/// A large result is thinned to a few thousand marks, and <see cref="TmdsChart.Caption"/> says so. Calls may run side
/// by side.
/// </remarks>
public static class TmdsCharts
{
    /// <summary>
    /// The first two axes of the map, with 95% ellipses, the names that fit, and the worst rejected pairs as lines.
    /// A 1-D map is drawn against the points' order.
    /// </summary>
    /// <param name="result">The result to draw.</param>
    /// <param name="classes">One class name for each point, to colour it by.</param>
    /// <exception cref="ArgumentException">
    /// The number of classes is not the number of points, or one is null.
    /// </exception>
    [SuppressMessage("ApiDesign", "RS0027", Justification = "No call of this fits a longer overload.")]
    public static TmdsChart Map(TmdsResult result, IReadOnlyList<string>? classes = null) =>
        Map(result, classes, new MapOptions());

    /// <summary>The map as a figure for a paper: with outlines of the classes, arrows, or other axes.</summary>
    /// <param name="result">The result to draw.</param>
    /// <param name="classes">One class name for each point, to give it a colour and a shape, or null.</param>
    /// <param name="options">What to draw.</param>
    /// <exception cref="ArgumentException">The classes, the axes or the arrows do not match the map.</exception>
    public static TmdsChart Map(TmdsResult result, IReadOnlyList<string>? classes, MapOptions options)
    {
        ArgumentNullException.ThrowIfNull(result);
        ArgumentNullException.ThrowIfNull(options);
        ShownMap map = new ShownMap(result).Drawn(options);
        return MapChart.Flat(map, new PointClasses(map, classes, nameof(classes)));
    }

    /// <summary>The map of a PCoA, with each axis's share of the variance in its title.</summary>
    /// <param name="result">The result to draw.</param>
    /// <param name="distances">The distances that it was made from.</param>
    /// <param name="classes">One class name for each point, to give it a colour and a shape.</param>
    /// <param name="options">What to draw; the defaults if null.</param>
    /// <exception cref="ArgumentException">
    /// The distances, the classes, the axes or the arrows do not match the map.
    /// </exception>
    public static TmdsChart Map(
        ClassicalScalingResult result,
        DistanceMatrix distances,
        IReadOnlyList<string>? classes = null,
        MapOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(result);
        ArgumentNullException.ThrowIfNull(distances);
        ShownMap map = new ShownMap(result, distances).Drawn(options ?? new MapOptions());
        return MapChart.Flat(map, new PointClasses(map, classes, nameof(classes)));
    }

    /// <summary>The first three axes of the map, to be turned with the mouse. The browser needs WebGL.</summary>
    /// <param name="result">A result of three or more dimensions.</param>
    /// <param name="classes">One class name for each point, to colour it by.</param>
    /// <exception cref="ArgumentException">
    /// The map has fewer than three dimensions, or the classes do not match the points.
    /// </exception>
    public static TmdsChart Map3D(TmdsResult result, IReadOnlyList<string>? classes = null)
    {
        ArgumentNullException.ThrowIfNull(result);
        var map = new ShownMap(result);
        return result.Coordinates.ColumnCount >= 3
            ? MapChart.Solid(map, new PointClasses(map, classes, nameof(classes)))
            : throw new ArgumentException(
                $"The map has {result.Coordinates.ColumnCount} dimension(s). Draw it with Map, or embed in 3.",
                nameof(result)
            );
    }

    /// <summary>A plain fit beside the result, turned and mirrored to match it.</summary>
    /// <param name="result">The result, drawn on the right.</param>
    /// <param name="plain">
    /// Another fit of the same points, usually by <see cref="TmdsMethod.Plain"/>, drawn on the left.
    /// </param>
    /// <param name="classes">One class name for each point, to colour it by.</param>
    /// <exception cref="ArgumentException">
    /// The two results differ in their points or dimensions, or the classes do not match the points.
    /// </exception>
    public static TmdsChart SideBySide(TmdsResult result, TmdsResult plain, IReadOnlyList<string>? classes = null)
    {
        ArgumentNullException.ThrowIfNull(result);
        ArgumentNullException.ThrowIfNull(plain);
        var map = new ShownMap(result);
        return ComparisonChart.Of(
            new JudgedPairs(result, CancellationToken.None),
            map,
            plain,
            new PointClasses(map, classes, nameof(classes)),
            nameof(plain)
        );
    }

    /// <summary>
    /// The Shepard diagram: each pair's fitted value against its measured one, with the rejected pairs and the limits
    /// marked. An ordinal fit shows the distances on the map instead, with their step curve.
    /// </summary>
    /// <param name="result">The result to draw.</param>
    public static TmdsChart Shepard(TmdsResult result)
    {
        ArgumentNullException.ThrowIfNull(result);
        return ShepardChart.Of(new JudgedPairs(result, CancellationToken.None));
    }

    /// <summary>
    /// The histogram of measured less fitted values, kept and rejected apart, under the learned distribution of
    /// the errors. Limits are left out.
    /// </summary>
    /// <param name="result">A result whose <see cref="TmdsResult.Errors"/> is not null.</param>
    /// <exception cref="ArgumentException">No errors were learned for the result.</exception>
    public static TmdsChart Residuals(TmdsResult result)
    {
        ArgumentNullException.ThrowIfNull(result);
        return result.Errors is { } errors
            ? ResidualChart.Of(new JudgedPairs(result, CancellationToken.None), errors)
            : throw new ArgumentException(
                "The result has no learned errors: they need the robust method and a ratio fit that holds. "
                    + "Draw it with Shepard.",
                nameof(result)
            );
    }

    /// <summary>
    /// The number of pairs, and of rejected ones, with each count of broken triangles, on a log axis, with the
    /// threshold φ.
    /// </summary>
    /// <param name="result">A result whose <see cref="TmdsResult.Histogram"/> is not empty.</param>
    /// <exception cref="ArgumentException">No triangles were counted for the result.</exception>
    public static TmdsChart Histogram(TmdsResult result)
    {
        ArgumentNullException.ThrowIfNull(result);
        return result.Histogram.Count > 0
            ? HistogramChart.Of(result)
            : throw new ArgumentException(
                "The result has no histogram: the plain method and the interval and ordinal fits count no triangles.",
                nameof(result)
            );
    }

    /// <summary>The scree chart: the stress in each dimension, with the chosen one marked.</summary>
    /// <param name="choice">What <see cref="Tmds.ChooseDimension"/> returned.</param>
    public static TmdsChart Scree(DimensionChoice choice)
    {
        ArgumentNullException.ThrowIfNull(choice);
        return ScreeChart.Of(choice);
    }
}
