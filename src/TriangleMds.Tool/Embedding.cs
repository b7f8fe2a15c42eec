using MathNet.Numerics.LinearAlgebra;
using TriangleMds.Distances;

namespace TriangleMds.Tool;

/// <summary>The calls to the library that one tmds embed makes, and what they returned.</summary>
internal sealed class Embedding
{
    private const int DefaultDimensions = 2;

    // A floor plan and the height above it.
    private const int DimensionsWithHeight = 3;

    // The library's own default.
    private const int DefaultMaxDimensions = 10;

    public Embedding(EmbedRequest request, InputFiles files, Terminal terminal, CancellationToken cancellation)
    {
        // Every file is read before the fit, so a fault in the last one costs no wait.
        terminal.Show(0, "Reading");
        PointTable? vectors = files.ReadsPoints && !request.NeedsTable ? files.ReadPoints() : null;
        DistanceMatrix all = vectors?.Unmeasured()
            ?? files.ReadDistances(points => RequireRoomForReport(request, points), WhyNoDeviations(request));
        all = request.WeightsFile is null ? all : files.ReadWeights(request.WeightsFile, all);
        KnownPositions? anchors = request.AnchorsFile is null ? null : files.ReadAnchors(request.AnchorsFile, all);
        var measured = new MeasuredPoints(all, anchors?.Points ?? []);
        Measured = measured.Distances();
        Distances = request.IsGeodesic ? Measured.ToGeodesic(cancellation) : Measured;
        Anchors = anchors is null ? null : measured.Select(anchors);
        Reference = request.ReferenceFile is null
            ? null
            : measured.Select(files.ReadPositions(request.ReferenceFile, all));
        KnownPositions? checkPoints = request.CheckFile is null
            ? null
            : measured.Select(files.ReadCheckPoints(request.CheckFile, all));
        KnownPositions? start = request.StartFile is null
            ? null
            : measured.Select(files.ReadAnchors(request.StartFile, all));
        NewPoints? newPoints = request.NewPointsFile is null ? null : files.ReadNewPoints(request.NewPointsFile, all);
        Classes = request.ClassesFile is null
            ? null
            : measured.Select(files.ReadClasses(request.ClassesFile, all, request.ClassColumn));
        Variables = request.Ordination.VariablesFile is string variablesFile
            ? measured.Select(
                files.ReadCompanion(variablesFile, null, (stream, options) => VariableFile.Read(stream, all, options))
            )
            : null;
        if (measured.Warning is string leftOut)
        {
            terminal.Warn(leftOut);
        }

        TmdsOptions options = WithStatedNoise(request.Options, files.WeightsAreInverseVariances) with
        {
            Anchors = Anchors?.ToAnchors() ?? [],
            CheckPoints = checkPoints?.ToAnchors() ?? [],
            Start = start is null ? null : ToRows(start, Distances.Count),
        };
        if (request.ChoosesDimension)
        {
            terminal.Show(0, "Choosing the dimension");
            int most = request.MaxDimensions ?? DefaultMaxDimensions;
            Scree = Tmds.ChooseDimension(Distances, most, options.Fit, options.Seed, options.MaxThreads, cancellation);
            if (Scree.Dimensions == most)
            {
                terminal.Warn(
                    "--dim auto chose the last dimension that it tried, so the data may have more. Raise --max-dim."
                );
            }
        }

        int dimensions = Scree?.Dimensions
            ?? DimensionsFor(request, Anchors ?? Reference ?? start ?? (options.Height is null ? checkPoints : null));
        RequireAxes(request.Ordination.Figure.Axes, dimensions);
        if (request.IsClassical)
        {
            RequireValuesBesideLimits(Distances, terminal);
            terminal.Report(new TmdsProgress(TmdsStage.Fitting, 0));
            Classical = ClassicalScaling.Fit(Distances, dimensions, cancellation);
        }
        else if (vectors is not null)
        {
            Result = vectors.Embed(dimensions, options, terminal, cancellation);
            Measured = Distances = Result.Distances;
        }
        else
        {
            Result = Tmds.Embed(Distances, dimensions, options, terminal, cancellation);
            if (request.Folder is not null && Result.Outliers.Count > 0)
            {
                terminal.Show(1, "Fitting the plain map");
                Plain = Tmds.Embed(Distances, dimensions, AsPlain(options), cancellationToken: cancellation);
            }
        }

        Coordinates = Result?.Coordinates ?? Classical!.Coordinates;
        if (Reference is not null)
        {
            Matrix<double> source = Matrix<double>.Build.DenseOfRowVectors(Reference.Points.Select(Coordinates.Row));
            Alignment = Procrustes.Align(
                source,
                Reference.Coordinates,
                request.AllowsScaling,
                request.AllowsReflection
            );
            Coordinates = Alignment.Apply(Coordinates);
        }

        Placement Place(double[] row) =>
            vectors is null
                ? Result!.Place(measured.Select(files.Points?.DistancesOf(row) ?? row))
                : Result!.PlaceVector(row);
        Placed = [.. newPoints?.Place(Place, cancellation).Select(InFrame) ?? []];
        Ordination = new Ordination(request, this, terminal, cancellation);
    }

