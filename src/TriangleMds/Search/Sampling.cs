using TriangleMds.Locating;
using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Search;

/// <summary>
/// Parts of a problem to work on, so that the cost of a stage does not grow with the size of the whole.
/// </summary>
/// <remarks>No sample holds an underdetermined point.</remarks>
internal static class Sampling
{
    /// <summary>Enough to tell the families of errors apart wherever that matters to the map.</summary>
    public const int LinksToChooseDistribution = 1800;

    // So many links give a parameter of the noise to about 1%, and an anchor's bias to a twentieth of the noise.
    private const int LeafLinksToEstimate = 6000;
    private const int LeafLinksPerBias = 400;

    // A pilot of this many points an axis takes about a millisecond.
    private const int PilotPointsPerAxis = 20;

    /// <summary>The size of the sample that is tried first. It is no smaller on a line than in the plane.</summary>
    public static int PilotPoints(int dimensions) => PilotPointsPerAxis * Math.Max(2, dimensions);

    /// <summary>All the points that the links determine.</summary>
    public static Subproblem Determined(Problem problem, RunContext run) =>
        problem.Roles.Underdetermined.Length == 0
            ? Subproblem.Whole(problem)
            : problem.Among(Where(problem, problem.Roles.IsDetermined), run);

    /// <summary>So many evenly spaced points of the order, or null if most of their pairs are missing.</summary>
    public static Subproblem? EvenlySpaced(Problem problem, int[] order, int count, RunContext run)
    {
        Subproblem sample = problem.Among(Statistics.EvenlySpaced(order, count), run);
        return sample.Problem.IsNetwork ? null : sample;
    }

    /// <summary>
    /// The same, or all determined points of a network, since a sample of it would not hold together.
    /// </summary>
    public static Subproblem OfPoints(Problem problem, int[] order, int count, RunContext run) =>
        EvenlySpaced(problem, order, count, run) ?? problem.Among(Where(problem, problem.Roles.IsDetermined), run);

    /// <summary>About so many links: among points that stand for all, or else in patches of the network.</summary>
    public static Subproblem OfLinks(Problem problem, int links, RunContext run)
    {
        Subproblem? even = problem.Frame.HasAnchors
            ? null
            : EvenlySpaced(problem, problem.RepresentativeOrder(run), (int)Math.Sqrt(2.0 * links), run);
        return even ?? problem.Among(Patches(problem, links, first: []), run);
    }

    /// <summary>About so many links, in a patch that begins with an anchor's partners.</summary>
    public static Subproblem AroundAnchor(Problem problem, int anchor, int links, RunContext run) =>
        problem.Among(Patches(problem, links, Shuffled([.. problem.Links.Neighbours(anchor)])), run);

    /// <summary>All joint points, and enough leaves to propose a noise model.</summary>
    public static Subproblem ForSearch(Problem problem, RunContext run) =>
        problem.Among(WithFewerLeaves(problem, LinksToChooseDistribution, linksPerAnchor: 0), run);

    /// <summary>
    /// The whole problem, less the leaves that could add nothing to the noise model or to any anchor's bias.
    /// </summary>
    public static Subproblem ForEstimation(Problem problem, RunContext run)
    {
        if (!problem.Roles.Any(PointRole.Leaf))
        {
            return Subproblem.Whole(problem);
        }

        int linksPerAnchor = problem.Frame.Bias == BiasKind.PerPoint ? LeafLinksPerBias : 0;
        return problem.Among(WithFewerLeaves(problem, LeafLinksToEstimate, linksPerAnchor), run);
    }

    private static int[] Where(Problem problem, Func<int, bool> isTaken) =>
        [.. Enumerable.Range(0, problem.PointCount).Where(isTaken)];

    private static int[] Shuffled(int[] points)
    {
        new SeededRandom(0).ShuffleFront(points, points.Length);
        return points;
    }

    /// <summary>Takes random leaves while there is room for their links, in all or at one of their anchors.</summary>
    private static int[] WithFewerLeaves(Problem problem, int links, int linksPerAnchor)
    {
        bool[] isTaken =
        [
            .. Enumerable.Range(0, problem.PointCount).Select(point => problem.Roles[point] == PointRole.Joint),
        ];
        int[] linksTaken = new int[problem.PointCount];
        int total = 0;

        // Sorted by their values first, so that the choice does not depend on how they are numbered.
        int[] leaves = problem.Roles.All(PointRole.Leaf);
        double SumOfValues(int leaf) => Measurement.AllOf(problem, leaf, scale: default).Sum(range => range.Value);
        Array.Sort(Array.ConvertAll(leaves, SumOfValues), leaves);

        bool IsNeededByAnchor(int leaf) =>
            linksPerAnchor > 0 && AnchorsOf(problem, leaf).Any(anchor => linksTaken[anchor] < linksPerAnchor);
        foreach (int leaf in Shuffled(leaves))
        {
            isTaken[leaf] = total < links || IsNeededByAnchor(leaf);
            if (!isTaken[leaf])
            {
                continue;
            }

            foreach (int anchor in AnchorsOf(problem, leaf))
            {
                linksTaken[anchor]++;
                total++;
            }
        }

        return Where(problem, point => isTaken[point] || problem.Frame.IsFixed(point));
    }

    private static IEnumerable<int> AnchorsOf(Problem problem, int leaf) =>
        problem.Links.Of(leaf).Select(next => next.Point).Where(problem.Frame.IsFixed);

    /// <summary>Breadth-first walks from random free points, which take along the anchors that they meet.</summary>
    private static int[] Patches(Problem problem, int links, int[] first)
    {
        bool IsFree(int point) => problem.Roles[point] is PointRole.Joint or PointRole.Leaf;

        Queue<int> seeds = new(Shuffled(Where(problem, IsFree)));
        Queue<int> frontier = new(first.Where(IsFree));
        HashSet<int> taken = [];
        bool[] isQueued = new bool[problem.PointCount];
        while (links > 0 && (frontier.TryDequeue(out int point) || seeds.TryDequeue(out point)))
        {
            if (!taken.Add(point))
            {
                continue;
            }

            foreach ((int partner, _) in problem.Links.Of(point))
            {
                if (problem.Frame.IsFixed(partner))
                {
                    taken.Add(partner);
                }
                else if (IsFree(partner) && !isQueued[partner])
                {
                    isQueued[partner] = true;
                    frontier.Enqueue(partner);
                }

                links -= taken.Contains(partner) ? 1 : 0;
            }
        }

        return taken.Count > 0 ? [.. taken.Order()] : Where(problem, problem.Frame.IsFixed);
    }
}
