using MathNet.Numerics;
using TriangleMds.Model;

namespace TriangleMds.Search;

/// <summary>Sees where a network's map is torn, by the links that it rejects there.</summary>
/// <remarks>
/// Along a crack or a fold each point loses only a link or two, which is no more than outliers take. So the count is of
/// a point and its neighbours together: a scan statistic.
/// </remarks>
internal static class Tears
{
    // About half of the links of a neighbourhood have both ends in it, and are counted twice.
    private const double CountsPerLink = 1.5;

    // Less than one link of a usual node.
    private const double MinExcessShare = 0.05;

    /// <summary>With Bonferroni's correction for the number of points.</summary>
    public static bool Exist(Problem problem, Support support) =>
        Around(problem, support, Support.FalseAlarmRate / problem.PointCount).Length > 0;

    /// <summary>The points around which chance would reject so many links less often than the given rate.</summary>
    public static int[] Around(Problem problem, Support support, double falseAlarmRate)
    {
        double share = support.RejectedShare;
        bool IsTorn(int point)
        {
            int known = 0;
            int rejected = 0;
            foreach (int near in FreeNeighbourhood(problem, point))
            {
                known += support.Known[near];
                rejected += support.Rejected[near];
            }

            // The binomial tail.
            double successes = rejected / CountsPerLink;
            double failures = (known - rejected) / CountsPerLink;
            return SpecialFunctions.BetaRegularized(successes, failures + 1, share) < falseAlarmRate;
        }

        // Only a point that loses more than is usual can be the middle of a tear.
        double minShare = share + MinExcessShare;
        int[] joint = problem.IsNetwork ? problem.Roles.All(PointRole.Joint) : [];
        return [.. joint.Where(point => support.RejectedShareOf(point) > minShare && IsTorn(point))];
    }

    private static IEnumerable<int> FreeNeighbourhood(Problem problem, int point) =>
        problem.Links.Neighbours(point).Append(point).Where(near => !problem.Frame.IsFixed(near));
}
