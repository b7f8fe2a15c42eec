using System.CommandLine;
using MathNet.Numerics.LinearAlgebra;
using TriangleMds.IO;
using TriangleMds.Results;

namespace TriangleMds.Tool;

/// <summary>Reads each kind of file that a run takes.</summary>
internal sealed class InputFiles(InputFlags flags, ParseResult args, Terminal terminal, CancellationToken cancellation)
{
    private readonly ReadOptions _options = flags.ToOptions(args);
    private readonly DistanceMetric? _metric = flags.Metric(args);
    private readonly InputStreams _streams = new(terminal, cancellation);
    private readonly InputMessages _messages = new(flags, readsPoints: flags.Metric(args) is not null);
    private readonly CountTables _tables = flags.Counts.ToReader(args, readsPoints: flags.Metric(args) is not null);

    /// <summary>Every file that was read.</summary>
    public IReadOnlyList<string> Paths => _streams.Paths;

    /// <summary>
    /// Whether the weights are 1 / variance, from a column of deviations. A pair of weight 1 then has a standard
    /// deviation of 1 in the unit of the distances.
    /// </summary>
    public bool WeightsAreInverseVariances { get; private set; }

    /// <summary>How the main file's similarities were converted, if it held any.</summary>
    public SimilarityScale? Similarity { get; private set; }

    /// <summary>Whether the main file is a table of points.</summary>
    public bool ReadsPoints => _metric is not null;

    /// <summary>That table, once it has been read.</summary>
    public PointTable? Points { get; private set; }

    /// <summary>Whether its values were changed after they were read.</summary>
    public bool TransformsPoints => _tables.Transforms;

    public string MainName => InputStreams.NameOf(args.GetRequiredValue(flags.File));

    /// <summary>Reads the main file.</summary>
    /// <param name="checkSize">May refuse a large matrix by its number of points, before it is read.</param>
    /// <param name="whyNoDeviations">If a list's deviations must not become weights, the reason.</param>
    public DistanceMatrix ReadDistances(Action<int>? checkSize = null, string? whyNoDeviations = null)
    {
        if (ReadsPoints)
        {
            return ReadPoints().AllPairs();
        }

        ReadOptions options = MainOptions() with
        {
            OnMatrixSize = checkSize,
            WhyNoDeviations = whyNoDeviations,
            OnInverseVariances = NoteInverseVariances,
            OnMaxSimilarity = top => Similarity = SavedSimilarity.Of(_options.Similarity, top),
        };
        DistanceMatrix distances = ReadMain(stream => DistanceFile.Read(stream, options));
        ReleaseReadersMemory();
        return distances;
    }

    /// <summary>Reads the main file under --points, and measures nothing.</summary>
    public PointTable ReadPoints()
    {
        ReadOptions options = MainOptions();
        LabelledTable table = ReadMain(stream => _tables.Read(stream, options));
        PointTableSigns.WarnOfDegrees(table, options);
        PointTableSigns.WarnOfEmptySamples(table, _metric!, options);
        ReleaseReadersMemory();
        return Points = new PointTable(table, _metric!);
    }

    public TmdsModel ReadModel(string path) =>
        Read(
            path,
            _ => "",
            stream => new TmdsModel(ModelFile.Read(stream, $"the model '{InputStreams.NameOf(path)}'"))
        );

    /// <summary>Reads the main file as the distances from new points to those of a model.</summary>
    public NewRanges ReadRanges(TmdsModel model)
    {
        ReadOptions options = SavedSimilarity.Apply(model.Content.Similarity, _options) with
        {
            OnWarning = WarnWithFlags,
        };
        var file = new RangeFile(model.Labels, model.Content.Points.IsAnchor);
        return ReadMain(stream => file.Read(stream, options));
    }

    /// <summary>Reads the main file as a timed log of ranges to the points of a model.</summary>
    public TimedRow[] ReadTimedRanges(TmdsModel model)
    {
        var map = new RangeFile(model.Labels, model.Content.Points.IsAnchor);
        return ReadMain(stream => ReadTimed(stream).RangesTo(map));
    }

    /// <summary>
    /// Reads the main file as a timed log, and its anchors. Those that nobody heard are kept, for later tags to hear.
    /// </summary>
    public (TimedRow[] Log, Anchor[] Anchors, KnownPositions Heard) ReadTimedLog(string anchorsFile)
    {
        (TimedFile file, DistanceMatrix all) = ReadMain(stream =>
        {
            TimedFile timed = ReadTimed(stream);
            return (timed, timed.ToDistances());
        });
        (KnownPositions heard, LabelledTable table) = ReadCompanion(anchorsFile, null, (stream, options) =>
        {
            LabelledTable given = ReadCoordinates(stream, options);
            return (ToAnchors(anchorsFile, given, all), PositionTable.Select(given, all));
        });

        Anchor Unheard(string label) =>
            Anchor.Named(label, table.ToMatrix().Row(table.Labels!.ToList().IndexOf(label)).ToArray());
        Anchor[] anchors =
        [
            .. heard.ToAnchors().Select(anchor => Anchor.Named(all.LabelOf(anchor.Point), [.. anchor.Position])),
            .. heard.Unheard.Distinct().Select(Unheard),
        ];
        var map = new RangeFile([.. anchors.Select(anchor => anchor.Label!)], [.. anchors.Select(_ => true)]);
        return (_messages.InCommandTerms(MainName, _messages.AdviceForMain, () => file.RangesTo(map)), anchors, heard);
    }

    public DistanceMatrix ReadWeights(string path, DistanceMatrix distances) =>
        ReadCompanion(path, null, (stream, options) =>
            DistanceFile.ReadWeights(stream, distances, options with { OnInverseVariances = NoteInverseVariances })
        );

