using MathNet.Numerics.LinearAlgebra;
using TriangleMds.Distances;
using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Solving;

namespace TriangleMds.Search;

/// <summary>
/// A start for an anchored map: a free map of the axes that can move, which is then aligned with the anchors.
/// </summary>
/// <remarks>The true distances between the anchors are put in as links, and hold the free map together.</remarks>
internal static class AnchoredStart
{
    // Links from each anchor to this many others hold them all rigid, without a link for every two of thousands.
    private const int MaxLinksPerAnchor = 32;

    /// <summary>From the robust search of the free map.</summary>
    public static Configuration Robust(Problem problem, TmdsOptions options, RunContext run)
    {
        var free = Problem.From(FreeLinks(problem, rejected: null, run), Frame.Free, problem.FreeAxes, run);
        SearchResult found = new MapSearch(free, options, run).Run();
        return Align(Extension.ToAllPoints(free, found, found.Best, run).Points, problem);
    }

    /// <summary>From least squares on the links that were not rejected.</summary>
    public static Configuration LeastSquares(Problem problem, bool[]? rejected, RunContext run)
    {
        var free = StressProblem.Of(FreeLinks(problem, rejected, run), Frame.Free);
        Configuration? start = free.IsComplete ? null : UnfoldedStart.Find(free, problem.FreeAxes, run);
        Solution solution = new Solver(free, problem.FreeAxes, new SmacofOptions(), run).Solve(start);
        return Align(solution.Points, problem);
    }

    /// <summary>
    /// The lengths within the free axes, with the anchors' true distances in place of any measured ones.
    /// </summary>
    private static Links FreeLinks(Problem problem, bool[]? rejected, RunContext run)
    {
        Frame frame = problem.Frame;
        Configuration known = problem.NewMap();
        double[] lengths = (StressProblem.Of(problem.Links, frame) with { Excluded = rejected }).LengthsOnly().Targets;
        double HorizontalLength(int i, int j, int link)
        {
            double rise = frame.Height is null ? 0 : known[i, problem.FreeAxes] - known[j, problem.FreeAxes];
            double horizontal =
                rise == 0 ? lengths[link] : Math.Sqrt(Math.Max(0, (lengths[link] * lengths[link]) - (rise * rise)));
            return frame.IsFixed(i) && frame.IsFixed(j) ? double.NaN : horizontal;
        }

        double[] values = problem.Links.Select(HorizontalLength, run).Values;
        IEnumerable<MeasuredPair> surveyed = BetweenAnchors(problem, known.WithDimensions(problem.FreeAxes));
        if (problem.Layout.IsDense)
        {
            foreach (MeasuredPair pair in surveyed)
            {
                values[problem.Layout.DenseSlot(pair.I, pair.J)] = pair.Distance;
            }

            return problem.Links.Derive(problem.Layout, values);
        }

        var names = new PointNames(null, problem.PointCount);
        var measured = new DistanceMatrix(problem.Layout, values, weights: null, names, warnings: []);
        MeasuredPair[] pairs = [.. surveyed, .. measured.Pairs];
        DistanceMatrix arranged = PairListReader.Arrange(pairs, problem.PointCount, names, [], run.Cancellation);
        return problem.Links.Derive(arranged.Layout, arranged.Values);
    }

    private static IEnumerable<MeasuredPair> BetweenAnchors(Problem problem, Configuration known)
    {
        int[] anchors = problem.Roles.All(PointRole.Fixed);
        return from first in Enumerable.Range(0, Math.Min(anchors.Length, MaxLinksPerAnchor))
            from second in anchors.Skip(first + 1)
            select new MeasuredPair(anchors[first], second, known.Distance(anchors[first], second));
    }

    /// <summary>Moves a free map onto the anchors, and puts each anchor exactly in its place.</summary>
    private static Configuration Align(Configuration free, Problem problem)
    {
        Configuration map = problem.NewMap();
        int[] anchors = problem.Roles.All(PointRole.Fixed);
        Matrix<double> found = free.Among(anchors).AsReadOnlyMatrix();
        Matrix<double> surveyed = map.WithDimensions(free.Dimensions).Among(anchors).AsReadOnlyMatrix();
        Matrix<double> moved = RigidMotion.Between(found, surveyed).Apply(free.AsReadOnlyMatrix());
        foreach (int point in Enumerable.Range(0, map.Count).Where(point => !problem.Frame.IsFixed(point)))
        {
            for (int axis = 0; axis < free.Dimensions; axis++)
            {
                map[point, axis] = moved[point, axis];
            }
        }

        return map;
    }
}
