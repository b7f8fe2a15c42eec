using System.CommandLine;
using MathNet.Numerics.Statistics;
using TriangleMds.Scenarios;

namespace TriangleMds.Experiments;

/// <summary>Prints the accuracy tables in Markdown: the median over the seeds for each method, and how often the robust one met its target.</summary>
internal static class AccuracyCommand
{
    public static Command Create()
    {
        Option<int> seeds = new("--seeds") { Description = "How many seeds each row runs.", DefaultValueFactory = _ => 20 };
        Option<int> firstSeed = new("--first-seed") { Description = "Where the seeds begin.", DefaultValueFactory = _ => 1 };
        Option<string> rows = new("--rows") { Description = "Only the rows whose name contains this.", DefaultValueFactory = _ => "" };
        var command = new Command("accuracy", "The accuracy tables for Plain, Paper and Robust.") { seeds, firstSeed, rows };
        command.SetAction(given =>
        {
            int[] chosen = [.. Enumerable.Range(given.GetValue(firstSeed), Math.Max(1, given.GetValue(seeds)))];
            foreach ((string title, IEnumerable<Target> targets) in Targets.Tables)
            {
                Print(title, [.. targets.Where(target => target.Name.Contains(given.GetRequiredValue(rows), StringComparison.OrdinalIgnoreCase))], chosen);
            }
        });
        return command;
    }

    private static void Print(string title, Target[] targets, int[] seeds)
    {
        if (targets.Length > 0)
        {
            Console.WriteLine($"\n### {title}\n\n| Data | Plain | Paper | Robust | Target for Robust | Met |\n|---|---|---|---|---|---|");
        }

        foreach (Target target in targets)
        {
            if (target.DataSet is not null && !DataSets.Exists(target.DataSet))
            {
                Console.WriteLine($"| {target.Name} | | | | {target.Goal} | skipped: {target.DataSet} is absent; set TMDS_DATA |");
                continue;
            }

            Reading[] Run(TmdsMethod method) => target.Methods.Contains(method) ? [.. seeds.Take(target.IsRandom ? seeds.Length : 1).Select(seed => target.Measure(method, seed))] : [];
            Reading[] robust = Run(TmdsMethod.Robust);
            string details = string.Join(", ", robust[0].Details.Select((detail, k) => $"{detail.Name} {Format(robust.Select(reading => reading.Details[k].Value).Median())}"));
            Console.WriteLine(
                $"| {target.Name} | {Median(Run(TmdsMethod.Plain))} | {Median(Run(TmdsMethod.Paper))} | {Median(robust)}{(details == "" ? "" : $" ({details})")} "
                + $"| {target.Goal} | {robust.Count(reading => reading.Met)}/{robust.Length} |");
        }
    }

    private static string Median(Reading[] readings) => readings.Length == 0 ? "" : Format(readings.Select(reading => reading.Figure).Median());

    private static string Format(double value) => value != 0 && Math.Abs(value) < 1e-4 ? $"{value:0e0}" : value >= 1000 ? $"{value:0}" : $"{value:G3}";
}
