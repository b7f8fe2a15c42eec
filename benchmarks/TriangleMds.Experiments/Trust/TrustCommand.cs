using System.CommandLine;
using TriangleMds.Scenarios;
using static TriangleMds.Experiments.MarkdownTable;

namespace TriangleMds.Experiments;

/// <summary>
/// Prints in Markdown how often a result's radii and verdict are true, and whether lawful data comes to harm.
/// </summary>
internal static class TrustCommand
{
    private const int UsualSeeds = 20;

    public static Command Create() =>
        RowChoice.Command(
            "trust",
            "Coverage of the radii, silent failures, needless doubt and harm to lawful data.",
            choice =>
            {
                PrintSweep(choice);
                PooledTable.Print("No harm to lawful data", LawfulTargets.All, choice);
            }
        );

    private static void PrintSweep(RowChoice choice)
    {
        var table = new MarkdownTable(
            "Radii and verdicts",
            "Scene",
            "Error over told",
            "Trusted",
            "Within radius",
            "Silent failures",
            "Right maps doubted",
            "Undetermined points named",
            "Met"
        );
        List<TrustRun> runs = [];
        foreach (TrustScene scene in TrustScenes.All.Where(scene => choice.Includes(scene.Name)))
        {
            table.Row(scene.Name, scene.Needs, () =>
            {
                TrustTally tally = scene.Sweep(choice.FirstSeed, choice.SeedsOr(UsualSeeds));
                runs.AddRange(tally.Runs);
                return Cells(tally, scene.IsMetBy(tally));
            });
        }

        if (runs.Count > 0)
        {
            var sweep = new TrustTally(runs);
            table.Row("All of these", [], () => Cells(sweep, sweep.MeetsSweepTargets));
        }
    }

    private static string[] Cells(TrustTally tally, bool met)
    {
        int undetermined = tally.Runs.Count(run => run.NamesUndetermined is not null);
        return
        [
            Format(tally.MedianOverTold),
            $"{100 * tally.TrustedShare:0}%",
            double.IsNaN(tally.Coverage) ? "" : $"{100 * tally.Coverage:0.0}%",
            $"{tally.SilentFailures}/{tally.Runs.Count}",
            $"{tally.RightButDoubted}/{tally.RightMaps}",
            undetermined == 0 ? "" : $"{undetermined - tally.Misnamed}/{undetermined}",
            Format(met),
        ];
    }
}
