using TriangleMds.Distances;
using TriangleMds.IO;
using TriangleMds.Plots;
using TriangleMds.Results;

namespace TriangleMds.Tool;

/// <summary>What tmds embed and tmds place do with --time.</summary>
internal static class TimedCommands
{
    /// <summary>Smooths the whole log.</summary>
    public static void Embed(EmbedRequest request, InputFiles files, Terminal terminal, CancellationToken cancellation)
    {
        using OutputFolder? folder = request.Folder is null ? null : new OutputFolder(request.Folder);
        (TimedRow[] log, Anchor[] anchors, KnownPositions heard) = files.ReadTimedLog(request.AnchorsFile!);
        int dimensions = Embedding.DimensionsFor(request, heard);
        LogClock clock = ClockOf(log[0].Time);
        TimedPosition[]? checkPoints = request.CheckFile is string path
            ? files.ReadCompanion(path, null, (stream, options) => TimedPositionFile.Read(stream, options, log))
            : null;

        terminal.Show(0, "Tracking");
        TmdsTracks tracks = TmdsTracks.Fit(
            log.Select(row => RangeOf(row, anchors)),
            request.Options with
            {
                Anchors = anchors,
                Wording = Messages.InFlags with { Time = clock.Text },
            },
            cancellation
        );
        tracks = checkPoints is null ? tracks : tracks.WithCheckPoints(checkPoints);
        terminal.HideProgress();

        TrackRow[] rows = InOrderOfTime(tracks, log);
        if (folder is null)
        {
            TrackTable.Write(terminal.Output, dimensions, rows);
        }
        else
        {
            string title = Path.GetFileName(files.MainName);
            folder.Draft(ResultFiles.Tracks, writer => TrackTable.Write(writer, dimensions, rows));
            folder.Draft(ResultFiles.Model, writer => writer.Write(ModelFile.ToText(tracks.Model.Content)));
            folder.Draft(ResultFiles.Report, writer => writer.Write(TrackReport.Render(tracks, title, clock)));
            folder.Draft(ResultFiles.Map, writer => writer.Write(new TrackChart(tracks, clock).ToChart().ToSvg()));
            cancellation.ThrowIfCancellationRequested();
            folder.Commit(files.Paths);
        }

        terminal.Say(TrackTable.Summary(rows));
        if (tracks.Model.RangeScale != 1)
        {
            terminal.Say(ConcernText.OfScale(tracks.Model.RangeScale));
        }

        if (tracks.Check is { } check)
        {
            terminal.Say(check.Fact);
        }

        folder?.SayWritten(terminal, ResultFiles.AllNames);
        foreach (string warning in tracks.Warnings)
        {
            terminal.Warn(warning);
        }

        terminal.SayWarnings();
    }

    /// <summary>Gives each tag a tracker, which sees only the past.</summary>
    public static void Place(TmdsModel model, InputFiles files, Terminal terminal, CancellationToken cancellation)
    {
        TimedRow[] log = files.ReadTimedRanges(model);
        Dictionary<string, Tracker> trackers = log.DistinctBy(row => row.Tag)
            .ToDictionary(row => row.Tag, _ => model.Track());
        List<TrackRow> rows = [];
        foreach (IGrouping<(double, string), TimedRow> epoch in log.GroupBy(row => (row.Time.Seconds, row.Tag)))
        {
            cancellation.ThrowIfCancellationRequested();
            (LogTime time, string tag, _, _) = epoch.First();
            TrackedPosition? at = null;
            foreach (TimedRow row in epoch)
            {
                var reading = new NewReading(row.Partner, row.Distance, row.Weight, row.Bound);
                at = trackers[tag].Update(time.Seconds, reading, nameof(log));
            }

            rows.Add(new TrackRow(time, tag, at!));
        }

        TrackTable.Write(terminal.Output, model.Coordinates.ColumnCount, rows);
        terminal.Say(TrackTable.Summary(rows));

        Concern[] concerns = [.. trackers.Values.SelectMany(tracker => tracker.Concerns)];
        int[] disagreeing = [.. concerns.SelectMany(concern => concern.Points).Distinct()];
        IEnumerable<Concern> ofClock = concerns.Where(concern => concern.Kind == ConcernKind.OtherTimeUnit).Take(1);
        foreach (Concern concern in TrackConcerns.Disagreeing(disagreeing, model.Reader.Labelled).Concat(ofClock))
        {
            terminal.Warn(concern.Sentence);
        }

        // A few such positions are usual, since a tag's first readings cannot fix it.
        if (2 * rows.Count(row => double.IsInfinity(row.At.Radius95)) > rows.Count)
        {
            terminal.Warn(
                "Most positions have an infinite radius. Check that the ranges are in the model's unit and of its "
                    + "site, and that each tag hears more anchors than it has free axes."
            );
        }

        terminal.SayWarnings();
    }

    private static TimedRange RangeOf(TimedRow row, Anchor[] anchors) =>
        new(row.Time.Seconds, row.Tag, anchors[row.Partner].Label!, row.Distance)
        {
            Weight = row.Weight,
            Bound = row.Bound,
        };

    private static LogClock ClockOf(LogTime time) =>
        new(time.Date is string date ? TimeColumn.TryReadDate(date)?.AddSeconds(-time.Seconds) : null);

    /// <summary>A track has a position for each different time of its tag, in the log's order.</summary>
    private static TrackRow[] InOrderOfTime(TmdsTracks tracks, TimedRow[] log)
    {
        Dictionary<string, int> used = tracks.Tags.Keys.ToDictionary(tag => tag, _ => 0);
        return
        [
            .. log.DistinctBy(row => (row.Time.Seconds, row.Tag))
                .Select(row => new TrackRow(row.Time, row.Tag, tracks.Tags[row.Tag][used[row.Tag]++])),
        ];
    }
}
