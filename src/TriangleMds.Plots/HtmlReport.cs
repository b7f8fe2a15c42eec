namespace TriangleMds.Plots;

/// <summary>One HTML page that works offline, with a result's figures, warnings, charts, and worst pairs and points.</summary>
/// <remarks>The page is the same in every culture. Calls may run side by side.</remarks>
public static class HtmlReport
{
    /// <summary>Returns the page as a string.</summary>
    /// <param name="result">The result to report on.</param>
    /// <param name="options">What to show besides; nothing if null.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">The classes or the plain result do not match the result's points.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static string Render(TmdsResult result, ReportOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(result);
        cancellationToken.ThrowIfCancellationRequested();
        options ??= new ReportOptions();
        var classes = new PointClasses(result, options.Classes, nameof(options));
        string title = string.IsNullOrWhiteSpace(options.Title) ? "TriangleMds report" : options.Title;
        string[] sections =
        [
            ReportSummary.Of(result, title),
            options.Plain is null ? "" : Page.Chart(ComparisonChart.Of(result, options.Plain, classes, nameof(options)), "wide"),
            Page.Chart(MapChart.Flat(result, classes), "wide tall"),
            result.Coordinates.ColumnCount < 3 ? "" : Page.Chart(MapChart.Solid(result, classes), "wide tall"),
            Page.Row(
                Page.Chart(ShepardChart.Of(result, cancellationToken)),
                result.Histogram.Count == 0 ? "" : Page.Chart(HistogramChart.Of(result)),
                options.DimensionChoice is null ? "" : Page.Chart(ScreeChart.Of(options.DimensionChoice))),
            Page.Row(ReportTables.WorstPairs(result), ReportTables.WorstPoints(result)),
        ];
        return Page.Of(title, string.Concat(sections));
    }

    /// <summary>Writes the page to a file. A failure or a cancellation leaves any earlier file whole.</summary>
    /// <param name="path">The file to write or replace, in a folder that exists.</param>
    /// <param name="result">The result to report on.</param>
    /// <param name="options">What to show besides; nothing if null.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">The classes or the plain result do not match the result's points.</exception>
    /// <exception cref="IOException">The file cannot be written. The message names it.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static void Write(string path, TmdsResult result, ReportOptions? options = null, CancellationToken cancellationToken = default) =>
        AtomicFile.Write(path, writer => writer.Write(Render(result, options, cancellationToken)), cancellationToken);
}
