using System.Runtime.CompilerServices;
using TriangleMds.Locating;
using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Solving;

namespace TriangleMds.Estimation;

/// <summary>The points of a large set that were fitted first, and are held while the others are placed.</summary>
/// <param name="Points">In rising order.</param>
/// <param name="Fit">Their fit among themselves.</param>
internal sealed record HeldLandmarks(int[] Points, Fit Fit)
{
    // Enough work to be worth a placer of its own, and little enough to stop soon when cancelled.
    private const int PointsPerPiece = 256;

    public LandmarkMap ToMap(TmdsOptions options) =>
        new(Fit.Points, Fit.Curve, options.Weighting, StepLimits.Of(options));

    /// <summary>A map of all points, in which only the landmarks are placed.</summary>
    public Configuration NewMap(int count)
    {
        var map = new Configuration(count, Fit.Points.Dimensions);
        map.SetAmong(Points, Fit.Points);
        return map;
    }

    /// <summary>The map of all points, from their links to the landmarks.</summary>
    public Configuration PlaceAll(StressProblem links, TmdsOptions options, RunContext run)
    {
        LandmarkMap landmarks = ToMap(options);
        Configuration map = NewMap(links.PointCount);
        int[][] pieces =
        [
            .. Enumerable
                .Range(0, map.Count)
                .Where(point => Array.BinarySearch(Points, point) < 0)
                .Chunk(PointsPerPiece),
        ];
        run.Team.Run(pieces.Length, piece =>
        {
            var placer = new LandmarkPlacer(landmarks);
            double[] values = new double[Points.Length];
            foreach (int point in pieces[piece])
            {
                Gather(links, point, values);
                map.SetPosition(point, placer.Place(values));
            }
        });
        return map;
    }

    /// <summary>The fit of the whole set, which keeps what the landmarks' own fit has decided.</summary>
    public Fit Extend(
        Readings readings,
        Problem problem,
        Configuration map,
        Rejections rejected,
        StressReport stress
    ) =>
        new(readings, problem, map, rejected, stress, Fit.Converged)
        {
            Misfit = Fit.Misfit,
            Curve = Fit.Curve,
            Odd = Array.ConvertAll(Fit.Odd, landmark => Points[landmark]),
            Stages = Fit.Stages,
            Held = this,
        };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Gather(StressProblem links, int point, Span<double> values)
    {
        for (int k = 0; k < values.Length; k++)
        {
            int link = links.Layout.Slots(point, Points[k]).First;
            values[k] = links.IsUsed(link) ? links.Targets[link] : double.NaN;
        }
    }
}