    public IReadOnlyList<string> ReadClasses(string path, DistanceMatrix distances, string? column) =>
        ReadCompanion(path, "--class-column", (stream, options) =>
            LabelFile.ReadClasses(stream, distances, options with { Column = column })
        );

    public KnownPositions ReadPositions(string path, DistanceMatrix distances) =>
        ReadCompanion(path, null, (stream, options) =>
        {
            LabelledTable table = PositionTable.Select(ReadCoordinates(stream, options), distances);
            PointTableSigns.WarnOfDegrees(table, options);
            return new KnownPositions(InputStreams.NameOf(path), table.MatchRows(distances), table.ToMatrix(), []);
        });

    public KnownPositions ReadAnchors(string path, DistanceMatrix distances) =>
        ReadCompanion(path, null, (stream, options) => ToAnchors(path, ReadCoordinates(stream, options), distances));

    /// <summary>A survey may hold more points than were measured.</summary>
    public KnownPositions ReadCheckPoints(string path, DistanceMatrix distances)
    {
        KnownPositions known = ReadAnchors(path, distances);
        if (known.Unheard.Count > 0)
        {
            terminal.Warn(
                Invariant($"{known.File}: {known.Unheard.Count:N0} point(s) are in no measurement, ")
                    + $"and check nothing: {ColumnNames.List(known.Unheard)}."
            );
        }

        return known;
    }

    /// <summary>New points come in the main file's terms: as coordinates, as similarities or as distances.</summary>
    public NewPoints ReadNewPoints(string path, DistanceMatrix distances) =>
        ReadCompanion(path, null, (stream, options) =>
        {
            LabelledTable table = Points is not null
                ? _tables.Read(stream, options)
                : DistanceFile.ReadNewPoints(
                    stream,
                    distances,
                    options with
                    {
                        MissingValues = _options.MissingValues,
                        Negative = _options.Negative,
                        Similarity = _options.Similarity,
                        MaxSimilarity = _options.MaxSimilarity,
                    }
                );
            return Points?.HasColumnsOf(table) != false
                ? NewPoints.Of(table, distances.Count)
                : throw new UsageException(
                    Invariant($"With --points, --place needs the same {Points.Table.ColumnCount} columns ")
                        + $"as {MainName}, in the same order."
                );
        });

    private static KnownPositions ToAnchors(string path, LabelledTable table, DistanceMatrix distances)
    {
        List<string> unheard = [];
        IReadOnlyList<Anchor> anchors = table.ToAnchors(distances, unheard.Add);
        return new KnownPositions(
            InputStreams.NameOf(path),
            [.. anchors.Select(anchor => anchor.Point)],
            Matrix<double>.Build.DenseOfRows(anchors.Select(anchor => anchor.Position)),
            unheard
        );
    }

    private static LabelledTable ReadCoordinates(Stream stream, ReadOptions options)
    {
        LabelledTable table = PointFile.Read(stream, options);
        if (table.ColumnNames is ["stress", "rejected_share", "unreliable"])
        {
            options.OnWarning?.Invoke(
                "Its columns stress, rejected_share and unreliable were read as coordinates. "
                    + "A map's positions are in coordinates.csv."
            );
        }

        return table;
    }

    /// <summary>
    /// The collector gives back the reader's square only by degrees, and under a heap limit the fit would fail first.
    /// </summary>
    private static void ReleaseReadersMemory()
    {
        if (GC.GetTotalMemory(forceFullCollection: false) > GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 4)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }

    private TimedFile ReadTimed(Stream stream) => TimedFile.Read(stream, _options with { OnWarning = WarnWithFlags });

    private void WarnWithFlags(string warning) => terminal.Warn(_messages.WithFlags(warning));

    private void NoteInverseVariances() => WeightsAreInverseVariances = true;

    private ReadOptions MainOptions()
    {
        IReadOnlyList<string>? labels = args.ValueOf(flags.Labels) is string labelFile
            ? ReadCompanion(labelFile, flags.LabelColumn.Name, (stream, options) =>
                LabelFile.ReadLabels(stream, options with { Column = args.ValueOf(flags.LabelColumn) })
            )
            : null;
        return _options with { Labels = labels, OnWarning = WarnWithFlags };
    }

    /// <summary>
    /// A second file may have been saved another way, so it takes --encoding and --decimal only if it needs them.
    /// </summary>
    public T ReadCompanion<T>(string path, string? columnFlag, Func<Stream, ReadOptions, T> read)
    {
        string Advice(string option) => _messages.AdviceForCompanion(option, columnFlag);

        return Read(path, Advice, stream =>
        {
            using var copy = new MemoryStream();
            stream.CopyTo(copy);
            byte[] bytes = copy.ToArray();
            T ReadWith(ReadOptions options)
            {
                try
                {
                    return read(new MemoryStream(bytes), options);
                }
                catch (DataFileException fault) when (WithFlagFor(fault.Option, options) != options)
                {
                    return ReadWith(WithFlagFor(fault.Option, options));
                }
            }

            return ReadWith(new() { OnWarning = warning => terminal.Warn($"{InputStreams.NameOf(path)}: {warning}") });
        });
    }

    private ReadOptions WithFlagFor(string? option, ReadOptions options) =>
        option switch
        {
            nameof(ReadOptions.Encoding) => options with { Encoding = _options.Encoding },
            nameof(ReadOptions.DecimalMark) => options with { DecimalMark = _options.DecimalMark },
            _ => options,
        };

    private T ReadMain<T>(Func<Stream, T> read) =>
        Read(args.GetRequiredValue(flags.File), _messages.AdviceForMain, read);

    private T Read<T>(string path, Func<string, string> advice, Func<Stream, T> read) =>
        _messages.InCommandTerms(InputStreams.NameOf(path), advice, () => _streams.Read(path, read));
}
