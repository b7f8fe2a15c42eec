using TriangleMds.Locating;
using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Search;

/// <summary>Locates afresh the points that a descent has stranded in a local minimum.</summary>
internal static class Relocation
{
    /// <summary>More ranges than this place a point no better, even among 90% outliers.</summary>
    public const int MaxRanges = 512;

    // In ranges: a move must win most of one, or it only trades one chance agreement for another.
    private const double MinGain = 0.7;

    // A point is stranded if its inlier share is this far below the upper quartile's: in binomial deviations, or
    // outright.
    private const double ShortfallInDeviations = 2.5;
    private const double MaxShortfall = 0.15;

    /// <summary>The points that keep clearly fewer of their links than the well-placed ones do.</summary>
    public static int[] Stranded(Hypothesis hypothesis, Support support)
    {
        IEnumerable<int> points = Enumerable.Range(0, support.Known.Length);

        // A point that is mirrored across a line of most others loses hardly any links, so an exact map tries all that
        // lost one.
        if (hypothesis.IsExact && hypothesis.Dimensions <= 3)
        {
            return [.. points.Where(point => support.Rejected[point] > 0)];
        }

        double InlierShare(int point) => 1 - support.RejectedShareOf(point);
        double usual = Statistics.Quantile([.. points.Select(InlierShare)], 0.75);
        double Allowance(int point) =>
            Math.Min(MaxShortfall, ShortfallInDeviations * Math.Sqrt(usual * (1 - usual) / support.Known[point]));
        return [.. points.Where(point => InlierShare(point) < usual - Allowance(point))];
    }

    /// <summary>
    /// The map with each of the points where more of its links agree, or null if none has such a place.
    /// </summary>
    public static Configuration? Move(Problem problem, Hypothesis hypothesis, int[] points, int round, RunContext run)
    {
        if (points.Length == 0)
        {
            return null;
        }

        Configuration map = hypothesis.Points.Clone();
        RobustLocator locator = LocatorFor(problem, hypothesis with { Points = map });
        bool hasMoved = false;
        foreach (int point in points.Where(point => !problem.Frame.IsFixed(point)))
        {
            run.Cancellation.ThrowIfCancellationRequested();
            locator.Ranges.Load(problem.Links, point);
            double[] position = map.Position(point)[..locator.Ranges.Axes];
            ReadOnlySpan<double> place = locator.Locate(
                position,
                new SeededRandom(run.Seed + round, point),
                out double cost
            );
            if (locator.Cost(position) - cost > MinGain)
            {
                map.SetPosition(point, place);
                hasMoved = true;
            }
        }

        return hasMoved ? map : null;
    }

    public static RobustLocator LocatorFor(Problem problem, Hypothesis hypothesis) =>
        new(hypothesis, problem.Frame, Math.Min(problem.Layout.MaxDegree, MaxRanges));
}
