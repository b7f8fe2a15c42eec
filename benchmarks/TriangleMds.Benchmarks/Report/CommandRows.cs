using TriangleMds.Scenarios;

namespace TriangleMds.Benchmarks;

/// <summary>The installed command beside its last release, from the start of the process to its end.</summary>
internal static class CommandRows
{
    // With every digit of each double written, this many points make 90 MB.
    private const int CsvPoints = 2180;

    public static void Start() =>
        Compare(
            "`tmds embed` on 24 cities",
            target: 1.4,
            "embed",
            Path.Combine(DataSets.RepositoryRoot, "samples", "data", "cities.csv")
        );

    public static void LargeCsv()
    {
        string file = Scratch.PathOf("square.csv");
        File.WriteAllLines(file, Inputs.Jagged(Inputs.Noisy(CsvPoints).Measured).Select(row => string.Join(',', row)));
        Compare(
            $"`tmds embed --method plain` on a square CSV of {new FileInfo(file).Length / 1e6:0} MB",
            target: 2,
            "embed",
            file,
            "--method",
            "plain"
        );
    }

    private static void Compare(string name, double target, params string[] arguments)
    {
        string ours = Builds.Tool.Value;
        string release = Builds.ReleaseTool.Value;
        double[] seconds = Clock.Medians(() => Programs.Run(ours, arguments), () => Programs.Run(release, arguments));
        Row.PrintSpeedUp(name, seconds[0], "Last release", seconds[1], target);
    }
}
