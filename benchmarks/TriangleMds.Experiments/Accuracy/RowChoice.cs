using System.CommandLine;

namespace TriangleMds.Experiments;

/// <summary>The rows and seeds that a command was asked for.</summary>
internal sealed record RowChoice(string Filter, int FirstSeed, int? Seeds, bool WithBaselines)
{
    /// <summary>A command with the options that all the tables share.</summary>
    public static Command Command(string name, string description, Action<RowChoice> run) =>
        Command(name, description, (choice, _) => run(choice));

    /// <summary>The same, for a command that adds options of its own.</summary>
    public static Command Command(string name, string description, Action<RowChoice, ParseResult> run)
    {
        Option<string> rows = new("--rows")
        {
            Description = "Only the rows whose name contains this.",
            DefaultValueFactory = _ => "",
        };
        Option<int?> seeds = new("--seeds")
        {
            Description = "How many seeds each row runs. By default, as many as its target is stated for.",
        };
        Option<int> firstSeed = new("--first-seed")
        {
            Description = "Where the seeds begin.",
            DefaultValueFactory = _ => 1,
        };
        Option<bool> robustOnly = new("--robust-only")
        {
            Description = "Skips the other methods and baselines, where the target does not need them.",
        };
        var command = new Command(name, description) { rows, seeds, firstSeed, robustOnly };
        command.SetAction(given =>
            run(
                new RowChoice(
                    given.GetRequiredValue(rows),
                    given.GetValue(firstSeed),
                    given.GetValue(seeds),
                    !given.GetValue(robustOnly)
                ),
                given
            )
        );
        return command;
    }

    public bool Includes(string row) => row.Contains(Filter, StringComparison.OrdinalIgnoreCase);

    public int SeedsOr(int usual) => Math.Max(1, Seeds ?? usual);
}
