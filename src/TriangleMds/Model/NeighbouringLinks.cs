using System.Runtime.CompilerServices;

namespace TriangleMds.Model;

/// <summary>
/// Finds the link that differs least from a given one: it keeps one end, and moves the other the shortest way.
/// </summary>
/// <param name="problem">The links. The work grows with the number that each point has.</param>
/// <param name="points">The map.</param>
/// <param name="isLeftOut">A mark for each link that may not be chosen, or null for none.</param>
internal sealed class NeighbouringLinks(Problem problem, Configuration points, bool[]? isLeftOut)
{
    /// <summary>The neighbour by a move of either end, if there is any.</summary>
    public Link? Of(Link link)
    {
        (Link? movingI, double moveOfI) = Moving(link.I, link.J, link.Slot);
        (Link? movingJ, double moveOfJ) = Moving(link.J, link.I, link.Slot);
        return moveOfI < moveOfJ ? movingI : movingJ;
    }

    /// <summary>The neighbour by a move of one end, and the length of that move.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (Link? Link, double Move) Moving(int moved, int kept, int slot)
    {
        Links links = problem.Links;
        Link? nearest = null;
        double shortestMove = double.PositiveInfinity;
        for (int k = 0, degree = links.Layout.Degree(kept); k < degree; k++)
        {
            (int other, int next) = links.Layout.Neighbour(kept, k);
            double move = points.Distance(moved, other);
            if (move >= shortestMove || other == moved || isLeftOut?[next] == true)
            {
                continue;
            }

            // The duplicates of a point have its values, which says nothing of the errors.
            if (
                problem.IsInformative(kept, other, next)
                && !links.IsBound(next)
                && links.Values[next] != links.Values[slot]
            )
            {
                nearest = new Link(kept, other, next);
                shortestMove = move;
            }
        }

        return (nearest, shortestMove);
    }
}
