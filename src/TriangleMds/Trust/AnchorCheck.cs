using TriangleMds.Distances;
using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Robust;

namespace TriangleMds.Trust;

/// <summary>Finds the anchors whose ranges agree on another position than the one given.</summary>
/// <remarks>
/// Ranges that are merely poor, or all too long as those of an anchor behind a wall are, say nothing against its
/// position.
/// </remarks>
internal static class AnchorCheck
{
    // The other place must leave this many times less of a median residual, which takes a few ranges to spare.
    private const double FarBetter = 3;
    private const int FewestSpareRanges = 6;
    private const int MostRanges = 256;

    // In typical distances: a smaller residual is a delay or a cable, and not worth a warning.
    private const double LeastResidual = 0.01;

    public static int[] Misplaced(FitProblem measured, Configuration points, RunContext run)
    {
        if (measured.Pinned is null)
        {
            return [];
        }

        var ranges = new Ranges(measured.FreeAxes(points.Dimensions), MostRanges);
        return
        [
            .. Enumerable
                .Range(0, points.Count)
                .Where(point => measured.IsPinned(point) && IsMisplaced(measured, points, point, ranges, run)),
        ];
    }

    private static bool IsMisplaced(
        FitProblem measured,
        Configuration points,
        int anchor,
        Ranges ranges,
        RunContext run
    )
    {
        run.Cancellation.ThrowIfCancellationRequested();
        double[] position = points.Position(anchor)[..ranges.Dimensions];
        double[] Residuals(double deviation)
        {
            var map = new Consensus(
                points,
                new ErrorModel(new NormalLaw(deviation), default, 0, default, Resolution.Unlimited)
            );
            ranges.Load(
                measured with
                {
                    Height = measured.Height is null ? null : points[anchor, ranges.Dimensions],
                },
                map,
                anchor,
                null
            );
            if (double.IsFinite(deviation))
            {
                new Locator(ranges).Locate(position, map, new SeededRandom(run.Seed, anchor));
            }

            return
            [
                .. ranges
                    .Distances(position)
                    .ToArray()
                    .Select((distance, k) => ranges.Length(k) - distance)
                    .Where((_, k) => ranges[k].Side == 0),
            ];
        }

        double[] given = Residuals(double.PositiveInfinity);
        if (
            given.Length < ranges.Dimensions + FewestSpareRanges
            || measured.Repeats is not null
                && DistinctPartners(measured.Layout, anchor) < ranges.Dimensions + FewestSpareRanges
        )
        {
            return false;
        }

        double misfit = MedianSize(given, Math.Max(0, Statistics.Quantile(given, 0.5)));
        return misfit > LeastResidual && FarBetter * MedianSize(Residuals(misfit / FarBetter), 0) < misfit;
    }

    private static int DistinctPartners(PairLayout layout, int point) =>
        layout.Neighbours(point).Select(next => next.Point).Distinct().Count();

    private static double MedianSize(double[] residuals, double about) =>
        Statistics.Quantile([.. residuals.Select(residual => Math.Abs(residual - about))], 0.5);
}
