using System.CommandLine;
using System.Diagnostics;
using TriangleMds.Scenarios;

namespace TriangleMds.Experiments;

/// <summary>Runs the experiments of the TMDS paper, prints their tables in Markdown and draws their figures.</summary>
internal static class PaperCommand
{
    public static Command Create()
    {
        Option<bool> quick = new("--quick") { Description = "Fewer seeds and smaller sizes." };
        Option<DirectoryInfo> folder = new("--out")
        {
            Description = "Where results.md and the figures go.",
            DefaultValueFactory = _ => new DirectoryInfo("artifacts/paper"),
        };
        Option<string[]> only = new("--only")
        {
            Description = "Runs only these experiments.",
            AllowMultipleArgumentsPerToken = true,
        };
        Option<string[]> except = new("--except")
        {
            Description = "Leaves these experiments out.",
            AllowMultipleArgumentsPerToken = true,
        };
        Option<FileInfo> page = new("--page")
        {
            Description =
                "A Markdown page, such as docs/paper.md, whose tables and figures are replaced by those of this run.",
        };
        string[] names = [.. Experiment.All.Select(experiment => experiment.Name)];
        only.AcceptOnlyFromAmong(names);
        except.AcceptOnlyFromAmong(names);
        page.AcceptExistingOnly();

        var command = new Command("paper", "The tables and figures of the TMDS paper, for Plain, Paper and Robust.")
        {
            quick,
            folder,
            only,
            except,
            page,
        };
        command.SetAction(given =>
        {
            string[] chosen =
            [
                .. (given.GetValue(only) is { Length: > 0 } some ? some : names).Except(given.GetValue(except) ?? []),
            ];
            var report = new Report(given.GetRequiredValue(folder), given.InvocationConfiguration.Output);
            foreach (Experiment experiment in Experiment.All.Where(experiment => chosen.Contains(experiment.Name)))
            {
                Run(experiment, new Effort(given.GetValue(quick)), report, given.InvocationConfiguration.Error);
            }

            if (given.GetValue(page) is { } file)
            {
                Page.Refresh(file, report);
            }
        });
        return command;
    }

    internal static void Run(Experiment experiment, Effort effort, Report report, TextWriter log)
    {
        report.Write($"## {experiment.Title}");
        if (experiment.DataFiles.FirstOrDefault(file => !DataSets.Exists(file)) is { } absent)
        {
            report.Write($"Skipped: {absent} is absent. Set TMDS_DATA to the data folder.");
            return;
        }

        var watch = Stopwatch.StartNew();
        experiment.Run(effort, report);
        log.WriteLine($"{experiment.Name} took {watch.Elapsed.TotalSeconds:0.0} s");
    }
}
