using System.Diagnostics;
using System.Runtime.CompilerServices;
using TriangleMds.Distances;
using TriangleMds.Numerics;

namespace TriangleMds.Model;

/// <summary>The <see cref="PointRole"/> of each point.</summary>
internal sealed class Roles
{
    private readonly PointRole[] _roles;

    private Roles(PointRole[] roles, int[] underdetermined, int underdeterminedLinks)
    {
        UnderdeterminedLinks = underdeterminedLinks;
        _roles = roles;
        Underdetermined = underdetermined;
    }

    /// <summary>In an order in which each has a link to a determined point or to one before it.</summary>
    public int[] Underdetermined { get; }

    /// <summary>The number of links that those points have.</summary>
    public int UnderdeterminedLinks { get; }

    public PointRole this[int point] => _roles[point];

    /// <summary>
    /// Peels off the underdetermined points, as for a k-core, and sorts the rest by their neighbours.
    /// </summary>
    public static Roles Assign(Links links, Frame frame, int axes, RunContext run)
    {
        var roles = new PointRole[links.PointCount];
        for (int point = 0; point < roles.Length; point++)
        {
            roles[point] = frame.IsFixed(point) ? PointRole.Fixed : PointRole.Joint;
        }

        List<int> peeled = Peel(links, roles, axes, minLeft: frame.HasAnchors ? 0 : axes + 1);
        peeled.Reverse();
        RestoreBridges(links, roles, peeled, run);
        for (int point = 0; frame.HasAnchors && point < roles.Length; point++)
        {
            if (roles[point] == PointRole.Joint && !HasFreeNeighbour(links, roles, point))
            {
                roles[point] = PointRole.Leaf;
            }
        }

        int[] underdetermined = [.. peeled.Where(point => roles[point] == PointRole.Underdetermined)];
        int underdeterminedLinks = underdetermined.SelectMany(links.Of).DistinctBy(next => next.Link).Count();
        return new Roles(roles, underdetermined, underdeterminedLinks);
    }

    /// <summary>For a part of a problem whose points are all known to be determined.</summary>
    public static Roles FixedOrJoint(bool[] isFixed) =>
        new(Array.ConvertAll(isFixed, mark => mark ? PointRole.Fixed : PointRole.Joint), [], 0);

    public bool Any(PointRole role) => Array.IndexOf(_roles, role) >= 0;

    public int Count(PointRole role) => _roles.Count(other => other == role);

    /// <summary>Whether a link ties a leaf to an anchor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsLeafLink(int i, int j) =>
        (_roles[i], _roles[j]) is (PointRole.Leaf, PointRole.Fixed) or (PointRole.Fixed, PointRole.Leaf);

    public int[] All(PointRole role) => [.. Enumerable.Range(0, _roles.Length).Where(point => _roles[point] == role)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsDetermined(int point) => _roles[point] != PointRole.Underdetermined;

    /// <summary>The roles of some determined points, numbered in the order given.</summary>
    public Roles Among(int[] points)
    {
        Debug.Assert(Array.TrueForAll(points, IsDetermined), "A sample takes no underdetermined point.");
        return new Roles(Array.ConvertAll(points, point => _roles[point]), [], 0);
    }

    /// <summary>
    /// A free map keeps its last simplex, which is rigid though each corner has only as many links as axes.
    /// </summary>
    private static List<int> Peel(Links links, PointRole[] roles, int axes, int minLeft)
    {
        int[] degrees = [.. links.Degrees];

        // The fewest links go first, so that a tail is gone before the simplex that it hangs on is touched.
        PriorityQueue<int, (int Degree, int Point)> weak = new(
            from point in Enumerable.Range(0, roles.Length)
            where degrees[point] <= axes
            select (point, (degrees[point], point))
        );
        List<int> peeled = [];
        while (roles.Length - peeled.Count > minLeft && weak.TryDequeue(out int point, out _))
        {
            if (roles[point] != PointRole.Joint)
            {
                continue;
            }

            roles[point] = PointRole.Underdetermined;
            peeled.Add(point);
            foreach ((int neighbour, _) in links.Of(point))
            {
                degrees[neighbour]--;
                if (degrees[neighbour] <= axes)
                {
                    weak.Enqueue(neighbour, (degrees[neighbour], neighbour));
                }
            }
        }

        return peeled;
    }

    /// <summary>
    /// Takes back the chains of peeled points without which the others would fall into separate parts.
    /// </summary>
    private static void RestoreBridges(Links links, PointRole[] roles, List<int> peeled, RunContext run)
    {
        if (peeled.Count == 0)
        {
            return;
        }

        Components parts = PartsOfCore(links, roles, run);
        bool[] isAttached = Array.ConvertAll(roles, role => role != PointRole.Underdetermined);
        var attachedTo = new Dictionary<int, int[]>();
        foreach (int point in peeled)
        {
            attachedTo[point] = [.. links.Of(point).Select(next => next.Point).Where(other => isAttached[other])];
            isAttached[point] = true;
            bool isBridge = attachedTo[point].DistinctBy(parts.Root).Count() > 1;
            foreach (int neighbour in attachedTo[point])
            {
                parts.Join(point, neighbour);
            }

            Stack<int> restored = new(isBridge ? [point] : []);
            while (restored.TryPop(out int next))
            {
                if (roles[next] == PointRole.Underdetermined)
                {
                    roles[next] = PointRole.Joint;
                    Array.ForEach(attachedTo[next], restored.Push);
                }
            }
        }
    }

    private static Components PartsOfCore(Links links, PointRole[] roles, RunContext run)
    {
        int[] anchors = [.. Enumerable.Range(0, roles.Length).Where(point => roles[point] == PointRole.Fixed)];
        bool[] peeledLinks = new bool[links.Values.Length];
        for (int point = 0; point < roles.Length; point++)
        {
            if (roles[point] != PointRole.Underdetermined)
            {
                continue;
            }

            foreach ((_, int link) in links.Of(point))
            {
                peeledLinks[link] = true;
            }
        }

        return Components.Of(links.Layout, links.Values, peeledLinks, anchors, run.Cancellation);
    }

    private static bool HasFreeNeighbour(Links links, PointRole[] roles, int point)
    {
        for (int k = 0; k < links.Layout.Degree(point); k++)
        {
            (int neighbour, int link) = links.Layout.Neighbour(point, k);
            if (roles[neighbour] == PointRole.Joint && links.IsKnown(link))
            {
                return true;
            }
        }

        return false;
    }
}
