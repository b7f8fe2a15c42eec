using System.CommandLine;
using System.Diagnostics;
using TriangleMds.Scenarios;

namespace TriangleMds.Experiments;

/// <summary>Compares the stress of default ordinal fits of small tables with that of vegan's metaMDS.</summary>
internal static class OrdinalCommand
{
    // A difference that shows in the stress as a paper gives it.
    private const double Margin = 0.002;

    public static Command Create()
    {
        Option<int> tables = new("--tables") { Description = "Of each source.", DefaultValueFactory = _ => 20 };
        Option<int> seed = new("--seed") { Description = "Draws other tables.", DefaultValueFactory = _ => 1 };
        var command = new Command("ordinal", "Ordinal fits against metaMDS. Needs R with vegan.") { tables, seed };
        command.SetAction(args => Print(FromVegan(args.GetValue(tables), args.GetValue(seed))));
        return command;
    }

    private static void Print(string[][] cases)
    {
        var table = new MarkdownTable("Against metaMDS", "Source", "Tables", $"Over {Margin} above", "Most above");
        void Row(string name, double[] gaps) =>
            table.Row(name, [], () => [$"{gaps.Length}", $"{gaps.Count(gap => gap > Margin)}", $"{gaps.Max():0.0000}"]);

        ILookup<string, double> bySource = cases.ToLookup(cells => cells[0], Gap);
        foreach (IGrouping<string, double> gaps in bySource)
        {
            Row(gaps.Key, [.. gaps]);
        }

        Row("All", [.. bySource.SelectMany(gaps => gaps)]);
    }

    /// <summary>The plain method rejects nothing, so both stresses are over all pairs.</summary>
    private static double Gap(string[] cells)
    {
        double[] numbers = Array.ConvertAll(cells[1..], DataSets.Number);
        var options = new TmdsOptions { Method = TmdsMethod.Plain, Fit = FitKind.Ordinal };
        return Tmds.Embed(DistanceMatrix.FromCondensed(numbers.AsSpan(2)), (int)numbers[0], options).Stress
            - numbers[1];
    }

    private static string[][] FromVegan(int tables, int seed)
    {
        string script = Path.Combine(DataSets.RepositoryRoot, "benchmarks", "peers", "vegan_metamds.R");
        var start = new ProcessStartInfo("Rscript", [script, $"{tables}", $"{seed}"]) { RedirectStandardOutput = true };
        using Process r = Process.Start(start)!;
        string[] lines = r.StandardOutput.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries);
        r.WaitForExit();
        return r.ExitCode == 0
            ? Array.ConvertAll(lines, line => line.Trim().Split(' '))
            : throw new InvalidOperationException($"{script} ended with code {r.ExitCode}.");
    }
}
