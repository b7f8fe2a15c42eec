using System.Numerics.Tensors;
using TriangleMds.Distances;
using TriangleMds.Estimation;
using TriangleMds.Locating;
using TriangleMds.Model;
using TriangleMds.NonEuclidean;
using TriangleMds.Numerics;
using TriangleMds.Solving;

namespace TriangleMds.Methods;

/// <summary>Carries the map of some landmarks over to a large set of vectors, with no table of distances.</summary>
/// <remarks>A vector's values are dropped once it is placed, so its stress and height are taken then.</remarks>
internal sealed class VectorFit
{
    /// <summary>Up to here the full fit takes a second or two.</summary>
    public const int MaxPointsOfFullFit = 3000;

    // Twice those of a distance function, since a value here costs nanoseconds and is not kept.
    private const int MinLandmarks = 800;
    private const int LandmarksPerDimension = 12;

    // Enough to know the usual height to a few percent.
    private const int PointsPerPiece = 1024;

    // Progress is reported on the calling thread, between rounds in which each thread takes about so many pieces.
    private const int PiecesPerThread = 8;

    private readonly VectorSet _vectors;
    private readonly HeldLandmarks _held;
    private readonly VectorPlacer _placer;
    private readonly RunContext _run;
    private readonly Configuration _map;
    private readonly double[] _pointStress;
    private readonly double[] _outlyingness;

    // Null if all landmarks coincide, so that they have no axes.
    private readonly Panel? _panel;

    private VectorFit(VectorSet vectors, VectorPlacer placer, HeldLandmarks held, RunContext run)
    {
        _vectors = vectors;
        _held = held;
        _placer = placer;
        _run = run;
        _panel = Panel.Of(held.Fit.Problem with { Links = held.Fit.Readings.Links }, TableModel.MaxColumns, run);
        _map = held.NewMap(vectors.Count);
        _pointStress = new double[vectors.Count];
        _outlyingness = new double[vectors.Count];
    }

    /// <summary>Random points in rising order. They are all the points of a set that has no more.</summary>
    public static int[] DrawLandmarks(int count, int dimensions, int seed) =>
        [.. PairSample.Shuffle(count, seed).Take(Math.Max(MinLandmarks, LandmarksPerDimension * dimensions)).Order()];

    /// <param name="vectors">All points.</param>
    /// <param name="landmarks">The landmarks' vectors.</param>
    /// <param name="held">Their fit.</param>
    /// <param name="checks">Random pairs of all points, which take the place of the fitted ones in the result.</param>
    /// <param name="options">The method, the kind of fit, its weighting and its limits.</param>
    /// <param name="run">The call's threads, progress and cancellation.</param>
    public static Fit Run(
        VectorSet vectors,
        VectorPanel landmarks,
        HeldLandmarks held,
        ModelInput checks,
        TmdsOptions options,
        RunContext run
    )
    {
        (Readings readings, Problem problem) = checks;
        var placer = new VectorPlacer(landmarks, held.ToMap(options), readings.All.Units);
        var all = new VectorFit(vectors, placer, held, run);
        all.PlaceAll();

        StressReport ofChecks = HeldOutStress.Of(StressProblem.Of(readings.All, Frame.Free), all._map, options, run);
        StressReport stress = ofChecks with { PointStress = all._pointStress };
        Readings distances = held.Fit.Curve is { } curve ? readings.Through(curve, run) : readings;
        var outlyingness = new Outlyingness(all._outlyingness);
        return held.Extend(readings, problem with { Links = distances.Links }, all._map, Rejections.None, stress) with
        {
            Outlyingness = outlyingness.Scores,
            OffSpace = options.Method == TmdsMethod.Robust ? outlyingness.Clear : [],
        };
    }

    private void PlaceAll()
    {
        Scatter(_held.Fit.Stress.PointStress, _held.Points, _pointStress);
        ScoreHeights(_held.Points, _panel?.Rows ?? []);
        int[][][] rounds = [.. Pieces().Chunk(PiecesPerThread * _run.Team.Threads)];
        foreach ((int done, int[][] pieces) in rounds.Index())
        {
            _run.Report(TmdsStage.Fitting, (done + 0.5) / (rounds.Length + 1));
            _run.Team.Run(pieces.Length, piece => Place(pieces[piece]));
        }
    }

    /// <summary>The other points in random pieces of one size, each of which shows what is usual.</summary>
    private IEnumerable<int[]> Pieces()
    {
        // The landmarks were drawn as the first of this order.
        int[] others = PairSample.Shuffle(_vectors.Count, _run.Seed)[_held.Points.Length..];
        int pieces = 1 + (others.Length / PointsPerPiece);
        int Start(int piece) => (int)((long)others.Length * piece / pieces);
        return Enumerable.Range(0, pieces).Select(piece => others[Start(piece)..Start(piece + 1)]);
    }

    private void Place(int[] points)
    {
        double[][] rows = new double[points.Length][];
        foreach ((int k, PlacedVector placed) in _placer.Place(points.Select(_vectors.Prepared)).Index())
        {
            _run.Cancellation.ThrowIfCancellationRequested();
            _map.SetPosition(points[k], placed.Position);
            _pointStress[points[k]] = placed.Stress;
            rows[k] = Array.ConvertAll(_panel?.Points ?? [], landmark => placed.Values[landmark]);
        }

        ScoreHeights(points, rows);
    }

    /// <summary>From some points' values to the panel, whose own points go before them and give the axes.</summary>
    private void ScoreHeights(int[] points, double[][] rows)
    {
        if (_panel is null)
        {
            return;
        }

        // The only gaps are the values of the panel's points to themselves.
        static double[] Filled(double[] row) =>
            TensorPrimitives.IsNaNAny<double>(row)
                ? Array.ConvertAll(row, value => double.IsNaN(value) ? 0 : value)
                : row;

        Panel piece = _panel with
        {
            Points = [.. Enumerable.Range(0, _panel.Columns)],
            Rows = [.. _panel.Points.Select(landmark => _panel.Rows[landmark]), .. rows],
        };
        double[][] filled = Array.ConvertAll(piece.Rows, Filled);
        Outlyingness first = Heights.AboveAxes(piece, filled, guess: null);
        Scatter(Heights.AboveAxes(piece, filled, first).Scores.AsSpan(_panel.Columns), points, _outlyingness);
    }

    private static void Scatter(ReadOnlySpan<double> values, int[] points, double[] all)
    {
        for (int k = 0; k < points.Length; k++)
        {
            all[points[k]] = values[k];
        }
    }
}
