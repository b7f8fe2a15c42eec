using System.Runtime.CompilerServices;
using TriangleMds.Numerics;
using static TriangleMds.Numerics.ShortVectors;

namespace TriangleMds.Locating;

/// <summary>
/// The minimal solver: as many spheres as there are axes meet in two points, which mirror each other.
/// </summary>
internal sealed class SphereIntersection(RangeSet ranges)
{
    // A partner this close to the span of the others, relative to its distance, adds no new direction.
    private const double MinIndependence = 1e-9;

    private readonly int _axes = ranges.Axes;
    private readonly double[] _basis = new double[ranges.Axes * ranges.Axes];
    private readonly double[] _foot = new double[ranges.Axes];

    /// <summary>
    /// Spheres that miss each other give their nearest point twice, and too few give two of their points.
    /// </summary>
    /// <param name="set">The ranges to intersect.</param>
    /// <param name="random">Chooses among the directions that the partners leave open.</param>
    /// <param name="first">Receives one point.</param>
    /// <param name="second">Receives the other.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(ReadOnlySpan<int> set, ref SeededRandom random, Span<double> first, Span<double> second)
    {
        // The foot is the solution's projection onto the span of the partners, measured from the first of them.
        Array.Clear(_foot);
        int origin = set[0];
        double squaredRadius = ranges.SquaredRadius(origin);
        int rank = 0;
        foreach (int other in set[1..])
        {
            Span<double> edge = BasisVector(rank);
            for (int axis = 0; axis < _axes; axis++)
            {
                edge[axis] = ranges.Partner(other, axis) - ranges.Partner(origin, axis);
            }

            // Subtracting the equations of two spheres leaves x · edge = (r² - r'² + |edge|²) / 2.
            double squaredEdge = Dot(edge, edge);
            double shortfall = ((squaredRadius - ranges.SquaredRadius(other) + squaredEdge) / 2) - Dot(_foot, edge);
            double length = Orthonormalize(rank);
            if (length > MinIndependence * Math.Sqrt(squaredEdge))
            {
                AddMultiple(_foot, shortfall / length, edge);
                rank++;
            }
        }

        Span<double> normal = BasisVector(rank);
        random.Fill(normal);
        Orthonormalize(rank);
        double height = Math.Sqrt(Math.Max(0, squaredRadius - Dot(_foot, _foot)));
        for (int axis = 0; axis < _axes; axis++)
        {
            double foot = ranges.Partner(origin, axis) + _foot[axis];
            first[axis] = foot - (height * normal[axis]);
            second[axis] = foot + (height * normal[axis]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<double> BasisVector(int row) => _basis.AsSpan(row * _axes, _axes);

    /// <summary>One step of Gram-Schmidt. Returns the length that was left of the vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Orthonormalize(int row)
    {
        Span<double> vector = BasisVector(row);
        for (int earlier = 0; earlier < row; earlier++)
        {
            AddMultiple(vector, -Dot(BasisVector(earlier), vector), BasisVector(earlier));
        }

        double length = Math.Sqrt(Dot(vector, vector));
        foreach (ref double value in vector)
        {
            value /= length;
        }

        return length;
    }
}