    /// <summary>As they were read or measured.</summary>
    public DistanceMatrix Measured { get; }

    /// <summary>As they were mapped: the same, or geodesic.</summary>
    public DistanceMatrix Distances { get; }

    /// <summary>In the frame of the reference, if there is one.</summary>
    public Matrix<double> Coordinates { get; }

    /// <summary>Null for classical scaling.</summary>
    public TmdsResult? Result { get; }

    /// <summary>The map with no pair rejected, for the report to show beside the result.</summary>
    public TmdsResult? Plain { get; }

    public ClassicalScalingResult? Classical { get; }

    public DimensionChoice? Scree { get; }

    public KnownPositions? Anchors { get; }

    public KnownPositions? Reference { get; }

    public ProcrustesResult? Alignment { get; }

    public IReadOnlyList<string>? Classes { get; }

    public Variables? Variables { get; }

    public IReadOnlyList<PlacedPoint> Placed { get; }

    public Ordination Ordination { get; }

    /// <summary>A row for each point, with NaN for those that the file lacks.</summary>
    private static Matrix<double> ToRows(KnownPositions known, int count)
    {
        Matrix<double> rows = Matrix<double>.Build.Dense(count, known.Coordinates.ColumnCount, double.NaN);
        foreach ((int row, int point) in known.Points.Index())
        {
            rows.SetRow(point, known.Coordinates.Row(row));
        }

        return rows;
    }

    /// <summary>A column of deviations states the noise, unless --sigma does.</summary>
    private static TmdsOptions WithStatedNoise(TmdsOptions options, bool hasDeviations) =>
        hasDeviations && options is { Sigma: null, Fit: FitKind.Ratio }
            ? options with
            {
                Sigma = 1,
                Wording = Messages.InFlags with { Sigma = "the column of deviations" },
            }
            : options with
            {
                Wording = Messages.InFlags,
            };

    private static TmdsOptions AsPlain(TmdsOptions options) =>
        new()
        {
            Method = TmdsMethod.Plain,
            Fit = options.Fit,
            Weighting = options.Weighting,
            Anchors = options.Anchors,
            Bias = options.Bias,
            Height = options.Height,
            RandomStarts = options.RandomStarts,
            MaxIterations = options.MaxIterations,
            Tolerance = options.Tolerance,
            Seed = options.Seed,
            MaxThreads = options.MaxThreads,
        };

    private static string? WhyNoDeviations(EmbedRequest request) =>
        request switch
        {
            { IsClassical: true } => "--method classical cannot weigh pairs.",
            { IsGeodesic: true } => "--geodesic uses no weights.",
            { WeightsFile: not null } => "The weights come from --weights.",
            _ => null,
        };

