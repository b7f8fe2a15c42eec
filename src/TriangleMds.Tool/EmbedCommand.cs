using System.CommandLine;

namespace TriangleMds.Tool;

/// <summary>tmds embed: from a file of distances to a map.</summary>
internal static class EmbedCommand
{
    private static readonly string[] Examples =
    [
        "tmds embed cities.csv > map.csv",
        "tmds embed cities.csv --dim 3 --out results",
        "tmds embed counts.csv --points --fit ordinal --classes groups.csv --out nmds",
        "tmds embed ranges.csv --anchors anchors.csv --negative missing",
    ];

    public static Command Create(Terminal terminal, CancellationToken cancellation)
    {
        var flags = new EmbedFlags();
        var command = new Command(
            "embed",
            "Make a map. Prints its coordinates as CSV, or writes them with the outliers and a report to --out."
        )
        {
            flags.Input.File,
        };
        GroupedHelp.AddFlags(command, Examples, flags.Groups);
        command.SetAction(args =>
            Run(
                flags.ToRequest(args),
                new InputFiles(flags.Input, args, terminal, cancellation),
                terminal,
                cancellation
            )
        );
        return command;
    }

    private static void Run(EmbedRequest request, InputFiles files, Terminal terminal, CancellationToken cancellation)
    {
        if (request.IsTimed)
        {
            TimedCommands.Embed(request, files, terminal, cancellation);
            return;
        }

        using OutputFolder? folder = request.Folder is null ? null : new OutputFolder(request.Folder);
        var embedding = new Embedding(request, files, terminal, cancellation);
        if (folder is null)
        {
            terminal.HideProgress();
            ResultFiles.PrintCoordinates(terminal.Output, embedding);
            terminal.Output.Flush();
        }
        else
        {
            terminal.Show(1, "Writing");
            ResultFiles.Draft(folder, embedding, request.WritesRepaired);
            OrdinationFiles.Draft(folder, embedding.Ordination, embedding.Coordinates.ColumnCount);

            // A new point's own distances are not those along chains, so such a model would mislead.
            if (!request.IsGeodesic)
            {
                ResultFiles.DraftModel(folder, embedding, files, terminal);
            }

            ResultFiles.DraftReport(folder, embedding, Path.GetFileName(files.MainName), cancellation);
            cancellation.ThrowIfCancellationRequested();
            folder.Commit(files.Paths);
        }

        Summary.Say(terminal, embedding);
        embedding.Ordination.Say(terminal);
        folder?.SayWritten(terminal, ResultFiles.AllNames);
        terminal.SayWarnings();
    }
}
