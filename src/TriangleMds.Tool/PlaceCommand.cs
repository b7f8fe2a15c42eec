using System.CommandLine;
using TriangleMds.Distances;
using TriangleMds.IO;

namespace TriangleMds.Tool;

/// <summary>tmds place: from a saved model and new distances to the positions of new points.</summary>
internal static class PlaceCommand
{
    private static readonly string[] Examples =
    [
        "tmds place results/model.json new.csv > placed.csv",
        "tmds place results/model.json new.npy --points",
        "tmds place results/model.json log.csv --from tag --to anchor --missing -1",
        "tmds place results/model.json log.csv --time time > tracks.csv",
    ];

    public static Command Create(Terminal terminal, CancellationToken cancellation)
    {
        InputFlags input = new();
        input.File.Description =
            "The new distances: a list of pairs, or a table with a row for each new point "
            + "and a column for each point of the map that it names. - is standard input.";
        Argument<string> modelFile = new("MODEL") { Description = "The model.json that tmds embed --out wrote." };
        var command = new Command("place", "Place new points on a saved map, and print them as CSV.")
        {
            modelFile,
            input.File,
        };
        GroupedHelp.AddFlags(
            command,
            Examples,
            [new FlagGroup("Moving tags", input.Time), input.Values, input.Columns, input.Layout]
        );
        command.SetAction(args =>
        {
            args.RefuseIf(true, "does not work with tmds place, which takes the labels from the file.", input.Labels);
            args.RefuseIf(true, "does not work with tmds place, which measures as the map did.", input.Measuring);
            var files = new InputFiles(input, args, terminal, cancellation);
            TmdsModel model = files.ReadModel(args.GetRequiredValue(modelFile));
            if (args.Has(input.Time))
            {
                TimedCommands.Place(model, files, terminal, cancellation);
                return;
            }

            if (files.ReadsPoints)
            {
                PlacedTable.Print(terminal, model, PlaceVectors(model, files, cancellation), rangeCount: 0);
            }
            else
            {
                NewRanges ranges = OnScaleOf(model, files.ReadRanges(model), terminal);
                PlacedTable.Print(
                    terminal,
                    model,
                    PlaceEach(model, ranges, terminal, cancellation),
                    ranges.Ranges.Count
                );
            }

            terminal.SayWarnings();
        });
        return command;
    }

    private static List<(string, Placement)> PlaceVectors(
        TmdsModel model,
        InputFiles files,
        CancellationToken cancellation
    )
    {
        if (model.Content.Landmarks is null)
        {
            throw new UsageException(
                "--points does not work with this model, which keeps no points to measure new ones against. "
                    + "Give their distances, or use tmds embed --points --place."
            );
        }

        var added = NewPoints.Of(files.ReadPoints().Table, model.Coordinates.RowCount);
        return [.. added.Place(model.PlaceVector, cancellation)];
    }

    /// <summary>Weights such as 1 / variance would pass for great precision on a map without weights.</summary>
    private static NewRanges OnScaleOf(TmdsModel model, NewRanges read, Terminal terminal)
    {
        double[] weights = [.. read.Ranges.Select(range => range.Weight ?? 0).Where(weight => weight > 0).Order()];
        if (model.Content.Noise.Scale.TypicalWeight != 1 || weights.Length == 0 || weights[weights.Length / 2] == 1)
        {
            return read;
        }

        double median = weights[weights.Length / 2];
        terminal.Warn(Invariant($"The map's typical weight is 1, so these were divided by their median, {median:G3}."));
        return read with { Ranges = [.. read.Ranges.Select(range => range with { Weight = range.Weight / median })] };
    }

    /// <summary>One position for each point, from all of its ranges.</summary>
    private static List<(string Label, Placement Placement)> PlaceEach(
        TmdsModel model,
        NewRanges read,
        Terminal terminal,
        CancellationToken cancellation
    )
    {
        ILookup<int, NewReading> readings = read
            .Ranges.Where(range => double.IsFinite(range.Distance) && range.Weight != 0)
            .ToLookup(
                range => range.Point,
                range => new NewReading(range.Partner, range.Distance, range.Weight, range.Bound)
            );
        List<(string, Placement)> placed = [];
        foreach ((int point, string label) in read.Labels.Index().Where(point => readings.Contains(point.Index)))
        {
            cancellation.ThrowIfCancellationRequested();
            terminal.Show((double)point / read.Labels.Count, "Placing");
            placed.Add((label, model.PlaceReadings(readings[point], nameof(read))));
        }

        terminal.HideProgress();
        if (read.Labels.Where((_, point) => !readings.Contains(point)).ToArray() is [_, ..] unheard)
        {
            terminal.Warn(
                Invariant($"{unheard.Length:N0} point(s) have no distance to the map, and were left out: ")
                    + $"{ColumnNames.List(unheard)}."
            );
        }

        return placed;
    }
}
