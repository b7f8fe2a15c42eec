using TriangleMds.Scenarios;

namespace TriangleMds.Benchmarks;

/// <summary>The installed command , from the start of the process to its end.</summary>
internal static class CommandRows
{
    // With every digit of each double written, this many points make 90 MB.
    private const int CsvPoints = 2180;

    public static void Start() =>
        Time(
            "`tmds embed` on 24 cities",
            "embed",
            Path.Combine(DataSets.RepositoryRoot, "samples", "data", "cities.csv")
        );

    public static void LargeCsv()
    {
        string file = Scratch.PathOf("square.csv");
        File.WriteAllLines(file, Inputs.Jagged(Inputs.Noisy(CsvPoints).Measured).Select(row => string.Join(',', row)));
        Time(
            $"`tmds embed --method plain` on a square CSV of {new FileInfo(file).Length / 1e6:0} MB",
            "embed",
            file,
            "--method",
            "plain"
        );
    }

    private static void Time(string name, params string[] arguments)
    {
        string tool = Builds.Tool.Value;
        Row.Print(name, Clock.Medians(() => Programs.Run(tool, arguments))[0], "", "");
    }
}
