using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TriangleMds.Model;

namespace TriangleMds.Solving;

/// <summary>
/// A grid of simplices laid over a map. Each point is a mixture of the corners of its simplex, so moving the corners
/// deforms the map smoothly.
/// </summary>
/// <remarks>
/// Only corners that have a point beside them exist, so a corridor or a stray point costs no more than the room it
/// takes.
/// </remarks>
internal sealed class Mesh
{
    /// <summary>The three grid numbers of a corner share one key.</summary>
    public const int MaxAxes = 3;

    private const int BitsPerAxis = 21;
    private const double MaxCell = (1 << (BitsPerAxis - 1)) - 2;

    /// <summary>
    /// Cuts the first <paramref name="axes"/> axes into cubes, and each cube along its diagonal into simplices (Kuhn's
    /// triangulation).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Mesh(Configuration points, int axes, double width)
    {
        Corners = new int[points.Count * (axes + 1)];
        Shares = new double[points.Count * (axes + 1)];
        Dictionary<long, int> numbers = [];
        Span<(double Fraction, long Stride)> steps = stackalloc (double, long)[axes + 1];
        for (int point = 0, at = 0; point < points.Count; point++)
        {
            long key = 0;
            for (int axis = 0; axis < axes; axis++)
            {
                double place = Math.Clamp(points[point, axis] / width, -MaxCell, MaxCell);
                double cell = Math.Floor(place);
                steps[axis] = (place - cell, 1L << (axis * BitsPerAxis));
                key += (long)cell * steps[axis].Stride;
                for (int k = axis; k > 0 && steps[k].Fraction > steps[k - 1].Fraction; k--)
                {
                    (steps[k], steps[k - 1]) = (steps[k - 1], steps[k]);
                }
            }

            // The corners lie on the walk from the cube's origin that takes the axis of the largest fraction first.
            double left = 1;
            foreach ((double fraction, long stride) in steps)
            {
                ref int number = ref CollectionsMarshal.GetValueRefOrAddDefault(numbers, key, out bool exists);
                if (!exists)
                {
                    number = numbers.Count - 1;
                }

                Corners[at] = number;
                Shares[at] = left - fraction;
                at++;
                left = fraction;
                key += stride;
            }
        }

        CornerCount = numbers.Count;
    }

    public int CornerCount { get; }

    /// <summary>The corners of each point's simplex: one more than there are axes.</summary>
    public int[] Corners { get; }

    /// <summary>The share that each of those has in its point. As laid, a point's shares add up to 1.</summary>
    public double[] Shares { get; }

    /// <summary>
    /// A mesh of about as many corners as allowed, unless its cells would then be narrower than
    /// <paramref name="minWidth"/>. Null for a map that wild values have scattered.
    /// </summary>
    public static Mesh? Of(
        Configuration points,
        int axes,
        double minWidth,
        int maxCorners,
        CancellationToken cancellation
    )
    {
        // Corners on the rim make the count fall more slowly than the width says, so each try aims a little beyond.
        const double Overshoot = 1.1;
        const int MaxTries = 10;
        double width = minWidth;
        for (int tries = 0; tries < MaxTries; tries++)
        {
            cancellation.ThrowIfCancellationRequested();
            var mesh = new Mesh(points, axes, width);
            if (mesh.CornerCount <= maxCorners)
            {
                return mesh;
            }

            width *= Overshoot * Math.Pow((double)mesh.CornerCount / maxCorners, 1.0 / axes);
        }

        return null;
    }
}
