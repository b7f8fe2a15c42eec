using System.Numerics;
using TriangleMds.Diagnostics;
using TriangleMds.Distances;
using TriangleMds.Estimation;
using TriangleMds.Methods;
using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Results;
using TriangleMds.Search;

namespace TriangleMds;

public static partial class Tmds
{
    /// <summary>Maps vectors, such as embeddings, in time and memory that grow only with their number.</summary>
    /// <remarks>
    /// Up to 3,000 vectors get the full fit. Of more, 800 random <see cref="TmdsResult.Landmarks"/> are fitted, and
    /// each other vector is placed by its distances to those.
    /// </remarks>
    /// <typeparam name="T">The type of number, such as float.</typeparam>
    /// <param name="vectors">One for each point. They are not copied, and must not change during the call.</param>
    /// <param name="dimensions">The number of coordinates for each point.</param>
    /// <param name="metric">How to measure; Euclidean if null.</param>
    /// <param name="labels">One name for each point.</param>
    /// <param name="options">The settings; the defaults if null. Those for measured ranges are refused.</param>
    /// <param name="progress">Told how far the work has come.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// The vectors differ in length, a value is not finite or does not suit the metric, the set is too large for the
    /// memory, or the settings cannot work together. The message says where.
    /// </exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static TmdsResult EmbedVectors<T>(
        IEnumerable<ReadOnlyMemory<T>> vectors,
        int dimensions,
        DistanceMetric? metric = null,
        IReadOnlyList<string>? labels = null,
        TmdsOptions? options = null,
        IProgress<TmdsProgress>? progress = null,
        CancellationToken cancellationToken = default
    )
        where T : INumber<T>
    {
        ArgumentNullException.ThrowIfNull(vectors);
        options ??= new TmdsOptions();
        OptionRules.CheckForVectors(options);
        var run = new RunContext(options.Seed, options.MaxThreads, progress, cancellationToken);
        List<ReadOnlyMemory<T>> rows = SizeLimits.ListVectors(vectors, dimensions, cancellationToken);
        return Embed(VectorSet.Of(rows, metric, labels, nameof(vectors), run), dimensions, options, run);
    }

    /// <inheritdoc cref="EmbedVectors{T}(IEnumerable{ReadOnlyMemory{T}}, int, DistanceMetric, IReadOnlyList{string},
    /// TmdsOptions, IProgress{TmdsProgress}, CancellationToken)"/>
    public static TmdsResult EmbedVectors<T>(
        IEnumerable<T[]> vectors,
        int dimensions,
        DistanceMetric? metric = null,
        IReadOnlyList<string>? labels = null,
        TmdsOptions? options = null,
        IProgress<TmdsProgress>? progress = null,
        CancellationToken cancellationToken = default
    )
        where T : INumber<T>
    {
        ArgumentNullException.ThrowIfNull(vectors);
        IEnumerable<ReadOnlyMemory<T>> rows = SizeLimits
            .ListVectors(vectors, dimensions, cancellationToken)
            .Select(vector => new ReadOnlyMemory<T>(vector));
        return EmbedVectors(rows, dimensions, metric, labels, options, progress, cancellationToken);
    }

    private static TmdsResult Embed(VectorSet vectors, int dimensions, TmdsOptions options, RunContext run)
    {
        OptionRules.CheckDimensions(dimensions, Math.Min(vectors.Count, VectorFit.MaxPointsOfFullFit));
        int[] points = VectorFit.DrawLandmarks(vectors.Count, dimensions, run.Seed);
        var landmarks = LandmarkVectors.Of(vectors, points, options.Weighting);
        return vectors.Count <= Math.Max(VectorFit.MaxPointsOfFullFit, points.Length)
            ? Embed(vectors.Table(run), dimensions, options, run, landmarks)
            : EmbedByLandmarks(vectors, landmarks, dimensions, options, run);
    }

    /// <summary>Fits and diagnoses the landmarks, places the others, and judges the map by random pairs.</summary>
    private static TmdsResult EmbedByLandmarks(
        VectorSet vectors,
        LandmarkVectors landmarks,
        int dimensions,
        TmdsOptions options,
        RunContext run
    )
    {
        run.Report(TmdsStage.Fitting, 0);
        int[] points = landmarks.Points;
        var input = ModelInput.From(vectors.Among(points).Table(run), dimensions, anchors: null, options, run);
        DistanceMatrix checks = vectors.Measure(PairSample.DrawChecks(vectors.Count, run), run);
        Components.RequireConnected(checks, [], run.Cancellation);
        ModelInput whole = input.ForOtherPairs(checks, run);
        var start = WarmStart.Of(options, whole.Problem, anchors: null, dimensions);
        input = input.StartingFrom(start?.Among(points)?.Complete(input.Problem, run));

        var held = new HeldLandmarks(points, RunMethod(input, counts: null, options, run.WithoutProgress()));
        Fit fit = VectorFit.Run(vectors, landmarks.Panel, held, whole, options, run).InFrameOf(start);
        Diagnosis diagnosis = Diagnosis.Of(held.Fit, anchors: null, options, run).OfWholeSet(fit, run);

        var map = new FittedMap(fit, dimensions, anchors: null, height: null, offsets: null);
        var uncertainty = new Uncertainty(fit, map, diagnosis, options, run);
        var result = new TmdsResult(checks, options, counts: null, fit, map, diagnosis, uncertainty, landmarks);
        run.Report(TmdsStage.Done, 1);
        return result;
    }
}
