using System.Numerics.Tensors;

namespace TriangleMds.Distances;

/// <summary>The arithmetic of each <see cref="DistanceMetric"/>, on rows that have been checked.</summary>
internal static class MetricFormulas
{
    // The squares of differences above this keep all of their digits.
    private const double MinSafeToSquare = 1e-140;

    /// <summary>Where the squares overflow or vanish, the slower formula that rescales takes over.</summary>
    public static double Euclidean(double[] x, double[] y)
    {
        double distance = TensorPrimitives.Distance<double>(x, y);
        return distance is > MinSafeToSquare and <= double.MaxValue ? distance : Minkowski(x, y, 2);
    }

    public static double Minkowski(double[] x, double[] y, double p)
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

    /// <summary>For unit vectors this is 1 - cos, and it keeps its digits at small angles.</summary>
    public static double HalfSquaredChord(double[] x, double[] y) =>
        Math.Pow(TensorPrimitives.Distance<double>(x, y), 2) / 2;

    public static double BrayCurtis(double[] x, double[] y)
    {
        double difference = 0;
        double total = 0;
        for (int k = 0; k < x.Length; k++)
        {
            difference += Math.Abs(x[k] - y[k]);
            total += x[k] + y[k];
        }

        return total > 0 ? difference / total : 0;
    }

    public static double Jaccard(double[] x, double[] y)
    {
        int inOne = 0;
        int inEither = 0;
        for (int k = 0; k < x.Length; k++)
        {
            bool isInX = x[k] > 0;
            bool isInY = y[k] > 0;
            inOne += isInX != isInY ? 1 : 0;
            inEither += isInX || isInY ? 1 : 0;
        }

        return inEither > 0 ? (double)inOne / inEither : 0;
    }

    public static double[] ToUnitLength(double[] row)
    {
        double[] unit = new double[row.Length];
        TensorPrimitives.Divide(row, Math.Abs(TensorPrimitives.MaxMagnitude<double>(row)), unit);
        TensorPrimitives.Divide(unit, TensorPrimitives.Norm<double>(unit), unit);
        return unit;
    }

    /// <summary>Pearson's r is the cosine of two such rows.</summary>
    public static double[] ToCentredUnitLength(double[] row)
    {
        // Scaling by a power of two loses no digits, and keeps the sum from overflowing.
        int exponent = Math.ILogB(TensorPrimitives.MaxMagnitude<double>(row));
        double[] centred = Array.ConvertAll(row, value => Math.ScaleB(value, -exponent));
        TensorPrimitives.Subtract(centred, centred.Average(), centred);
        return ToUnitLength(centred);
    }
}
