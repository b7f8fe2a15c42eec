using System.CommandLine;
using MathNet.Numerics.Statistics;
using TriangleMds.Scenarios;
using static TriangleMds.Experiments.MarkdownTable;

namespace TriangleMds.Experiments;

/// <summary>
/// Prints the accuracy tables in Markdown: the median over the seeds for each method, and how often the robust one met
/// its target.
/// </summary>
internal static class AccuracyCommand
{
    private const int UsualSeeds = 20;

    public static Command Create() =>
        RowChoice.Command("accuracy", "The accuracy tables for Plain, Paper, Robust and the textbook fits.", choice =>
        {
            foreach ((string title, IEnumerable<Target> targets) in Targets.Tables)
            {
                var table = new MarkdownTable(title, "Data", "Plain", "Paper", "Robust", "Target for Robust", "Met");
                foreach (Target target in targets.Where(target => choice.Includes(target.Name)))
                {
                    table.Row(target.Name, target.DataSet is null ? [] : [target.DataSet], () => Cells(target, choice));
                }
            }

            foreach ((string title, IEnumerable<PooledTarget> targets) in Targets.PooledTables)
            {
                PooledTable.Print(title, targets, choice);
            }
        });

    private static string[] Cells(Target target, RowChoice choice)
    {
        Reading[] Run(TmdsMethod method) =>
            [
                .. Enumerable
                    .Range(choice.FirstSeed, target.IsRandom ? choice.SeedsOr(UsualSeeds) : 1)
                    .Select(seed => target.Measure(method, seed)),
            ];
        string Baseline(TmdsMethod method) =>
            choice.WithBaselines && target.Methods.Contains(method) ? Median(Run(method)) : "";

        Reading[] robust = Run(TmdsMethod.Robust);
        string details = Format(
            robust[0]
                .Details.Select(
                    (detail, k) => (detail.Name, robust.Select(reading => reading.Details[k].Value).Median())
                )
        );
        return
        [
            Baseline(TmdsMethod.Plain),
            Baseline(TmdsMethod.Paper),
            details == "" ? Median(robust) : $"{Median(robust)} ({details})",
            target.Goal,
            $"{robust.Count(reading => reading.Met)}/{robust.Length}",
        ];
    }

    private static string Median(Reading[] readings) => Format(readings.Select(reading => reading.Figure).Median());
}
