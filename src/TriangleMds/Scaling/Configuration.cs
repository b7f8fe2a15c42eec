using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;
using static System.FormattableString;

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

    /// <exception cref="ArgumentException">A coordinate is not finite.</exception>
    public static Configuration From(Matrix<double> matrix, string subject, string parameter)
    {
        double[] values = matrix.ToColumnMajorArray();
        int bad = Array.FindIndex(values, value => !double.IsFinite(value));
        return bad < 0 ? new Configuration(matrix.RowCount, matrix.ColumnCount, values) : throw new ArgumentException(
            Invariant($"{subject} has {values[bad]} at [{bad % matrix.RowCount}, {bad / matrix.RowCount}]; coordinates must be finite."), parameter);
    }

    /// <summary>Random positions about a typical distance apart, of the same shape as <paramref name="like"/> and with its pinned points.</summary>
    public static Configuration Random(Configuration like, bool[]? pinned, SeededRandom random)
    {
        Configuration points = like.Clone();
        for (int k = 0; k < points.Values.Length; k++)
        {
            points.Values[k] = pinned?[k % like.Count] == true ? like.Values[k] : ((2 * random.NextDouble()) - 1) / Math.Sqrt(like.Dimensions);
        }

        return points;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Distance(double[] values, int count, int i, int j)
    {
        double sum = 0;
        for (int offset = 0; offset < values.Length; offset += count)
        {
            double gap = values[offset + i] - values[offset + j];
            sum += gap * gap;
        }

        return Math.Sqrt(sum);
    }

    public Span<double> Axis(int axis) => values.AsSpan(axis * count, count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Distance(int i, int j) => Distance(values, count, i, j);

    public double[] Position(int point)
    {
        double[] position = new double[dimensions];
        for (int axis = 0; axis < dimensions; axis++)
        {
            position[axis] = this[point, axis];
        }

        return position;
    }

    public void SetPosition(int point, ReadOnlySpan<double> position)
    {
        for (int axis = 0; axis < dimensions; axis++)
        {
            this[point, axis] = position[axis];
        }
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

        // The decomposition squares its input, which overflows for a map that a sentinel has stretched.
        Configuration shape = centred.Scaled(1 / Math.Max(1, Math.Abs(TensorPrimitives.MaxMagnitude<double>(centred.Values))));
        Matrix<double> directions = Matrix<double>.Build
            .Dense(dimensions, dimensions, (a, b) => TensorPrimitives.Dot<double>(shape.Axis(Math.Min(a, b)), shape.Axis(Math.Max(a, b))))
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

    /// <summary>How many axes of a canonical map spread over more than a share of the first one's length.</summary>
    public int AxesLongerThan(double share) =>
        Enumerable.Range(0, dimensions).Count(axis => TensorPrimitives.Norm<double>(Axis(axis)) > share * TensorPrimitives.Norm<double>(Axis(0)));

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
