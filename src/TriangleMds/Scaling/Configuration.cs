using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;

namespace TriangleMds;

/// <summary>The positions of the points, stored axis after axis so that a vector lane is a point.</summary>
internal sealed class Configuration(int count, int dimensions, double[] values)
{
    // An axis whose third moment is below this share of its spread is symmetric, and its skew is only rounding.
    private const double NegligibleSkew = 1e-4;

    public Configuration(int count, int dimensions)
        : this(count, dimensions, new double[count * dimensions])
    {
    }

    public int Count => count;

    public int Dimensions => dimensions;

    public double[] Values => values;

    public ref double this[int point, int axis] => ref values[(axis * count) + point];

    public static Configuration Random(int count, int dimensions, SeededRandom random)
    {
        var points = new Configuration(count, dimensions);
        random.Fill(points.Values);
        return points.Scaled(1 / Math.Sqrt(dimensions));
    }

    public Span<double> Axis(int axis) => values.AsSpan(axis * count, count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Distance(int i, int j)
    {
        double sum = 0;
        for (int offset = 0; offset < values.Length; offset += count)
        {
            double gap = values[offset + i] - values[offset + j];
            sum += gap * gap;
        }

        return Math.Sqrt(sum);
    }

    public Configuration Clone() => new(count, dimensions, [.. values]);

    public Configuration Scaled(double factor)
    {
        Configuration scaled = new(count, dimensions);
        TensorPrimitives.Multiply(values, factor, scaled.Values);
        return scaled;
    }

    /// <summary>A copy with the first axes only, or with further axes of zeros.</summary>
    public Configuration WithDimensions(int axes)
    {
        Configuration resized = new(count, axes);
        values.AsSpan(0, count * Math.Min(axes, dimensions)).CopyTo(resized.Values);
        return resized;
    }

    /// <summary>The same shape centred, turned to its principal axes, and with each axis pointing to its longer tail.</summary>
    public Configuration Canonical()
    {
        Configuration centred = Clone();
        for (int axis = 0; axis < dimensions; axis++)
        {
            TensorPrimitives.Subtract(centred.Axis(axis), TensorPrimitives.Sum<double>(Axis(axis)) / count, centred.Axis(axis));
        }

        Matrix<double> directions = Matrix<double>.Build
            .Dense(dimensions, dimensions, (a, b) => TensorPrimitives.Dot<double>(centred.Axis(Math.Min(a, b)), centred.Axis(Math.Max(a, b))))
            .Evd(Symmetricity.Symmetric).EigenVectors;
        Configuration turned = new(count, dimensions);
        for (int axis = 0; axis < dimensions; axis++)
        {
            for (int old = 0; old < dimensions; old++)
            {
                TensorPrimitives.MultiplyAdd(centred.Axis(old), directions.At(old, dimensions - 1 - axis), turned.Axis(axis), turned.Axis(axis));
            }

            Orient(turned.Axis(axis));
        }

        return turned;
    }

    public Matrix<double> AsReadOnlyMatrix() => new ReadOnlyMatrix(count, dimensions, values);

    /// <summary>Points an axis to its longer tail or, if it is symmetric, to the first point that lies clearly off the centre.</summary>
    public static void Orient(Span<double> axis)
    {
        double reach = Math.Abs(TensorPrimitives.MaxMagnitude<double>(axis));
        (double skew, double spread, double firstOff) = (0, 0, 0);
        foreach (double value in axis)
        {
            double share = value / reach;
            (skew, spread) = (skew + (share * share * share), spread + (share * share));
            firstOff = firstOff == 0 && Math.Abs(share) > NegligibleSkew ? share : firstOff;
        }

        if ((Math.Abs(skew) > NegligibleSkew * spread ? skew : firstOff) < 0)
        {
            TensorPrimitives.Multiply(axis, -1, axis);
        }
    }
}
