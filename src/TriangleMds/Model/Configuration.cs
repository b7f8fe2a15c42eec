using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;
using TriangleMds.Numerics;
using static System.FormattableString;

namespace TriangleMds.Model;

/// <summary>
/// The unknowns: the positions of the points, stored axis after axis so that a vector lane is a point, and then any
/// biases.
/// </summary>
internal sealed class Configuration(int count, int dimensions, double[] values)
{
    // An axis whose third moment is below this share of its spread is symmetric, and its skew is only rounding.
    private const double NegligibleSkew = 1e-4;

    public Configuration(int count, int dimensions, bool hasBias = false)
        : this(count, dimensions, new double[count * (dimensions + (hasBias ? 1 : 0))]) { }

    public int Count => count;

    public int Dimensions => dimensions;

    public double[] Values => values;

    public bool HasBias => values.Length > count * dimensions;

    /// <summary>Each point's bias, or nothing.</summary>
    public Span<double> Biases => values.AsSpan(count * dimensions);

    public ref double this[int point, int axis] => ref values[(axis * count) + point];

    /// <exception cref="ArgumentException">A coordinate is not finite.</exception>
    public static Configuration From(Matrix<double> matrix, string subject, string parameter)
    {
        double[] values = matrix.ToColumnMajorArray();
        int bad = Array.FindIndex(values, value => !double.IsFinite(value));
        if (bad >= 0)
        {
            (int column, int row) = Math.DivRem(bad, matrix.RowCount);
            throw new ArgumentException(
                Invariant($"{subject} has {values[bad]} at [{row}, {column}]; coordinates must be finite."),
                parameter
            );
        }

        return new Configuration(matrix.RowCount, matrix.ColumnCount, values);
    }

