using System.Numerics.Tensors;
using TriangleMds.Distances;
using static System.FormattableString;

namespace TriangleMds;

/// <summary>
/// How <see cref="DistanceMatrix.FromPoints(double[][], DistanceMetric, IReadOnlyList{string})"/> measures two rows of
/// coordinates.
/// </summary>
public sealed class DistanceMetric
{
    // The squares of differences above this keep all of their digits.
    private const double MinSafeToSquare = 1e-140;

    private readonly Func<double[], double[], double> _between;

    private DistanceMetric(Func<double[], double[], double> between) => _between = between;

    /// <summary>The straight-line distance, sqrt(sum (x - y)²).</summary>
    public static DistanceMetric Euclidean { get; } = new(EuclideanDistance);

    /// <summary>
    /// 1 - cos(angle), from 0 to 2. It breaks triangles without being wrong, so it suits an ordinal fit.
    /// A point at the origin has no angle and is refused.
    /// </summary>
    public static DistanceMetric Cosine { get; } =
        new((x, y) => Math.Pow(TensorPrimitives.Distance<double>(x, y), 2) / 2);

    /// <summary>(sum |x - y|^p)^(1/p). 1 gives the city-block distance, and infinity the largest difference.</summary>
    /// <param name="p">The power, at least 1.</param>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="p"/> is below 1.</exception>
    public static DistanceMetric Minkowski(double p) =>
        p >= 1
            ? new((x, y) => MinkowskiDistance(x, y, p))
            : throw new ArgumentOutOfRangeException(
                nameof(p),
                p,
                "The Minkowski power must be at least 1; below that it is not a distance."
            );

    internal double Between(double[] x, double[] y) => _between(x, y);

    /// <summary>Checks the rows, and returns them in the form that <see cref="Between"/> takes.</summary>
    internal double[][] Prepare(double[][] points, PointNames names)
    {
        for (int i = 0; i < points.Length; i++)
        {
            string? fault = FaultOf(points[i] ?? [], points[0]?.Length ?? 0);
            if (fault is not null)
            {
                throw new ArgumentException($"Point {names.Point(i)} {fault}.", nameof(points));
            }
        }

        // Half the squared chord of unit vectors is 1 - cos, and keeps its digits at small angles.
        return this == Cosine ? Array.ConvertAll(points, ToUnitLength) : points;
    }

    private string? FaultOf(double[] row, int expectedLength)
    {
        if (row.Length == 0)
        {
            return "has no coordinates";
        }

        if (row.Length != expectedLength)
        {
            return Invariant($"has {row.Length} coordinates, and the first point has {expectedLength}");
        }

        int bad = Array.FindIndex(row, value => !double.IsFinite(value));
        if (bad >= 0)
        {
            return Invariant($"has {row[bad]} in column {bad}; coordinates must be finite");
        }

        bool lacksAngle = this == Cosine && TensorPrimitives.MaxMagnitude<double>(row) == 0;
        return lacksAngle ? "is all zeros, so it has no cosine distance" : null;
    }

    private static double[] ToUnitLength(double[] row)
    {
        double[] unit = new double[row.Length];
        TensorPrimitives.Divide(row, Math.Abs(TensorPrimitives.MaxMagnitude<double>(row)), unit);
        TensorPrimitives.Divide(unit, TensorPrimitives.Norm<double>(unit), unit);
        return unit;
    }

    /// <summary>Where the squares overflow or vanish, the slower formula that rescales takes over.</summary>
    private static double EuclideanDistance(double[] x, double[] y)
    {
        double distance = TensorPrimitives.Distance<double>(x, y);
        return distance is > MinSafeToSquare and <= double.MaxValue ? distance : MinkowskiDistance(x, y, 2);
    }

    private static double MinkowskiDistance(double[] x, double[] y, double p)
    {
        // Dividing by the largest difference keeps high powers from overflowing.
        double largest = 0;
        for (int k = 0; k < x.Length; k++)
        {
            largest = Math.Max(largest, Math.Abs(x[k] - y[k]));
        }

        if (largest is 0 or double.PositiveInfinity || double.IsInfinity(p))
        {
            return largest;
        }

        double sum = 0;
        for (int k = 0; k < x.Length; k++)
        {
            sum += p == 1 ? Math.Abs(x[k] - y[k]) : Math.Pow(Math.Abs(x[k] - y[k]) / largest, p);
        }

        return p == 1 ? sum : largest * Math.Pow(sum, 1 / p);
    }
}
