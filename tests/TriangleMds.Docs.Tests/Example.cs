namespace TriangleMds.Tests;

/// <summary>
/// Gives an example an empty working folder and a console of its own. Both belong to the process, so the examples run
/// one at a time.
/// </summary>
[Collection(nameof(Example))]
public abstract class Example : IDisposable
{
    private readonly string _earlierFolder = Environment.CurrentDirectory;
    private readonly TextWriter _earlierConsole = Console.Out;
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("tmds-docs-");
    private readonly StringWriter _console = new();

    protected Example()
    {
        Environment.CurrentDirectory = _folder.FullName;
        Console.SetOut(_console);
    }

    protected static string Cities => Path.Combine(DataSets.RepositoryRoot, "samples", "data", "cities.csv");

    protected IReadOnlyList<string> Printed => _console.ToString().Split(Environment.NewLine);

    public void Dispose()
    {
        Console.SetOut(_earlierConsole);
        Environment.CurrentDirectory = _earlierFolder;
        _console.Dispose();
        _folder.Delete(recursive: true);
        GC.SuppressFinalize(this);
    }
}
