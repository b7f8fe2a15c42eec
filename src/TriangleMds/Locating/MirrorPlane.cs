using System.Numerics.Tensors;
using TriangleMds.Numerics;

namespace TriangleMds.Locating;

/// <summary>
/// The plane that lies nearest to the partners that agree with a place. A flip across it costs least.
/// </summary>
internal sealed class MirrorPlane(RangeSet ranges)
{
    // Of inverse iteration, which converges to the scatter matrix's eigenvector of the least eigenvalue.
    private const int Rounds = 4;

    private readonly double[] _scatter = new double[ranges.Axes * ranges.Axes];
    private readonly double[] _centre = new double[ranges.Axes];
    private readonly double[] _normal = new double[ranges.Axes];

    /// <summary>Returns the number of partners that agree.</summary>
    public int Fit(ReadOnlySpan<double> place)
    {
        ReadOnlySpan<double> distances = ranges.Distances(place);
        Span<double> offset = stackalloc double[ranges.Axes];
        Array.Clear(_centre);
        Array.Clear(_scatter);
        int count = 0;
        for (int range = 0; range < ranges.Count; range++)
        {
            bool isBound = ranges.Sides[range] != 0;
            if (isBound || Math.Abs(ranges.Error(range, distances[range])) > ranges.Tolerances[range])
            {
                continue;
            }

            // Welford's update of the mean and the scatter matrix.
            count++;
            for (int axis = 0; axis < offset.Length; axis++)
            {
                offset[axis] = ranges.Partner(range, axis) - _centre[axis];
                _centre[axis] += offset[axis] / count;
            }

            Cholesky.AddOuter(_scatter, offset, (count - 1.0) / count);
        }

        Cholesky.Factor(_scatter, ranges.Axes);
        new SeededRandom(0).Fill(_normal);
        for (int round = 0; round < Rounds; round++)
        {
            Cholesky.Solve(_scatter, _normal);
            TensorPrimitives.Divide(_normal, TensorPrimitives.Norm<double>(_normal), _normal);
        }

        return count;
    }

    public void Reflect(ReadOnlySpan<double> place, Span<double> image)
    {
        double height = TensorPrimitives.Dot(place, _normal) - TensorPrimitives.Dot<double>(_centre, _normal);
        TensorPrimitives.MultiplyAdd(_normal, -2 * height, place, image);
    }
}
