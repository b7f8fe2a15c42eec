using System.Runtime.CompilerServices;
using TriangleMds.Locating;
using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Search;

/// <summary>
/// Carries a hypothesis from a sample over to all points of a free map, by locating each of the others.
/// </summary>
internal static class Extension
{
    // So many good partners an axis place a point well enough for the fit that follows.
    private const int GoodPartnersPerAxis = 16;

    public static Hypothesis ToAllPoints(Problem problem, SearchResult found, Hypothesis hypothesis, RunContext run)
    {
        Hypothesis extended = hypothesis with { Points = found.Sample.Lift(hypothesis.Points, problem) };
        if (found.Sample.Points.Length == problem.PointCount)
        {
            return extended;
        }

        // Points that the sample does not support are located again like the rest, unless they are most of it.
        int[] weak = found.Search.SupportOf(hypothesis).WeakPoints(hypothesis);
        IEnumerable<int> distrusted =
            2 * weak.Length < found.Sample.Points.Length ? weak.Select(k => found.Sample.Points[k]) : [];
        int[] partners = [.. found.Sample.Points.Except(distrusted)];
        extended = extended with { Points = Locate(problem, extended, partners, run) };

        // The few points that tell one side of a thin map from the other may not have been among a point's partners.
        Configuration? unflipped =
            !found.IsPilot && hypothesis.HasLowNoise ? ThinMap.Unflip(problem, extended, run) : null;
        return extended with { Points = unflipped ?? extended.Points };
    }

    /// <summary>A map of all points, from a hypothesis in which only the partners are placed.</summary>
    public static Configuration Locate(Problem problem, Hypothesis partial, int[] partners, RunContext run)
    {
        Hypothesis whole = partial with { Points = partial.Points.Clone() };
        bool[] isPlaced = new bool[problem.PointCount];
        foreach (int partner in partners)
        {
            isPlaced[partner] = true;
        }

        int[] shuffled = [.. partners];
        new SeededRandom(run.Seed).ShuffleFront(shuffled, shuffled.Length);
        problem.Layout.ForEachShare(problem.PointCount, run, (first, end) =>
            LocateByPartners(problem, whole, shuffled, isPlaced, first..end, run)
        );
        LocateRest(problem, whole, isPlaced, run);
        return whole.Points;
    }

    /// <summary>A point with too few links to the partners, or too few that agree, is left for later.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void LocateByPartners(
        Problem problem,
        Hypothesis whole,
        int[] partners,
        bool[] isPlaced,
        Range points,
        RunContext run
    )
    {
        // A minimal set in the plane is free of outliers with the square of the inlier share.
        // Around hubs a point has no other links, so it takes them all.
        double enough = problem.Layout.IsAroundHubs
            ? partners.Length
            : GoodPartnersPerAxis * Math.Max(2, whole.Dimensions) / (whole.InlierShare * whole.InlierShare);
        var locator = new RobustLocator(
            whole,
            problem.Frame,
            (int)Math.Min(partners.Length, enough),
            isFirstPlace: true
        );
        RangeSet ranges = locator.Ranges;
        for (int point = points.Start.Value; point < points.End.Value; point++)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            if (isPlaced[point])
            {
                continue;
            }

            ranges.Clear();
            for (int k = 0; k < partners.Length && ranges.Count < ranges.Capacity; k++)
            {
                int link = problem.Links.Between(point, partners[k]);
                if (link >= 0)
                {
                    var measurement = Measurement.Of(problem.Links, link, partners[k], whole.Noise.Scale);
                    ranges.Add(measurement, whole.Points.Bias(point));
                }
            }

            if (2 * ranges.Count >= ranges.Capacity)
            {
                ReadOnlySpan<double> place = locator.Locate(guess: [], new SeededRandom(run.Seed), out double cost);
                whole.Points.SetPosition(point, place);
                double agreeingShare = 1 - (cost / ranges.Count);
                isPlaced[point] = agreeingShare > whole.InlierShare / 2;
            }
        }
    }

    /// <summary>
    /// Uses every placed point. A second pass gives the first of the rest the benefit of the later ones.
    /// </summary>
    private static void LocateRest(Problem problem, Hypothesis whole, bool[] isPlaced, RunContext run)
    {
        RobustLocator locator = Relocation.LocatorFor(problem, whole);
        int[] rest =
        [
            .. Enumerable
                .Range(0, isPlaced.Length)
                .Where(point => !isPlaced[point] && problem.Roles.IsDetermined(point)),
        ];
        foreach (int point in rest.Concat(rest).Concat(problem.Roles.Underdetermined))
        {
            run.Cancellation.ThrowIfCancellationRequested();
            locator.Ranges.Load(problem.Links, point, isPlaced);
            double[] guess = whole.Points.Position(point)[..locator.Ranges.Axes];
            whole.Points.SetPosition(point, locator.Locate(guess, new SeededRandom(run.Seed), out _));
            isPlaced[point] = true;
        }
    }
}
