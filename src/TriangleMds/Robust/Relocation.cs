using System.Runtime.CompilerServices;

namespace TriangleMds;

/// <summary>Locates single points against a map: those that a search stranded, and those that its sample left out.</summary>
internal static class Relocation
{
    // A move must win most of a pair, or it only trades one chance agreement for another.
    private const double LeastGain = 0.7;

    // With this many partners a position adds about 1% to the noise, and is still found when most ranges are wrong.
    private const int FewestPartners = 128;
    private const int PartnersPerDimension = 16;

    // A point with fewer ranges into the sample waits until its other partners are placed.
    private const int LeastRangesPerDimension = 12;

    /// <summary>Moves each of the weak points to where more of its pairs agree, if there is such a place, and returns how many moved.</summary>
    public static int MoveStranded(FitProblem problem, Consensus consensus, int[] weak, int round, RunContext run)
    {
        var ranges = new Ranges(consensus.Dimensions, problem.Layout.MaxDegree);
        var locator = new Locator(ranges);
        int moved = 0;
        foreach (int point in weak.Where(point => problem.Pinned?[point] != true))
        {
            run.Cancellation.ThrowIfCancellationRequested();
            ranges.Load(problem, consensus, point, null);
            double[] position = consensus.Points.Position(point);
            if (locator.Locate(position, consensus.Noise, new SeededRandom(run.Seed + round, point)) > LeastGain)
            {
                consensus.Points.SetPosition(point, position);
                moved++;
            }
        }

        return moved;
    }

    /// <summary>Moves one point to where the most of its pairs agree.</summary>
    public static void Move(FitProblem problem, Consensus consensus, int point, RunContext run, bool[]? placed = null)
    {
        var ranges = new Ranges(consensus.Dimensions, problem.Layout.Degree(point));
        ranges.Load(problem, consensus, point, placed);
        double[] position = consensus.Points.Position(point);
        new Locator(ranges).Locate(position, consensus.Noise, new SeededRandom(run.Seed));
        consensus.Points.SetPosition(point, position);
    }

    /// <summary>A map of all points, from the consensus of a sample.</summary>
    /// <param name="problem">The whole problem.</param>
    /// <param name="sample">The sampled points.</param>
    /// <param name="found">Their consensus.</param>
    /// <param name="unreliable">The places in the sample that others must not be located by.</param>
    /// <param name="run">The call's threads and cancellation.</param>
    public static Configuration Extend(FitProblem problem, int[] sample, Consensus found, int[] unreliable, RunContext run)
    {
        var whole = new Consensus(new Configuration(problem.PointCount, found.Dimensions), found.Noise);
        int[] sound = [.. Enumerable.Range(0, sample.Length).Except(unreliable.Length < sample.Length / 2 ? unreliable : [])];
        bool[] placed = new bool[problem.PointCount];
        for (int k = 0; k < sample.Length; k++)
        {
            whole.Points.SetPosition(sample[k], found.Points.Position(k));
        }

        int[] partners = Array.ConvertAll(sound, k => sample[k]);
        Array.ForEach(partners, point => placed[point] = true);
        new SeededRandom(run.Seed).ShuffleFront(partners, partners.Length);
        problem.Layout.ForEachShare(problem.PointCount, run, (first, end) => PlaceByPartners(problem, whole, partners, placed, first..end, run));

        // A second pass gives the first of the remaining points the benefit of the later ones.
        int[] rest = [.. Enumerable.Range(0, placed.Length).Where(point => !placed[point])];
        foreach (int point in rest.Concat(rest))
        {
            run.Cancellation.ThrowIfCancellationRequested();
            Move(problem, whole, point, run, placed);
            placed[point] = true;
        }

        return whole.Points;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void PlaceByPartners(FitProblem problem, Consensus whole, int[] partners, bool[] placed, Range points, RunContext run)
    {
        int enough = Math.Max(FewestPartners, PartnersPerDimension * whole.Dimensions);
        var ranges = new Ranges(whole.Dimensions, enough);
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
            for (int k = 0; k < partners.Length && ranges.Count < enough; k++)
            {
                ranges.Add(whole, partners[k], problem.Between(point, partners[k]));
            }

            if (ranges.Count >= Math.Min(partners.Length / 2, LeastRangesPerDimension * whole.Dimensions))
            {
                Array.Clear(position);
                locator.Locate(position, whole.Noise, new SeededRandom(run.Seed));
                whole.Points.SetPosition(point, position);
                placed[point] = true;
            }
        }
    }
}
