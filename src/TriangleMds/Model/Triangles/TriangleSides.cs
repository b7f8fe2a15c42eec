using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TriangleMds.Distances;

namespace TriangleMds.Model;

/// <summary>
/// Lays out some figure of the other two sides of a link's triangles, one triangle a lane. NaN marks a missing side.
/// </summary>
/// <remarks>Safe to share between threads.</remarks>
/// <param name="links">The values.</param>
/// <param name="thirds">The third points of every link, or null for the common neighbours of its ends.</param>
/// <param name="figureOf">The figure of a side that is a length, or NaN to leave it out.</param>
/// <param name="maxNeighbours">The most common neighbours to take.</param>
internal sealed class TriangleSides(
    Links links,
    int[]? thirds,
    Func<Link, double> figureOf,
    int maxNeighbours = int.MaxValue
)
{
    // Each point's sides to the thirds, once it is asked for. Threads that race make equal rows.
    private readonly Vector<double>[]?[] _rows = new Vector<double>[thirds is null ? 0 : links.PointCount][];

    public (Vector<double>[] First, Vector<double>[] Second) Of(int i, int j) =>
        thirds is null
            ? ToCommonNeighbours(i, j)
            : (_rows[i] ??= ToThirds(i, thirds), _rows[j] ??= ToThirds(j, thirds));

    private static Vector<double>[] InLanes(ReadOnlySpan<double> figures)
    {
        var lanes = new Vector<double>[(figures.Length + Vector<double>.Count - 1) / Vector<double>.Count];
        Span<double> padded = MemoryMarshal.Cast<Vector<double>, double>(lanes.AsSpan());
        figures.CopyTo(padded);
        padded[figures.Length..].Fill(double.NaN);
        return lanes;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector<double>[] ToThirds(int point, int[] others)
    {
        Span<double> figures = stackalloc double[others.Length];
        for (int k = 0; k < others.Length; k++)
        {
            figures[k] = Figure(point, others[k], links.Between(point, others[k]));
        }

        return InLanes(figures);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (Vector<double>[], Vector<double>[]) ToCommonNeighbours(int i, int j)
    {
        PairLayout layout = links.Layout;
        (int fewer, int more) = layout.Degree(i) <= layout.Degree(j) ? (i, j) : (j, i);
        List<double> first = [];
        List<double> second = [];
        for (int k = 0; k < layout.Degree(fewer) && first.Count < maxNeighbours; k++)
        {
            (int third, int link) = layout.Neighbour(fewer, k);
            double closing = Figure(more, third, links.Between(more, third));
            double opening = double.IsNaN(closing) ? double.NaN : Figure(fewer, third, link);
            if (!double.IsNaN(opening))
            {
                first.Add(opening);
                second.Add(closing);
            }
        }

        return (InLanes(CollectionsMarshal.AsSpan(first)), InLanes(CollectionsMarshal.AsSpan(second)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Figure(int i, int j, int link) =>
        link >= 0 && links.IsLength(link) ? figureOf(new Link(i, j, link)) : double.NaN;
}
