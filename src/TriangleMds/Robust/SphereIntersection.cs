using System.Runtime.CompilerServices;
using TriangleMds.Numerics;

namespace TriangleMds.Robust;

/// <summary>
/// Draws sets of as many ranges as there are dimensions, and gives the two mirror points where their spheres meet.
/// </summary>
internal sealed class SphereIntersection(Ranges ranges)
{
    // A partner this close to the span of the others, relative to its distance, adds no new direction.
    private const double Flat = 1e-9;

    private readonly int _dimensions = ranges.Dimensions;
    private readonly double[] _basis = new double[ranges.Dimensions * ranges.Dimensions];
    private readonly double[] _foot = new double[ranges.Dimensions];
    private readonly int[] _order = new int[ranges.Capacity];

    /// <summary>The number of ranges that have a sphere, which limits do not.</summary>
    public int Spheres { get; private set; }

    /// <summary>Starts on the ranges that are loaded now.</summary>
    public void Reset()
    {
        Spheres = 0;
        for (int k = 0; k < ranges.Count; k++)
        {
            _order[Spheres] = k;
            Spheres += ranges[k].Side == 0 ? 1 : 0;
        }
    }

    /// <summary>
    /// Writes both points of a random set, one after the other. Spheres that miss each other give their nearest point
    /// twice.
    /// </summary>
    public void Draw(ref SeededRandom random, Span<double> points)
    {
        Span<int> chosen = _order.AsSpan(0, Math.Min(Spheres, _dimensions));
        random.ShuffleFront(_order.AsSpan(0, Spheres), chosen.Length);
        Array.Clear(_foot);
        double first = ranges.SquaredRadius(chosen[0]);
        int found = 0;
        foreach (int other in chosen[1..])
        {
            Span<double> edge = _basis.AsSpan(found * _dimensions, _dimensions);
            for (int axis = 0; axis < _dimensions; axis++)
            {
                edge[axis] = ranges.Partner(other, axis) - ranges.Partner(chosen[0], axis);
            }

            // Subtracting the two spheres' equations leaves x · edge = (first² - other² + |edge|²) / 2, with x from the
            // first partner.
            double squared = Dot(edge, edge);
            double missing = ((first - ranges.SquaredRadius(other) + squared) / 2) - Dot(_foot, edge);
            double length = Orthonormalize(found);
            if (length > Flat * Math.Sqrt(squared))
            {
                AddMultiple(_foot, missing / length, edge);
                found++;
            }
        }

        Span<double> normal = _basis.AsSpan(found * _dimensions, _dimensions);
        random.Fill(normal);
        Orthonormalize(found);
        double height = Math.Sqrt(Math.Max(0, first - Dot(_foot, _foot)));
        for (int axis = 0; axis < _dimensions; axis++)
        {
            double foot = ranges.Partner(chosen[0], axis) + _foot[axis];
            (points[axis], points[_dimensions + axis]) = (
                foot - (height * normal[axis]),
                foot + (height * normal[axis])
            );
        }
    }

    /// <summary>
    /// Makes a row of the basis a unit vector at right angles to the rows before it, and returns the length that was
    /// left of it.
    /// </summary>
    private double Orthonormalize(int row)
    {
        Span<double> vector = _basis.AsSpan(row * _dimensions, _dimensions);
        for (int earlier = 0; earlier < row; earlier++)
        {
            Span<double> unit = _basis.AsSpan(earlier * _dimensions, _dimensions);
            AddMultiple(vector, -Dot(unit, vector), unit);
        }

        double length = Math.Sqrt(Dot(vector, vector));
        foreach (ref double value in vector)
        {
            value /= length;
        }

        return length;
    }

    // These vectors are too short for the library's vectorized forms to pay.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        double sum = 0;
        for (int k = 0; k < left.Length; k++)
        {
            sum += left[k] * right[k];
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddMultiple(Span<double> sum, double factor, ReadOnlySpan<double> vector)
    {
        for (int k = 0; k < sum.Length; k++)
        {
            sum[k] += factor * vector[k];
        }
    }
}
