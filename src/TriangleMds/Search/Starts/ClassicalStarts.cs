using TriangleMds.Distances;
using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Solving;
using TriangleMds.Triangles;

namespace TriangleMds.Search;

/// <summary>Classical scaling as a start, guarded against the outliers that would ruin it.</summary>
internal static class ClassicalStarts
{
    // In median values. The square of a longer one would drown all axes but its own in rounding errors.
    private const double MaxValue = 1e4;

    /// <summary>
    /// The paper's filter gives the better start while outliers are few, and no filter does above about half.
    /// </summary>
    public static IEnumerable<Configuration> All(Problem problem, TmdsOptions options, RunContext run)
    {
        StressProblem capped = CapWildValues(problem, run);
        TriangleFilter? filter = PaperFilter(problem, options, run);
        StressProblem filtered = capped with { Excluded = filter?.Threshold is null ? null : filter.Marks() };
        yield return ClassicalStart.Find(filtered, problem.Dimensions, run);
        if (filtered.Excluded is not null)
        {
            yield return ClassicalStart.Find(capped, problem.Dimensions, run);
        }
    }

    /// <summary>The same without the paper's filter.</summary>
    public static IEnumerable<Configuration> Unfiltered(Problem problem, RunContext run) =>
        All(problem, new TmdsOptions { Method = TmdsMethod.Plain }, run);

    /// <summary>
    /// Caps each value at the sum of its ends' median values. More than half of the points lie within each median, so
    /// some point lies within both, and by the triangle inequality no true distance passes the cap.
    /// </summary>
    public static StressProblem CapWildValues(Problem problem, RunContext run)
    {
        StressProblem lengths = StressProblem.Of(problem.Links, problem.Frame).LengthsOnly();
        var links = new Links(lengths.Layout, lengths.Targets);
        double[] medians = new double[problem.PointCount];
        links.Layout.ForEachRow(run, (_, point) => medians[point] = MedianValue(links, point));
        double Cap(int i, int j) => Math.Min(medians[i] + medians[j], MaxValue);
        Links capped = links.Select((i, j, link) => Math.Min(links.Values[link], Cap(i, j)), run);
        return lengths with { Targets = capped.Values, Weights = null };
    }

    /// <summary>The paper's filter of the lengths, or null if the options count no triangles.</summary>
    public static TriangleFilter? PaperFilter(Problem problem, TmdsOptions options, RunContext run)
    {
        if (!options.CountsTriangles)
        {
            return null;
        }

        double[] lengths = StressProblem.Of(problem.Links, problem.Frame).LengthsOnly().Targets;
        var distances = new DistanceMatrix(problem.Layout, lengths, null, new PointNames(null, problem.PointCount), []);
        return TriangleFilter.Of(distances, options, run);
    }

    private static double MedianValue(Links links, int point) =>
        Statistics.RoughMedian(
            links.Layout.Degree(point),
            k => links.Values[links.Layout.Neighbour(point, k).Pair],
            otherwise: 1
        );
}
