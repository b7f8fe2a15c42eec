using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TriangleMds.Distances;
using TriangleMds.Numerics;

namespace TriangleMds.Model;

/// <summary>Copies out the links among some of the points.</summary>
internal static class LinkSubset
{
    /// <summary>The points are numbered in the order given. The layout follows from the links alone.</summary>
    /// <returns>The links, and the slot that each was copied from, or -1.</returns>
    public static (Links Links, int[] Sources) Among(this Links links, int[] points, RunContext run)
    {
        int[] ranks = new int[links.PointCount];
        for (int rank = 0; rank < points.Length; rank++)
        {
            ranks[points[rank]] = rank;
        }

        int[] rowStarts = new int[points.Length + 1];
        List<(int Partner, int Link)> kept = [];
        for (int rank = 0; rank < points.Length; rank++)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            AddRow(links, points, ranks, rank, kept);
            rowStarts[rank + 1] = kept.Count;
        }

        // A pair with both bounds takes two slots, which only a sparse layout has.
        bool hasIntervals = links.Sides is not null && !links.Layout.IsDense;
        if (hasIntervals || !PairLayout.IsBetterDense(points.Length, kept.Count))
        {
            int[] partners = [.. kept.Select(entry => entry.Partner)];
            int[] slots = [.. kept.Select(entry => entry.Link)];
            return Gather(links, PairLayout.Sparse(rowStarts, partners, run.Cancellation), slots);
        }

        var layout = PairLayout.Dense(points.Length);
        int[] sources = new int[layout.PairCount];
        sources.AsSpan().Fill(-1);
        for (int rank = 0; rank < points.Length; rank++)
        {
            for (int k = rowStarts[rank]; k < rowStarts[rank + 1]; k++)
            {
                sources[layout.DenseSlot(rank, kept[k].Partner)] = kept[k].Link;
            }
        }

        return Gather(links, layout, sources);
    }

    /// <summary>
    /// Adds a point's links to later points, walking whichever is shorter: those points or its own links.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddRow(Links links, int[] points, int[] ranks, int rank, List<(int Partner, int Link)> kept)
    {
        PairLayout layout = links.Layout;
        int point = points[rank];
        if (layout.Degree(point) >= points.Length - rank - 1)
        {
            for (int later = rank + 1; later < points.Length; later++)
            {
                (int first, int count) = layout.Slots(point, points[later]);
                for (int link = first; link < first + count && links.IsKnown(link); link++)
                {
                    kept.Add((later, link));
                }
            }

            return;
        }

        int rowStart = kept.Count;
        for (int k = 0; k < layout.Degree(point); k++)
        {
            (int partner, int link) = layout.Neighbour(point, k);
            if (ranks[partner] > rank && links.IsKnown(link))
            {
                kept.Add((ranks[partner], link));
            }
        }

        CollectionsMarshal.AsSpan(kept)[rowStart..].Sort();
    }

    private static (Links, int[]) Gather(Links links, PairLayout layout, int[] sources)
    {
        Links gathered = links.Derive(layout, Gather(links.Values, sources, double.NaN)) with
        {
            Weights = links.Weights is null ? null : Gather(links.Weights, sources, 0),
            Sides = links.Sides is null ? null : Gather(links.Sides, sources, 0),
            Counts = links.Counts is null ? null : Gather(links.Counts, sources, 1),
        };
        return (gathered, sources);
    }

    private static T[] Gather<T>(T[] from, int[] sources, T absent)
    {
        var gathered = new T[sources.Length];
        for (int k = 0; k < sources.Length; k++)
        {
            gathered[k] = sources[k] < 0 ? absent : from[sources[k]];
        }

        return gathered;
    }
}
