using ScottPlot;

namespace TriangleMds.Experiments;

/// <summary>Prints what the experiments find, and keeps it in a folder as results.md and PNG figures.</summary>
internal sealed class Report
{
    private readonly DirectoryInfo _folder;
    private readonly TextWriter _output;
    private readonly List<ResultTable> _tables = [];
    private readonly List<FileInfo> _figures = [];

    public Report(DirectoryInfo folder, TextWriter output)
    {
        _folder = folder;
        _output = output;
        folder.Create();
        File.WriteAllText(ResultsPath, "");
    }

    public IReadOnlyList<ResultTable> Tables => _tables;

    public IReadOnlyList<FileInfo> Figures => _figures;

    private string ResultsPath => Path.Combine(_folder.FullName, "results.md");

    public void Write(string paragraph)
    {
        _output.Write($"{paragraph}\n\n");
        File.AppendAllText(ResultsPath, $"{paragraph}\n\n");
    }

    public void Add(ResultTable table)
    {
        _tables.Add(table);
        Write(Page.Block(table));
    }

    /// <summary>Saves the panels as one picture, row by row, and disposes of them.</summary>
    public void AddFigure(string name, int columns, params IReadOnlyList<Plot> panels)
    {
        (int width, int height) = columns switch
        {
            1 => (640, 380),
            2 => (450, 340),
            _ => (300, 290),
        };
        int rows = (panels.Count + columns - 1) / columns;
        var figure = new Multiplot { Layout = new ScottPlot.MultiplotLayouts.Grid(rows, columns) };
        figure.Subplots.RemoveAt(0);
        foreach (Plot panel in panels)
        {
            figure.AddPlot(panel);
        }

        var file = new FileInfo(Path.Combine(_folder.FullName, $"{name}.png"));
        using Image image = figure.Render(width * columns, height * rows);
        image.SavePng(file.FullName);
        foreach (Plot panel in panels)
        {
            panel.Dispose();
        }

        _figures.Add(file);
        Write($"![{name}]({file.Name})");
    }
}
