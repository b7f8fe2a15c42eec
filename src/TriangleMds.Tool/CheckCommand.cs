using System.CommandLine;
using TriangleMds.IO;

namespace TriangleMds.Tool;

/// <summary>
/// tmds check: counts the broken triangles and lists the pairs above the paper's threshold, without making a map.
/// </summary>
internal static class CheckCommand
{
    // A check only counts, so it stays exact for longer than a fit does: this many points take a few seconds.
    private const int MaxPointsCountedExactly = 4000;

    // The same sample as a fit takes.
    private const int DefaultTrianglesPerEdge = 100;

    private static readonly string[] Examples = ["tmds check cities.csv > suspects.csv"];

    public static Command Create(Terminal terminal, CancellationToken cancellation)
    {
        InputFlags input = new();
        TriangleFlags triangles = new();
        var command = new Command("check", "Count the broken triangles, and print the suspect pairs as CSV.")
        {
            input.File,
        };
        FlagGroup run = new("The run", triangles.Seed, triangles.Threads);
        GroupedHelp.AddFlags(command, Examples, [input.Values, input.Columns, input.Layout, triangles.Group, run]);
        command.SetAction(args =>
        {
            TmdsOptions options = triangles.ToOptions(args);
            terminal.Show(0, "Reading");
            DistanceMatrix distances = new InputFiles(input, args, terminal, cancellation).ReadDistances();
            args.RefuseIf(
                !Samples(distances, options),
                "would have no effect: every triangle is counted, unless --triangles sampled is given.",
                triangles.Seed
            );
            terminal.Report(new TmdsProgress(TmdsStage.CountingTriangles, 0));
            Print(distances, Count(distances, options, cancellation), options, terminal);
        });
        return command;
    }

    private static bool Samples(DistanceMatrix distances, TmdsOptions options) =>
        options.TrianglesPerEdge is not null
        || options.TriangleCounting == TriangleCounting.Sampled
        || (options.TriangleCounting == TriangleCounting.Automatic && distances.Count > MaxPointsCountedExactly);

    private static TriangleCounts Count(
        DistanceMatrix distances,
        TmdsOptions options,
        CancellationToken cancellation
    ) =>
        Samples(distances, options)
            ? BrokenTriangleCounter.CountSampled(
                distances,
                options.TrianglesPerEdge ?? DefaultTrianglesPerEdge,
                options.Seed,
                options.TriangleTolerance,
                options.MaxThreads,
                cancellation
            )
            : BrokenTriangleCounter.CountExact(distances, options.TriangleTolerance, options.MaxThreads, cancellation);

    private static void Print(DistanceMatrix distances, TriangleCounts counts, TmdsOptions options, Terminal terminal)
    {
        int? threshold = HistogramThreshold.Find(counts.Histogram, options.ExpectedOutlierShare, options.LiteralSum);
        MeasuredPair[] suspects =
        [
            .. distances
                .Pairs.Where(pair => pair.Bound == Bound.None && counts[pair.I, pair.J] > threshold)
                .OrderByDescending(pair => counts[pair.I, pair.J]),
        ];
        terminal.HideProgress();
        var csv = new CsvWriter(terminal.Output);
        csv.Header("from", "to", "measured", "broken_triangles");
        foreach (MeasuredPair pair in suspects)
        {
            csv.Row([distances.LabelOf(pair.I), distances.LabelOf(pair.J)], pair.Distance, counts[pair.I, pair.J]);
        }

        terminal.Output.Flush();
        int limits = distances.Pairs.Count(pair => pair.Bound != Bound.None);
        terminal.Say(
            Invariant($"{distances.DistancesOnly()}; ")
                + Invariant($"{counts} ({100.0 * counts.BrokenTriangles / Math.Max(1, counts.Triangles):0.##}%).")
        );
        terminal.Say(Conclusion(counts, threshold, suspects.Length));
        if (limits > 0)
        {
            terminal.Say(
                Invariant($"{limits:N0} limit(s) were not checked, since a triangle needs three distances. ")
                    + "tmds embed uses and judges them."
            );
        }

        foreach (string warning in distances.Warnings)
        {
            terminal.Warn(warning);
        }

        terminal.SayWarnings();
    }

    private static string Conclusion(TriangleCounts counts, int? threshold, int suspects) =>
        counts switch
        {
            { Triangles: 0 } => "No three points have all their distances, so nothing could be checked.",
            { BrokenTriangles: 0 } => "No pair is suspect.",
            _ when threshold is null => "The histogram shows no threshold, so no pair is singled out. "
                + "tmds embed judges pairs by their fit as well.",
            _ => Invariant($"{suspects:N0} suspect pair(s), each with more than {threshold} broken triangle(s)."),
        };
}
