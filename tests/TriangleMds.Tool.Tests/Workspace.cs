using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace TriangleMds.Tool.Tests;

/// <summary>
/// A scratch folder that holds d.csv: twenty known points p0 to p19 in a plane, with the distance of p0 and p1 wrong.
/// </summary>
public abstract partial class Workspace : IDisposable
{
    protected const double WrongDistance = 400;

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("tmds-test-");

    protected Workspace()
    {
        var random = new Random(7);
        Truth =
        [
            .. Enumerable.Range(0, 20).Select(_ => new[] { 100 * random.NextDouble(), 100 * random.NextDouble() }),
        ];
        WriteMatrix("d.csv", (i, j) => i + j == 1 ? WrongDistance : Between(Truth[i], Truth[j]));
        WriteMatrix("clean.csv", (i, j) => Between(Truth[i], Truth[j]));
    }

    protected double[][] Truth { get; }

    public void Dispose()
    {
        _folder.Delete(recursive: true);
        GC.SuppressFinalize(this);
    }

    protected static double Between(double[] a, double[] b) => Math.Sqrt(a.Zip(b, (x, y) => (x - y) * (x - y)).Sum());

    protected static string Row(string label, IEnumerable<double> values) =>
        string.Join(',', values.Select(value => value.ToString(CultureInfo.InvariantCulture)).Prepend(label));

    protected static string[][] Cells(string csv) =>
        [.. csv.Split('\n', StringSplitOptions.RemoveEmptyEntries).Skip(1).Select(line => line.Split(','))];

    protected static double[][] Numbers(string csv, int labels = 1) =>
        [
            .. Cells(csv)
                .Select(row =>
                    Array.ConvertAll(row[labels..], cell => double.Parse(cell, CultureInfo.InvariantCulture))
                ),
        ];

    protected string PathOf(string name) => Path.Combine(_folder.FullName, name);

    protected void Write(string name, params IEnumerable<string> lines) => File.WriteAllLines(PathOf(name), lines);

    protected string Read(string name) => File.ReadAllText(PathOf(name));

    protected void WriteMatrix(string name, Func<int, int, double> value) =>
        Write(
            name,
            Truth
                .Select((_, i) => Row($"p{i}", Truth.Select((_, j) => value(i, j))))
                .Prepend(string.Concat(Truth.Select((_, i) => $",p{i}")))
        );

    /// <summary>The largest difference between the distances of a map and the true ones.</summary>
    protected double WorstError(double[][] map, double scale = 1) =>
        Truth
            .SelectMany((a, i) => Truth.Select((b, j) => Math.Abs((scale * Between(map[i], map[j])) - Between(a, b))))
            .Max();

    /// <summary>Splits at spaces. Names of CSV files, and "out", are taken to be in the scratch folder.</summary>
    protected string[] Arguments(string line) =>
        [
            .. line.Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .Select(word => ScratchName().IsMatch(word) ? PathOf(word) : word),
        ];

    protected Outcome Run(string line, string input = "", bool onTerminal = false, bool cancelled = false)
    {
        using StringWriter output = new(),
            error = new();
        var terminal = new Terminal(new MemoryStream(Encoding.UTF8.GetBytes(input)), output, error, onTerminal);
        return new Outcome(
            TmdsCommand.Run(Arguments(line), terminal, new CancellationToken(cancelled)),
            output.ToString(),
            error.ToString()
        );
    }

    protected Outcome Succeed(string line, string input = "")
    {
        Outcome outcome = Run(line, input);
        Assert.True(outcome.ExitCode == 0, outcome.Error);
        return outcome;
    }

    [GeneratedRegex(@"^(out|[\w/]+\.(csv|npy|json))$")]
    private static partial Regex ScratchName();

    protected sealed record Outcome(int ExitCode, string Output, string Error);
}
