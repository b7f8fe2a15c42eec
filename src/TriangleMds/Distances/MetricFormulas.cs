using System.Numerics;
using static System.Numerics.Tensors.TensorPrimitives;

namespace TriangleMds.Distances;

/// <summary>The arithmetic of each <see cref="DistanceMetric"/>, on rows that have been checked.</summary>
/// <typeparam name="T">float or double.</typeparam>
/// <remarks>A scratch span is as long as the rows, and is overwritten.</remarks>
internal static class MetricFormulas<T>
    where T : IBinaryFloatingPointIeee754<T>
{
    // The squares of differences above this keep all of their digits.
    private static double MinSafeToSquare => typeof(T) == typeof(float) ? 1e-15 : 1e-140;

    /// <summary>Where the squares overflow or vanish, the slower formula that rescales takes over.</summary>
    public static double Euclidean(ReadOnlySpan<T> x, ReadOnlySpan<T> y, Span<T> scratch)
    {
        double distance = ToDouble(Distance(x, y));
        return distance > MinSafeToSquare && double.IsFinite(distance) ? distance : Minkowski(x, y, 2, scratch);
    }

    public static double Minkowski(ReadOnlySpan<T> x, ReadOnlySpan<T> y, double p, Span<T> scratch)
    {
        Subtract(x, y, scratch);
        if (p == 1)
        {
            return ToDouble(SumOfMagnitudes<T>(scratch));
        }

        Abs(scratch, scratch);
        T largest = Max<T>(scratch);
        if (T.IsZero(largest) || T.IsInfinity(largest) || double.IsInfinity(p))
        {
            return ToDouble(largest);
        }

        // Dividing by the largest difference keeps high powers from overflowing.
        Divide(scratch, largest, scratch);
        Pow(scratch, T.CreateSaturating(p), scratch);
        return ToDouble(largest) * Math.Pow(ToDouble(Sum<T>(scratch)), 1 / p);
    }

    /// <summary>For unit vectors this is 1 - cos, and it keeps its digits at small angles.</summary>
    public static double HalfSquaredChord(ReadOnlySpan<T> x, ReadOnlySpan<T> y)
    {
        double chord = ToDouble(Distance(x, y));
        return chord * chord / 2;
    }

    public static double BrayCurtis(ReadOnlySpan<T> x, ReadOnlySpan<T> y, Span<T> scratch)
    {
        double total = ToDouble(Sum(x)) + ToDouble(Sum(y));
        return total > 0 ? Math.Min(1, Minkowski(x, y, 1, scratch) / total) : 0;
    }

    /// <summary>For rows of 0 and 1.</summary>
    public static double Jaccard(ReadOnlySpan<T> x, ReadOnlySpan<T> y)
    {
        double inBoth = ToDouble(Dot(x, y));
        double inEither = ToDouble(Sum(x)) + ToDouble(Sum(y)) - inBoth;
        return inEither > 0 ? (inEither - inBoth) / inEither : 0;
    }

    private static double ToDouble(T value) => double.CreateTruncating(value);
}
