using MathNet.Numerics.LinearAlgebra;
using TriangleMds.Analysis;
using TriangleMds.Diagnostics;
using TriangleMds.Distances;
using TriangleMds.Estimation;
using TriangleMds.Methods;
using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Results;
using TriangleMds.Search;
using TriangleMds.Triangles;

namespace TriangleMds;

/// <summary>
/// Robust multidimensional scaling: turns pairwise distances into a map, and names the distances that were wrong.
/// </summary>
/// <remarks>Calls may run side by side. The caller's arrays are never changed.</remarks>
public static partial class Tmds
{
    /// <summary>Finds the map that the distances describe.</summary>
    /// <param name="distances">The distances. NaN is a missing pair.</param>
    /// <param name="dimensions">The number of coordinates for each point.</param>
    /// <param name="options">The settings; the defaults if null.</param>
    /// <param name="progress">Told of each stage as it begins.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// The input breaks a rule or is too large, or the settings cannot work together. The message says where.
    /// </exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static TmdsResult Embed(
        DistanceMatrix distances,
        int dimensions,
        TmdsOptions? options = null,
        IProgress<TmdsProgress>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(distances);
        return Embed(_ => distances, dimensions, options, progress, cancellationToken);
    }

    /// <inheritdoc cref="Embed(DistanceMatrix, int, TmdsOptions, IProgress{TmdsProgress}, CancellationToken)"/>
    public static TmdsResult Embed(
        double[,] distances,
        int dimensions,
        TmdsOptions? options = null,
        IProgress<TmdsProgress>? progress = null,
        CancellationToken cancellationToken = default
    ) => Embed(run => Read(new SquareTable(distances), run), dimensions, options, progress, cancellationToken);

    /// <inheritdoc cref="Embed(DistanceMatrix, int, TmdsOptions, IProgress{TmdsProgress}, CancellationToken)"/>
    public static TmdsResult Embed(
        double[][] distances,
        int dimensions,
        TmdsOptions? options = null,
        IProgress<TmdsProgress>? progress = null,
        CancellationToken cancellationToken = default
    ) => Embed(run => Read(new SquareTable(distances), run), dimensions, options, progress, cancellationToken);

    /// <inheritdoc cref="Embed(DistanceMatrix, int, TmdsOptions, IProgress{TmdsProgress}, CancellationToken)"/>
    public static TmdsResult Embed(
        Matrix<double> distances,
        int dimensions,
        TmdsOptions? options = null,
        IProgress<TmdsProgress>? progress = null,
        CancellationToken cancellationToken = default
    ) => Embed(run => Read(new SquareTable(distances), run), dimensions, options, progress, cancellationToken);

    /// <summary>
    /// Finds the map from a list of measurements, in time and memory that grow with the list. See
    /// <see cref="DistanceMatrix.FromPairs"/>.
    /// </summary>
    /// <inheritdoc cref="Embed(DistanceMatrix, int, TmdsOptions, IProgress{TmdsProgress}, CancellationToken)"/>
    public static TmdsResult Embed(
        IEnumerable<MeasuredPair> distances,
        int dimensions,
        TmdsOptions? options = null,
        IProgress<TmdsProgress>? progress = null,
        CancellationToken cancellationToken = default
    ) =>
        Embed(
            run => PairListReader.Read(distances, labels: null, run.Cancellation),
            dimensions,
            options,
            progress,
            cancellationToken
        );

    /// <summary>
    /// Finds the map of a set whose matrix would not fit, by asking for about 100 distances a point, or 400 if the map
    /// is only a flattened view of them.
    /// </summary>
    /// <param name="count">The number of points.</param>
    /// <param name="distance">
    /// The distance of two points i &lt; j, or NaN. It is called once for each pair used, on the calling thread.
    /// </param>
    /// <param name="dimensions">The number of coordinates for each point.</param>
    /// <param name="options">The settings; the defaults if null.</param>
    /// <param name="progress">Told of each stage as it begins.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// A distance is negative, or the settings cannot work together. The message says where.
    /// </exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static TmdsResult Embed(
        int count,
        Func<int, int, double> distance,
        int dimensions,
        TmdsOptions? options = null,
        IProgress<TmdsProgress>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(count);
        ArgumentNullException.ThrowIfNull(distance);
        OptionRules.CheckDimensions(dimensions, count);
        options ??= new TmdsOptions();
        DistanceMatrix Ask(RunContext run) =>
            OnDemandReader.Read(
                count,
                distance,
                dimensions,
                table => Pilot.ShowsView(table, dimensions, options, run),
                run
            );

        return Embed(Ask, dimensions, options, progress, cancellationToken);
    }

    /// <summary>Finds how many dimensions the distances need, in spite of outliers.</summary>
    /// <param name="distances">The distances.</param>
    /// <param name="maxDimensions">The most dimensions to try.</param>
    /// <param name="fit">Whether the values are distances, or only a linear or rising function of them.</param>
    /// <param name="seed">Seeds every random choice.</param>
    /// <param name="maxThreads">The most threads to use; all cores if null.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// A setting is out of range, or some points are not connected to the rest.
    /// </exception>
    public static DimensionChoice ChooseDimension(
        DistanceMatrix distances,
        int maxDimensions = 10,
        FitKind fit = FitKind.Ratio,
        int seed = 0,
        int? maxThreads = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(distances);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(maxDimensions);
        var options = new TmdsOptions { Fit = fit };
        OptionRules.Check(options);
        OptionRules.Check(fit, distances);
        Components.RequireConnected(distances, [], cancellationToken);
        var run = new RunContext(seed, maxThreads, progress: null, cancellationToken);
        return DimensionSearch.Run(distances, maxDimensions, options, run);
    }

    private static DistanceMatrix Read(SquareTable table, RunContext run)
    {
        SizeLimits.RequireDense(table.Size, SizeLimits.BytesToEmbedPair, "distances");
        return SquareReader.Read(table, labels: null, run);
    }

    private static TmdsResult Embed(
        Func<RunContext, DistanceMatrix> read,
        int dimensions,
        TmdsOptions? options,
        IProgress<TmdsProgress>? progress,
        CancellationToken cancellation
    )
    {
        options ??= new TmdsOptions();
        OptionRules.Check(options);
        var run = new RunContext(options.Seed, options.MaxThreads, progress, cancellation);
        return Embed(read(run), dimensions, options, run, landmarks: null);
    }

    /// <summary>Checks the input, fits the map, and diagnoses the fit.</summary>
    private static TmdsResult Embed(
        DistanceMatrix distances,
        int dimensions,
        TmdsOptions options,
        RunContext run,
        LandmarkVectors? landmarks
    )
    {
        options = AnchorLabels.Resolve(options, distances);
        OptionRules.Check(options, distances, dimensions);
        var anchors = AnchorSet.Of(options, distances, dimensions);
        CheckSurvey.Validate(options, distances, dimensions);
        Components.RequireConnected(distances, anchors?.Points ?? [], run.Cancellation);

        PaperCounts? counts = options.CountsTriangles ? new PaperCounts(distances, options) : null;
        (Fit Fit, double[]? Offsets) FitAmong(AnchorSet? known, bool seeksOffsets = true)
        {
            var input = ModelInput.From(distances, dimensions, known, options, run, seeksOffsets);
            var start = WarmStart.Of(options, input.Problem, known, dimensions);
            input = input.StartingFrom(start?.Complete(input.Problem, run));
            Fit fitted = RunMethod(input, counts, options, run).InFrameOf(start);
            return FalseOffsets.Check(fitted, input.Offsets, () => FitAmong(known, seeksOffsets: false).Fit);
        }

        (Fit fit, double[]? offsets) = FitAmong(anchors);
        Fit FitUnder(double scale) => FitAmong(anchors! with { Scale = scale }).Fit;
        bool fitsScale = anchors is not null && options.Method == TmdsMethod.Robust;
        if (fitsScale && RangeScale.Find(fit, anchors!, FitUnder, run) is double found)
        {
            anchors = anchors! with { Scale = found };
            (fit, offsets) = FitAmong(anchors);
        }

        fit = distances.Sample is { } sample ? HeldOutStress.Apply(fit, sample.Checks, offsets, options, run) : fit;
        var diagnosis = Diagnosis.Of(fit, anchors, options, run);

        var map = new FittedMap(fit, dimensions, anchors, options.Height, offsets);
        var uncertainty = new Uncertainty(fit, map, diagnosis, options, run);
        var result = new TmdsResult(distances, options, counts, fit, map, diagnosis, uncertainty, landmarks);
        run.Report(TmdsStage.Done, 1);
        return result;
    }

    private static Fit RunMethod(ModelInput input, PaperCounts? counts, TmdsOptions options, RunContext run)
    {
        (Readings readings, Problem problem) = input;
        if (counts is not null)
        {
            run.Report(TmdsStage.CountingTriangles, 0);
        }

        switch (options.Method)
        {
            case TmdsMethod.Robust:
                return RobustMethod.Run(readings, problem, options, run);
            case TmdsMethod.Paper:
                return PaperMethod.Run(readings, problem, counts!, options, run);
            default:
                run.Report(TmdsStage.Fitting, 0);
                return new LeastSquaresFit(readings, problem, options, run).Run(Rejections.None);
        }
    }
}