    private static void RequireRoomForReport(EmbedRequest request, int points)
    {
        if (request is { Folder: not null, Options: { Method: not TmdsMethod.Plain, Fit: FitKind.Ratio } })
        {
            SizeLimits.Require(
                (double)points * (points - 1) / 2 * SizeLimits.BytesToReportPair,
                Invariant($"With --out, a matrix of {points:N0} points"),
                "The coordinates alone, without --out, need about half as much.",
                nameof(points)
            );
        }
    }

    private static void RequireAxes((int X, int Y) axes, int dimensions)
    {
        int last = Math.Max(axes.X, axes.Y);
        if (axes != (1, 2) && last > dimensions)
        {
            throw new UsageException(
                Invariant($"--axes names axis {last}, and the map has {dimensions}. Raise --dim.")
            );
        }
    }

    private static void RequireValuesBesideLimits(DistanceMatrix distances, Terminal terminal)
    {
        MeasuredPair[] limits = [.. distances.Pairs.Where(pair => pair.Bound != Bound.None)];
        if (Array.FindAll(limits, pair => double.IsNaN(distances[pair.I, pair.J])) is [var alone, ..])
        {
            throw new UsageException(
                "--method classical needs every distance, "
                    + $"and {distances.LabelOf(alone.I)} to {distances.LabelOf(alone.J)} has only "
                    + $"the limit {alone.Bound.Show(alone.Distance)}. The other methods use limits."
            );
        }

        if (limits.Length > 0)
        {
            terminal.Warn(
                Invariant($"--method classical left out {limits.Length:N0} limit(s), ")
                    + "and used the distances of the same pairs."
            );
        }
    }

    public static int DimensionsFor(EmbedRequest request, KnownPositions? known)
    {
        // Anchors on a floor plan have no height, and fixing y in its place would put every other point on a line.
        bool hasHeight = request.Options.Height is not null;
        if (
            hasHeight
            && known?.Coordinates.ColumnCount is < DimensionsWithHeight and int columns
            && request.Dimensions != columns
        )
        {
            throw new UsageException(
                "--height needs the anchors' heights too, "
                    + Invariant($"and {known.File} has {columns} coordinate(s) for each. Add their heights ")
                    + "as a last column, or leave out --height if all points are level with them."
                    + (columns == 2 ? " If the second coordinate is the height, give --dim 2." : "")
            );
        }

        int dimensions = request.Dimensions
            ?? known?.Coordinates.ColumnCount
            ?? (hasHeight ? DimensionsWithHeight : DefaultDimensions);
        if (known is not null && known.Coordinates.ColumnCount != dimensions)
        {
            throw new UsageException(
                Invariant($"--dim is {dimensions}, ")
                    + Invariant($"and {known.File} has {known.Coordinates.ColumnCount} coordinate(s) for each point.")
            );
        }

        // With one point fewer, the map and its mirror image fit equally well.
        int needed = request.AllowsReflection ? dimensions + 1 : dimensions;
        return request.ReferenceFile is not null && known!.Points.Count < needed
            ? throw new UsageException(
                Invariant($"--align needs at least {needed} points to fix a map in {dimensions} dimension(s), ")
                    + Invariant($"and {known.File} has {known.Points.Count}.")
            )
            : dimensions;
    }

    private PlacedPoint InFrame((string Label, Placement Placement) point)
    {
        (string label, Placement placement) = point;
        Matrix<double> position = Matrix<double>.Build.DenseOfRows([placement.Position]);
        return new PlacedPoint(
            label,
            (Alignment?.Apply(position) ?? position).Row(0),
            placement.Radius95 * (Alignment?.Scale ?? 1),
            placement
        );
    }
}

/// <summary>
/// A new point, with its position and radius in the same frame as <see cref="Embedding.Coordinates"/>.
/// </summary>
internal sealed record PlacedPoint(string Label, Vector<double> Position, double Radius95, Placement Placement);
