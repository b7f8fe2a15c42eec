namespace TriangleMds.IO;

/// <summary>Reads what is known about each point from a second file: its label or its class.</summary>
public static class LabelFile
{
    /// <summary>Reads one label a line, or a table's column of labels, for <see cref="ReadOptions.Labels"/>.</summary>
    /// <param name="path">The file.</param>
    /// <param name="options">
    /// Settles what the content leaves open. Without <see cref="ReadOptions.Column"/>, the column named label or name
    /// is read.
    /// </param>
    /// <exception cref="DataFileException">The content is wrong or ambiguous.</exception>
    /// <exception cref="IOException">The file cannot be read.</exception>
    public static IReadOnlyList<string> ReadLabels(string path, ReadOptions? options = null) =>
        Source.Read(path, options, NameTable.ReadLabels);

    /// <inheritdoc cref="ReadLabels(string, ReadOptions)"/>
    /// <param name="stream">Is read to its end and left open.</param>
    /// <param name="options">Settles what the content leaves open.</param>
    public static IReadOnlyList<string> ReadLabels(Stream stream, ReadOptions? options = null) =>
        Source.Read(stream, options, NameTable.ReadLabels);

    /// <summary>
    /// Reads the class of each point, from a table of labels and classes in any order, or from one class a line in the
    /// points' order.
    /// </summary>
    /// <param name="path">The file. Rows for other points are skipped.</param>
    /// <param name="points">The distances whose points the file describes.</param>
    /// <param name="options">
    /// Settles what the content leaves open. <see cref="ReadOptions.Column"/> chooses among several columns.
    /// </param>
    /// <returns>One class for each point, in the points' order.</returns>
    /// <exception cref="DataFileException">The content is wrong or ambiguous, or a point has no row.</exception>
    /// <exception cref="IOException">The file cannot be read.</exception>
    public static IReadOnlyList<string> ReadClasses(string path, DistanceMatrix points, ReadOptions? options = null) =>
        Source.Read(path, options, (bytes, settings) => NameTable.ReadClasses(bytes, points, settings));

    /// <inheritdoc cref="ReadClasses(string, DistanceMatrix, ReadOptions)"/>
    /// <param name="stream">Is read to its end and left open.</param>
    /// <param name="points">The distances whose points the file describes.</param>
    /// <param name="options">Settles what the content leaves open.</param>
    public static IReadOnlyList<string> ReadClasses(
        Stream stream,
        DistanceMatrix points,
        ReadOptions? options = null
    ) => Source.Read(stream, options, (bytes, settings) => NameTable.ReadClasses(bytes, points, settings));
}
