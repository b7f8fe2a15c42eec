using TriangleMds.Locating;
using TriangleMds.Model;

namespace TriangleMds.Search;

/// <summary>The order in which an <see cref="IncrementalStart"/> places its points.</summary>
/// <remarks>
/// Points with enough placed neighbours go first in, first out, which keeps the placed part compact. Always taking the
/// best-connected point would grow long arms along the dense places, whose errors add up apart and do not match where
/// the arms meet.
/// </remarks>
internal sealed class Frontier(Links links, int axes)
{
    private readonly int[] _placedNeighbours = new int[links.PointCount];
    private readonly Queue<int> _ready = new();
    private readonly PriorityQueue<int, int> _waiting = new();
    private readonly PriorityQueue<int, int> _postponed = new();

    public bool[] IsPlaced { get; } = new bool[links.PointCount];

    public int PlacedCount { get; private set; }

    public void MarkPlaced(int point)
    {
        IsPlaced[point] = true;
        PlacedCount++;
        for (int k = 0; k < links.Layout.Degree(point); k++)
        {
            (int neighbour, int link) = links.Layout.Neighbour(point, k);
            if (!IsPlaced[neighbour] && links.IsKnown(link))
            {
                _placedNeighbours[neighbour]++;
                Enqueue(neighbour);
            }
        }
    }

    /// <summary>The point comes up again with its next placed neighbour, or else at the end.</summary>
    public void Postpone(int point) => _postponed.Enqueue(point, -_placedNeighbours[point]);

    /// <summary>The next point to place, and whether this is its last turn. False once none is left.</summary>
    public bool TryNext(out int point, out bool isLastTurn)
    {
        isLastTurn = false;
        while (_ready.TryDequeue(out point))
        {
            if (!IsPlaced[point])
            {
                return true;
            }
        }

        // A point is queued again with each new neighbour, and only its newest entry counts.
        while (_waiting.TryDequeue(out point, out int priority))
        {
            if (!IsPlaced[point] && -priority == _placedNeighbours[point])
            {
                return true;
            }
        }

        isLastTurn = true;
        while (_postponed.TryDequeue(out point, out _))
        {
            if (!IsPlaced[point])
            {
                return true;
            }
        }

        return false;
    }

    private void Enqueue(int point)
    {
        int enough = Math.Max(FlipAmbiguity.SafeInliersPerAxis * axes, links.Layout.Degree(point) / 4);
        if (_placedNeighbours[point] == enough)
        {
            _ready.Enqueue(point);
        }
        else
        {
            _waiting.Enqueue(point, -_placedNeighbours[point]);
        }
    }
}
