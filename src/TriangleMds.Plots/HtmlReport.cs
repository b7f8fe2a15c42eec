namespace TriangleMds.Plots;

/// <summary>
/// One HTML page that works offline, with a result's figures, warnings, charts, and worst pairs and points.
/// </summary>
/// <remarks>The page is the same in every culture. Calls may run side by side.</remarks>
public static class HtmlReport
{
    /// <summary>Returns the page as a string.</summary>
    /// <param name="result">The result to report on.</param>
    /// <param name="options">What to show besides; nothing if null.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// The classes or the plain result do not match the result's points.
    /// </exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static string Render(
        TmdsResult result,
        ReportOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(result);
        cancellationToken.ThrowIfCancellationRequested();
        options ??= new ReportOptions();
        ShownMap map = new ShownMap(result).As(options);
        var classes = new PointClasses(map, options.Classes, nameof(options));
        var pairs = new JudgedPairs(result, cancellationToken);
        string title = TitleOf(options);
        string[] sections =
        [
            ReportSummary.Of(result, title),
            Maps(map, classes, options),
            options.Plain is null
                ? ""
                : Page.Chart(ComparisonChart.Of(pairs, map, options.Plain, classes, nameof(options)), "wide"),
            Page.Row(
                Page.Chart(ShepardChart.Of(pairs)),
                result.Errors is { } errors && ShownUncertainty.HasNoise(result)
                    ? Page.Chart(ResidualChart.Of(pairs, errors))
                    : "",
                HistogramChart.HasBrokenTriangles(result) ? Page.Chart(HistogramChart.Of(result)) : "",
                options.DimensionChoice is null ? "" : Page.Chart(ScreeChart.Of(options.DimensionChoice))
            ),
            PointTables.Anchors(pairs),
            Page.Row(ReportTables.WorstPairs(result), PointTables.WorstPoints(result, map)),
        ];
        return Page.Of(title, string.Concat(sections));
    }

    /// <summary>Returns the page for classical scaling, with its map and eigenvalues.</summary>
    /// <param name="result">The result to report on.</param>
    /// <param name="distances">The distances that it was made from.</param>
    /// <param name="options">What to show besides; nothing if null.</param>
    /// <exception cref="ArgumentException">
    /// The distances or the classes do not match the result's points, or the options have a plain result.
    /// </exception>
    public static string RenderClassical(
        ClassicalScalingResult result,
        DistanceMatrix distances,
        ReportOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(result);
        ArgumentNullException.ThrowIfNull(distances);
        options ??= new ReportOptions();
        if (options.Plain is not null)
        {
            throw new ArgumentException("A report of classical scaling shows no plain result.", nameof(options));
        }

        ShownMap map = new ShownMap(result, distances).As(options);
        string title = TitleOf(options);
        string[] sections =
        [
            ReportSummary.Of(result, title),
            Maps(map, new PointClasses(map, options.Classes, nameof(options)), options),
            Page.Row(
                ReportTables.Eigenvalues(result),
                options.DimensionChoice is null ? "" : Page.Chart(ScreeChart.Of(options.DimensionChoice))
            ),
        ];
        return Page.Of(title, string.Concat(sections));
    }

    /// <summary>Writes the page to a file. A failure or a cancellation leaves any earlier file whole.</summary>
    /// <param name="path">The file to write or replace, in a folder that exists.</param>
    /// <param name="result">The result to report on.</param>
    /// <param name="options">What to show besides; nothing if null.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// The classes or the plain result do not match the result's points.
    /// </exception>
    /// <exception cref="IOException">The file cannot be written. The message names it.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static void Write(
        string path,
        TmdsResult result,
        ReportOptions? options = null,
        CancellationToken cancellationToken = default
    ) => AtomicFile.Write(path, writer => writer.Write(Render(result, options, cancellationToken)), cancellationToken);

    /// <summary>The flat map of a report, aligned and with new points as the options say.</summary>
    internal static TmdsChart MapOf(ShownMap map, ReportOptions options) =>
        MapChart.Flat(map.As(options).Drawn(options.Map), new PointClasses(map, options.Classes, nameof(options)));

    private static string TitleOf(ReportOptions options) =>
        string.IsNullOrWhiteSpace(options.Title) ? "TriangleMds report" : options.Title;

    private static string Maps(ShownMap map, PointClasses classes, ReportOptions options) =>
        Page.Chart(MapChart.Flat(map.Drawn(options.Map), classes), "wide tall")
        + OrdinationTables.Of(options)
        + (map.Coordinates.ColumnCount < 3 || map.IsPlan ? "" : Page.Chart(MapChart.Solid(map, classes), "wide tall"));
}
