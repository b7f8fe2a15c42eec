namespace TriangleMds.IO;

/// <summary>Reads coordinates: a table of points to measure, anchors, or a reference map.</summary>
public static class PointFile
{
    /// <summary>
    /// Reads one point a row from text, a workbook or a NumPy file. Every coordinate must be a finite number.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <param name="options">Settles what the content leaves open.</param>
    /// <exception cref="DataFileException">The content is wrong or ambiguous.</exception>
    /// <exception cref="IOException">The file cannot be read.</exception>
    public static LabelledTable Read(string path, ReadOptions? options = null) => Source.Read(path, options, Parse);

    /// <inheritdoc cref="Read(string, ReadOptions)"/>
    /// <param name="stream">Is read to its end and left open.</param>
    /// <param name="options">Settles what the content leaves open.</param>
    public static LabelledTable Read(Stream stream, ReadOptions? options = null) => Source.Read(stream, options, Parse);

    private static LabelledTable Parse(Content file, ReadOptions options)
    {
        options.RefuseFor("a table of points", ReadOptions.OfDistances);
        var grid = Grid.Load(file, options, checkText: text => MemoryNeed.RequireForPoints(text, options));
        if (grid.IsArray)
        {
            MemoryNeed.RequireForPoints(grid, file.Length);
        }

        return new TableLayout(grid).Read(holdsDistances: false);
    }
}
