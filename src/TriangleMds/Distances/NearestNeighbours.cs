using System.Runtime.CompilerServices;
using TriangleMds.Numerics;

namespace TriangleMds.Distances;

/// <summary>A point, and its value to the point whose neighbour it is.</summary>
internal readonly record struct Neighbour(int Point, double Value);

/// <summary>Each point's nearest others, by the values alone.</summary>
internal static class NearestNeighbours
{
    /// <summary>For each point up to <paramref name="count"/> others, nearest first. NaN is no value.</summary>
    public static Neighbour[][] Of(PairLayout layout, double[] values, int count, RunContext run)
    {
        var all = new Neighbour[layout.PointCount][];
        layout.ForEachShare(all.Length, run, (first, end) =>
        {
            for (int point = first; point < end; point++)
            {
                run.Cancellation.ThrowIfCancellationRequested();
                all[point] = OfPoint(layout, values, point, count);
            }
        });
        return all;
    }

    /// <summary>Insertion into a short sorted list, which most values do not reach.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Neighbour[] OfPoint(PairLayout layout, double[] values, int point, int count)
    {
        var nearest = new Neighbour[count];
        int found = 0;
        double farthest = double.PositiveInfinity;
        for (int k = 0, degree = layout.Degree(point); k < degree; k++)
        {
            (int other, int slot) = layout.Neighbour(point, k);
            if (!(values[slot] < farthest))
            {
                continue;
            }

            found = Math.Min(found + 1, count);
            int place = found - 1;
            for (; place > 0 && nearest[place - 1].Value > values[slot]; place--)
            {
                nearest[place] = nearest[place - 1];
            }

            nearest[place] = new Neighbour(other, values[slot]);
            farthest = found == count ? nearest[^1].Value : farthest;
        }

        return found == count ? nearest : nearest[..found];
    }
}
