using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Robust;

/// <summary>
/// Locates single points against a map: those that a search stranded, and those that its sample left out.
/// </summary>
internal static class Relocation
{
    // A move must win most of a pair, or it only trades one chance agreement for another.
    private const double LeastGain = 0.7;

    // In typical distances: wide enough to draw in a point that is nearly right.
    private const double FirstToleranceNearby = 0.05;

    // So many good partners place a point well enough for the fit that follows. Where most ranges are wrong it takes
    // more.
    private const int GoodPartnersPerDimension = 16;
    private const int MostPartners = 512;

    /// <summary>
    /// Moves each of the given points to where more of its pairs agree, if there is such a place, and returns how many
    /// moved.
    /// </summary>
    public static int MoveStranded(FitProblem problem, Consensus map, int[] points, int round, RunContext run)
    {
        var ranges = new Ranges(problem.FreeAxes(map.Dimensions), Math.Min(problem.Layout.MaxDegree, MostPartners));
        var locator = new Locator(ranges);
        int moved = 0;
        foreach (int point in points.Where(point => !problem.IsPinned(point)))
        {
            run.Cancellation.ThrowIfCancellationRequested();
            ranges.Load(problem, map, point, null);
            double[] position = map.Points.Position(point)[..ranges.Dimensions];
            if (locator.Locate(position, map, new SeededRandom(run.Seed + round, point)) > LeastGain)
            {
                map.Points.SetPosition(point, position);
                moved++;
            }
        }

        return moved;
    }

    /// <summary>Moves each of the marked points to the best place near it.</summary>
    public static Consensus Polish(FitProblem problem, Consensus map, bool[] marked, RunContext run)
    {
        var ranges = new Ranges(map.Dimensions, Math.Min(problem.Layout.MaxDegree, MostPartners));
        foreach (int point in Enumerable.Range(0, marked.Length).Where(point => marked[point]))
        {
            run.Cancellation.ThrowIfCancellationRequested();
            ranges.Load(problem, map, point, null);
            double[] position = map.Points.Position(point);
            ranges.Anneal(position, FirstToleranceNearby, map.Errors.Tolerance());
            map.Points.SetPosition(point, position);
        }

        return map;
    }

    /// <summary>A map of all points, from the consensus of a sample.</summary>
    /// <param name="problem">The whole problem, with no point pinned.</param>
    /// <param name="sample">The sampled points.</param>
    /// <param name="found">Their consensus.</param>
    /// <param name="unreliable">The places in the sample that others must not be located by.</param>
    /// <param name="run">The call's threads and cancellation.</param>
    public static Configuration Extend(
        FitProblem problem,
        int[] sample,
        Consensus found,
        int[] unreliable,
        RunContext run
    )
    {
        Consensus whole = found with
        {
            Points = new Configuration(problem.PointCount, found.Dimensions, problem.HasBias),
        };
        whole.Points.SetAmong(sample, found.Points);
        int[] partners =
        [
            .. Enumerable
                .Range(0, sample.Length)
                .Except(unreliable.Length < sample.Length / 2 ? unreliable : [])
                .Select(k => sample[k]),
        ];
        bool[] placed = new bool[problem.PointCount];
        Array.ForEach(partners, point => placed[point] = true);
        new SeededRandom(run.Seed).ShuffleFront(partners, partners.Length);
        problem.Layout.ForEachShare(problem.PointCount, run, (first, end) =>
            PlaceByPartners(problem, whole, partners, placed, first..end, run)
        );

        // A second pass gives the first of the remaining points the benefit of the later ones.
        var ranges = new Ranges(whole.Dimensions, Math.Min(problem.Layout.MaxDegree, MostPartners));
        var locator = new Locator(ranges);
        int[] rest = [.. Enumerable.Range(0, placed.Length).Where(point => !placed[point])];
        foreach (int point in rest.Concat(rest))
        {
            run.Cancellation.ThrowIfCancellationRequested();
            ranges.Load(problem, whole, point, placed);
            double[] position = whole.Points.Position(point);
            locator.Locate(position, whole, new SeededRandom(run.Seed));
            whole.Points.SetPosition(point, position);
            placed[point] = true;
        }

        return whole.Points;
    }

    /// <summary>
    /// A point with too few ranges into the sample, or too few that agree, waits until its other partners are placed.
    /// </summary>
    private static void PlaceByPartners(
        FitProblem problem,
        Consensus whole,
        int[] partners,
        bool[] placed,
        Range points,
        RunContext run
    )
    {
        double share = Math.Max(whole.InlierShare, 1.0 / MostPartners);
        double enough = problem.Layout.IsAroundHubs
            ? partners.Length
            : GoodPartnersPerDimension * Math.Max(2, whole.Dimensions) / (share * share);
        var ranges = new Ranges(whole.Dimensions, (int)Math.Min(partners.Length, enough));
        var locator = new Locator(ranges);
        double[] position = new double[whole.Dimensions];
        for (int point = points.Start.Value; point < points.End.Value; point++)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            if (placed[point])
            {
                continue;
            }

            ranges.Clear();
            for (int k = 0; k < partners.Length && ranges.Count < ranges.Capacity; k++)
            {
                if (problem.SlotBetween(point, partners[k]) is >= 0 and int pair)
                {
                    ranges.Add(problem, whole, point, partners[k], pair);
                }
            }

            if (2 * ranges.Count >= ranges.Capacity)
            {
                Array.Clear(position);
                locator.Locate(position, whole, new SeededRandom(run.Seed));
                whole.Points.SetPosition(point, position);
                placed[point] = 1 - (ranges.Loss(position) / ranges.Count) > share / 2;
            }
        }
    }
}