    /// <summary>
    /// Random positions about a typical distance apart, of the same shape as <paramref name="like"/> and with its fixed
    /// coordinates.
    /// </summary>
    public static Configuration Random(Configuration like, Func<int, int, bool> isFixed, SeededRandom random)
    {
        Configuration points = like.Clone();
        for (int axis = 0; axis < like.Dimensions; axis++)
        {
            for (int point = 0; point < like.Count; point++)
            {
                if (!isFixed(point, axis))
                {
                    points[point, axis] = ((2 * random.NextDouble()) - 1) / Math.Sqrt(like.Dimensions);
                }
            }
        }

        return points;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Distance(ReadOnlySpan<double> values, int count, int i, int j)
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
    public double Distance(int i, int j) => Distance(values.AsSpan(0, count * dimensions), count, i, j);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Bias(int point) => HasBias ? this[point, dimensions] : 0;

    /// <summary>The value that the model expects for a pair.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Predict(int i, int j) => Distance(i, j) + Bias(i) + Bias(j);

    public double[] Position(int point)
    {
        double[] position = new double[dimensions];
        for (int axis = 0; axis < dimensions; axis++)
        {
            position[axis] = this[point, axis];
        }

        return position;
    }

    /// <summary>Sets as many axes as the position has.</summary>
    public void SetPosition(int point, ReadOnlySpan<double> position)
    {
        for (int axis = 0; axis < position.Length; axis++)
        {
            this[point, axis] = position[axis];
        }
    }

    /// <summary>Sets a point's position, and its bias if the map has any.</summary>
    public void SetPoint(int point, ReadOnlySpan<double> position, double bias)
    {
        SetPosition(point, position);
        if (HasBias)
        {
            Biases[point] = bias;
        }
    }

    public Configuration Clone() => new(count, dimensions, [.. values]);

    public Configuration Scaled(double factor)
    {
        Configuration scaled = new(count, dimensions, HasBias);
        TensorPrimitives.Multiply(values, factor, scaled.Values);
        return scaled;
    }

    /// <summary>
    /// The same map with the first axes only, or with further axes of zeros. It is no copy if it has as many.
    /// </summary>
    public Configuration WithDimensions(int axes)
    {
        if (axes == dimensions)
        {
            return this;
        }

        Configuration resized = new(count, axes, HasBias);
        Biases.CopyTo(resized.Biases);
        values.AsSpan(0, count * Math.Min(axes, dimensions)).CopyTo(resized.Values);
        return resized;
    }

    /// <summary>The same positions, with biases of zero added or with the biases dropped.</summary>
    public Configuration WithBias(bool hasBias)
    {
        if (hasBias == HasBias)
        {
            return this;
        }

        Configuration changed = new(count, dimensions, hasBias);
        values.AsSpan(0, count * dimensions).CopyTo(changed.Values);
        return changed;
    }

    /// <summary>Some of the points, numbered in the order given.</summary>
    public Configuration Among(int[] points)
    {
        Configuration some = new(points.Length, dimensions, HasBias);
        for (int k = 0; k < some.Values.Length; k++)
        {
            some.Values[k] = this[points[k % points.Length], k / points.Length];
        }

        return some;
    }

    /// <summary>The reverse of <see cref="Among"/>. The other points get the mean bias.</summary>
    public void SetAmong(int[] points, Configuration some)
    {
        Biases.Fill(some.MeanBias());
        for (int k = 0; k < some.Values.Length; k++)
        {
            this[points[k % points.Length], k / points.Length] = some.Values[k];
        }
    }

    public double MeanBias() => HasBias ? TensorPrimitives.Sum<double>(Biases) / count : 0;

    /// <summary>
    /// The same shape centred, turned to its principal axes, and with each axis pointing to its longer tail.
    /// </summary>
    public Configuration Canonical()
    {
        Configuration centred = Clone();
        for (int axis = 0; axis < dimensions; axis++)
        {
            double mean = TensorPrimitives.Sum<double>(Axis(axis)) / count;
            TensorPrimitives.Subtract(centred.Axis(axis), mean, centred.Axis(axis));
        }

        Matrix<double> directions = centred.PrincipalDirections();
        Configuration turned = new(count, dimensions, HasBias);
        Biases.CopyTo(turned.Biases);
        for (int axis = 0; axis < dimensions; axis++)
        {
            for (int old = 0; old < dimensions; old++)
            {
                double cosine = directions.At(old, dimensions - 1 - axis);
                TensorPrimitives.MultiplyAdd(centred.Axis(old), cosine, turned.Axis(axis), turned.Axis(axis));
            }

            Orient(turned.Axis(axis));
        }

        return turned;
    }

    /// <summary>The variance along the shortest principal axis over that along the longest.</summary>
    public double Roundness()
    {
        Configuration principal = Canonical();
        double longest = TensorPrimitives.SumOfSquares<double>(principal.Axis(0));
        return longest > 0 ? TensorPrimitives.SumOfSquares<double>(principal.Axis(dimensions - 1)) / longest : 0;
    }

    /// <summary>How many axes of a canonical map spread over more than a share of the first one's length.</summary>
    public int AxesLongerThan(double share) =>
        Enumerable
            .Range(0, dimensions)
            .Count(axis => TensorPrimitives.Norm<double>(Axis(axis)) > share * TensorPrimitives.Norm<double>(Axis(0)));

    public Matrix<double> AsReadOnlyMatrix() => new ReadOnlyMatrix(count, dimensions, values);

    /// <summary>
    /// Points an axis to its longer tail or, if it is symmetric, to the first point that lies clearly off the centre.
    /// </summary>
    public static void Orient(Span<double> axis)
    {
        double reach = Math.Abs(TensorPrimitives.MaxMagnitude<double>(axis));
        double skew = 0;
        double spread = 0;
        double firstOff = 0;
        foreach (double value in axis)
        {
            double share = value / reach;
            skew += share * share * share;
            spread += share * share;
            if (firstOff == 0 && Math.Abs(share) > NegligibleSkew)
            {
                firstOff = share;
            }
        }

        bool isSkewed = Math.Abs(skew) > NegligibleSkew * spread;
        double side = isSkewed ? skew : firstOff;
        if (side < 0)
        {
            TensorPrimitives.Multiply(axis, -1, axis);
        }
    }

    /// <summary>The eigenvectors of a centred map's scatter matrix, in columns, by rising eigenvalue.</summary>
    private Matrix<double> PrincipalDirections()
    {
        // The scatter squares the coordinates, which overflows for a map that a sentinel has stretched.
        double size = Math.Abs(TensorPrimitives.MaxMagnitude<double>(values));
        Configuration shape = size > Math.Sqrt(Units.MaxValue) ? Scaled(1 / size) : this;
        double Scatter(int a, int b) =>
            TensorPrimitives.Dot<double>(shape.Axis(Math.Min(a, b)), shape.Axis(Math.Max(a, b)));
        return Matrix<double>.Build.Dense(dimensions, dimensions, Scatter).Evd(Symmetricity.Symmetric).EigenVectors;
    }
}
