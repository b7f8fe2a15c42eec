using System.Runtime.CompilerServices;
using TriangleMds.Distances;
using TriangleMds.Numerics;
using TriangleMds.Triangles;

namespace TriangleMds.Model;

/// <summary>
/// Tallies the triangles of any link: with a panel of third points in a table, or with common neighbours in a network.
/// </summary>
/// <remarks>Safe to share between threads.</remarks>
internal sealed class TriangleWalk
{
    /// <summary>Enough third points to measure the share of a link's triangles that do something.</summary>
    public const int ThirdsForShare = 64;

    /// <summary>Enough links to measure a share of a tenth among them, or among their triangles.</summary>
    public const int LinksForShare = 400;

    /// <summary>
    /// An error that none of this many triangles shows is too small to bend a map that does not fit anyway.
    /// </summary>
    public const int ThirdsForProof = 320;

    private readonly Links _links;
    private readonly TriangleRule _rule;
    private readonly Func<Link, Side> _toSide;
    private readonly int _maxThirds;

    // Each point's side to each point of the panel, or null in a network.
    private readonly Side[][]? _panelSides;

    /// <param name="problem">The links.</param>
    /// <param name="rule">When a triangle is broken.</param>
    /// <param name="maxThirds">The most triangles for each link.</param>
    /// <param name="toSide">What to take a measured length for.</param>
    /// <param name="run">The call's threads and cancellation.</param>
    public TriangleWalk(Problem problem, TriangleRule rule, int maxThirds, Func<Link, Side> toSide, RunContext run)
    {
        _links = problem.Links;
        _rule = rule;
        _toSide = toSide;
        _maxThirds = maxThirds;
        _panelSides = problem.IsNetwork && problem.Layout.Hubs.Length == 0 ? null : PanelSides(problem, run);
    }

    /// <summary>A walk over the values themselves, without the rejected links.</summary>
    public static TriangleWalk OverKept(
        Problem problem,
        bool[]? rejected,
        TriangleRule rule,
        int maxThirds,
        RunContext run
    ) =>
        new(
            problem,
            rule,
            maxThirds,
            link => rejected?[link.Slot] == true ? Side.Missing : new Side(problem.Links.Values[link.Slot]),
            run
        );

    /// <summary>Enough of some links to measure a share among them.</summary>
    public static IEnumerable<Link> Some(Link[] links) =>
        links.Where((_, k) => k % (1 + (links.Length / LinksForShare)) == 0);

    /// <summary>The share of some links' triangles that are broken, or null if they have none.</summary>
    public double? BrokenShare(Link[] links)
    {
        TriangleTally[] tallies = [.. Some(links).Select(link => Tally(link.I, link.J, _toSide(link)))];
        double tested = tallies.Sum(tally => tally.Tested);
        return tested == 0 ? null : tallies.Sum(tally => tally.Broken) / tested;
    }

    /// <summary>The triangles of a side between two points.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TriangleTally Tally(int i, int j, Side side)
    {
        var tally = new TriangleTally(side, _rule, 2 * _links.Resolution.Slack(side.Value));
        if (_panelSides is null)
        {
            AddCommonNeighbours(i, j, ref tally);
            return tally;
        }

        Side[] fromI = _panelSides[i];
        Side[] fromJ = _panelSides[j];
        for (int k = 0; k < fromI.Length; k++)
        {
            tally.Add(fromI[k], fromJ[k]);
        }

        return tally;
    }

    private Side[][] PanelSides(Problem problem, RunContext run)
    {
        int[] panel = Statistics.EvenlySpaced(problem.RepresentativeOrder(run), _maxThirds);
        var sides = new Side[_links.PointCount][];
        _links.Layout.ForEachShare(
            sides.Length,
            run,
            [MethodImpl(MethodImplOptions.AggressiveOptimization)]
            (first, end) =>
            {
                for (int point = first; point < end; point++)
                {
                    run.Cancellation.ThrowIfCancellationRequested();
                    sides[point] = new Side[panel.Length];
                    for (int k = 0; k < panel.Length; k++)
                    {
                        sides[point][k] = SideOf(point, panel[k], _links.Between(point, panel[k]));
                    }
                }
            }
        );
        return sides;
    }

    private void AddCommonNeighbours(int i, int j, ref TriangleTally tally)
    {
        PairLayout layout = _links.Layout;
        (int fewer, int more) = layout.Degree(i) <= layout.Degree(j) ? (i, j) : (j, i);
        for (int k = 0; k < layout.Degree(fewer) && tally.Tested < _maxThirds; k++)
        {
            (int third, int link) = layout.Neighbour(fewer, k);
            int closing = _links.Between(more, third);
            if (closing >= 0)
            {
                tally.Add(SideOf(fewer, third, link), SideOf(more, third, closing));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Side SideOf(int i, int j, int link) =>
        link >= 0 && _links.IsLength(link) ? _toSide(new Link(i, j, link)) : Side.Missing;
}
