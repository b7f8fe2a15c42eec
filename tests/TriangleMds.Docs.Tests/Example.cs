using System.Text.RegularExpressions;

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

    /// <summary>Makes the working folder look like the root of a clone.</summary>
    protected static void CopySampleData()
    {
        string folder = Directory.CreateDirectory(Path.Combine("samples", "data")).FullName;
        foreach (string file in Directory.GetFiles(Path.GetDirectoryName(Cities)!))
        {
            File.Copy(file, Path.Combine(folder, Path.GetFileName(file)));
        }
    }

    /// <summary>
    /// Checks that a block of the page shows what was printed. There, "..." stands for any text.
    /// </summary>
    protected void ShouldHavePrintedAsOn(string page)
    {
        string[] parts = File.ReadAllText(Path.Combine(DataSets.RepositoryRoot, page)).Split("```");
        IEnumerable<string> patterns =
            from block in parts.Where((_, index) => index % 2 == 1)
            let pieces = block.ReplaceLineEndings("\n").Trim().Split("...")
            select $"^{string.Join(".*", pieces.Select(Regex.Escape))}$";
        string printed = string.Join('\n', Printed).Trim();

        patterns
            .Any(pattern => Regex.IsMatch(printed, pattern, RegexOptions.Singleline))
            .Should()
            .BeTrue("{0} should show {1}", page, printed);
    }

    public void Dispose()
    {
        Console.SetOut(_earlierConsole);
        Environment.CurrentDirectory = _earlierFolder;
        _console.Dispose();
        _folder.Delete(recursive: true);
        GC.SuppressFinalize(this);
    }
}
