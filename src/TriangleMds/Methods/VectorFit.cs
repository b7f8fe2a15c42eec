using TriangleMds.Distances;
using TriangleMds.Estimation;
using TriangleMds.Locating;
using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Solving;

namespace TriangleMds.Methods;

/// <summary>Carries the map of some landmarks over to a large set of vectors, with no table of their distances.</summary>
internal static class VectorFit
{
    /// <summary>Up to here the full fit takes a second or two.</summary>
    public const int MaxPointsOfFullFit = 3000;

    // Twice those of a distance function, since a value here costs nanoseconds and is not kept.
    private const int MinLandmarks = 800;
    private const int LandmarksPerDimension = 12;

    // Progress is reported on the calling thread, between rounds of work.
    private const int PiecesPerRound = 64;

    /// <summary>Random points in rising order. They are all the points of a set that has no more.</summary>
    public static int[] DrawLandmarks(int count, int dimensions, int seed) =>
        [.. PairSample.Shuffle(count, seed).Take(Math.Max(MinLandmarks, LandmarksPerDimension * dimensions)).Order()];

    /// <param name="vectors">All points.</param>
    /// <param name="panel">The landmarks' vectors.</param>
    /// <param name="held">The landmarks and their fit.</param>
    /// <param name="checks">Random pairs of all points, which take the place of the fitted ones in the result.</param>
    /// <param name="options">The kind of fit, its weighting and its limits.</param>
    /// <param name="run">The call's threads, progress and cancellation.</param>
    public static Fit Run(
        VectorSet vectors,
        VectorPanel panel,
        HeldLandmarks held,
        ModelInput checks,
        TmdsOptions options,
        RunContext run
    )
    {
        (Readings readings, Problem problem) = checks;
        var placer = new VectorPlacer(panel, held.ToMap(options), readings.All.Units);
        (Configuration map, double[] pointStress) = PlaceAll(vectors, placer, held, run);
        StressReport stress = HeldOutStress.Of(StressProblem.Of(readings.All, Frame.Free), map, options, run);
        Readings distances = held.Fit.Curve is { } curve ? readings.Through(curve, run) : readings;
        Problem asDistances = problem with { Links = distances.Links };
        return held.Extend(readings, asDistances, map, Rejections.None, stress with { PointStress = pointStress });
    }

    private static (Configuration, double[]) PlaceAll(
        VectorSet vectors,
        VectorPlacer placer,
        HeldLandmarks held,
        RunContext run
    )
    {
        Configuration map = held.NewMap(vectors.Count);
        double[] pointStress = new double[vectors.Count];
        foreach ((int k, int landmark) in held.Points.Index())
        {
            pointStress[landmark] = held.Fit.Stress.PointStress[k];
        }

        void Place(int[] points)
        {
            foreach (
                (int k, (double[] position, double stress)) in placer.Place(points.Select(vectors.Prepared)).Index()
            )
            {
                run.Cancellation.ThrowIfCancellationRequested();
                map.SetPosition(points[k], position);
                pointStress[points[k]] = stress;
            }
        }

        int[][][] rounds = [.. held.Pieces(vectors.Count).Chunk(PiecesPerRound)];
        foreach ((int done, int[][] pieces) in rounds.Index())
        {
            run.Report(TmdsStage.Fitting, (done + 0.5) / (rounds.Length + 1));
            run.Team.Run(pieces.Length, piece => Place(pieces[piece]));
        }

        return (map, pointStress);
    }
}
