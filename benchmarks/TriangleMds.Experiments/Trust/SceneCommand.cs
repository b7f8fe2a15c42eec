using System.CommandLine;
using MathNet.Numerics.Statistics;
using TriangleMds.Scenarios;

namespace TriangleMds.Experiments;

/// <summary>Prints in Markdown how often the map of a random scene is off, and how often nothing says so.</summary>
internal static class SceneCommand
{
    private const int UsualSeeds = 500;

    public static Command Create() =>
        RowChoice.Command("scenes", "Scenes whose factors are all drawn at random.", choice =>
        {
            var table = new MarkdownTable(
                "Random scenes",
                "Errors",
                "Over informed",
                "Off",
                "Silently off",
                "Called shared"
            );
            foreach (
                FaultPattern pattern in Enum.GetValues<FaultPattern>().Where(pattern => choice.Includes($"{pattern}"))
            )
            {
                table.Row($"{pattern}", [], () =>
                    Cells(pattern, Enumerable.Range(choice.FirstSeed, choice.SeedsOr(UsualSeeds)))
                );
            }
        });

    private static string[] Cells(FaultPattern pattern, IEnumerable<int> seeds)
    {
        SceneOutcome[] outcomes = [.. SceneOutcome.Of(pattern, seeds).Select(run => run.Outcome)];
        string Share(Func<SceneOutcome, bool> holds) => $"{100.0 * outcomes.Count(holds) / outcomes.Length:0.0}%";

        return
        [
            MarkdownTable.Format(outcomes.Select(outcome => outcome.OverInformed).Median()),
            Share(outcome => outcome.IsOff),
            Share(outcome => outcome.IsSilentlyOff),
            Share(outcome => outcome.SaysErrorsAreShared),
        ];
    }
}
