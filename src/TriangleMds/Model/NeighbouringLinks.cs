using System.Runtime.CompilerServices;
using TriangleMds.Distances;
using TriangleMds.Numerics;

namespace TriangleMds.Model;

/// <summary>
/// Finds the link that differs least from a given one: it keeps one end, and moves the other the shortest way.
/// </summary>
/// <param name="problem">The links. The work grows with the number that each point has.</param>
/// <param name="points">The map.</param>
/// <param name="isLeftOut">A mark for each link that may not be chosen, or null for none.</param>
internal sealed class NeighbouringLinks(Problem problem, Configuration points, bool[]? isLeftOut)
{
    private readonly Neighbour[][]? _nearest = problem.Layout.IsDense ? NearestInMap(problem.Layout, points) : null;

    public Configuration Points => points;

    /// <summary>The neighbour by a move of either end. Null if there is none, or the link is left out itself.</summary>
    public Link? Of(Link link)
    {
        if (isLeftOut?[link.Slot] == true)
        {
            return null;
        }

        (Link? movingI, double moveOfI) = Moving(link.I, link.J, link.Slot);
        (Link? movingJ, double moveOfJ) = Moving(link.J, link.I, link.Slot);
        return moveOfI < moveOfJ ? movingI : movingJ;
    }

    /// <summary>The neighbour by a move of one end, and the length of that move.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (Link? Link, double Move) Moving(int moved, int kept, int slot)
    {
        // In a table it is nearly always to one of the few nearest points, which spares a walk over all links.
        foreach ((int other, double move) in _nearest?[moved] ?? [])
        {
            int next = problem.Links.Between(kept, other);
            if (next >= 0 && IsUsable(new Link(kept, other, next), slot))
            {
                return (new Link(kept, other, next), move);
            }
        }

        Link? nearest = null;
        double shortestMove = double.PositiveInfinity;
        for (int k = 0, degree = problem.Layout.Degree(kept); k < degree; k++)
        {
            (int other, int next) = problem.Layout.Neighbour(kept, k);
            double move = points.Distance(moved, other);
            if (move < shortestMove && other != moved && IsUsable(new Link(kept, other, next), slot))
            {
                nearest = new Link(kept, other, next);
                shortestMove = move;
            }
        }

        return (nearest, shortestMove);
    }

    private static Neighbour[][] NearestInMap(PairLayout layout, Configuration points)
    {
        var run = new RunContext(maxThreads: 1);
        double[] lengths = new double[layout.PairCount];
        Predictions.ForEach(layout, points.WithBias(hasBias: false), run, (_, _, first, predicted) =>
            predicted.CopyTo(lengths.AsSpan(first))
        );
        return NearestNeighbours.Of(layout, lengths, count: 4, run);
    }

    /// <summary>The duplicates of a point have its values, which says nothing of the errors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsUsable(Link next, int slot) =>
        isLeftOut?[next.Slot] != true
        && problem.IsInformative(next.I, next.J, next.Slot)
        && !problem.Links.IsBound(next.Slot)
        && problem.Links.Values[next.Slot] != problem.Links.Values[slot];
}
