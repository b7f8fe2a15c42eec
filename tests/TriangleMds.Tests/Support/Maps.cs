using MathNet.Numerics.LinearAlgebra;

namespace TriangleMds.Tests;

/// <summary>Compares maps by plain loops. A NaN anywhere counts as an infinite gap.</summary>
internal static class Maps
{
    public static double[,] Distances(this Matrix<double> map) => Layouts.Distances(map.ToRowArrays());

    /// <summary>The largest error of any distance in the map.</summary>
    public static double WorstError(this Matrix<double> map, double[,] truth) =>
        WorstGap(map.Distances().Cast<double>(), truth.Cast<double>());

    public static double WorstGap(this Matrix<double> left, Matrix<double> right) =>
        WorstGap(left.ToColumnMajorArray(), right.ToColumnMajorArray());

    public static double WorstGap(IEnumerable<double> left, IEnumerable<double> right)
    {
        double[] a = [.. left];
        double[] b = [.. right];
        a.Length.Should().Be(b.Length);
        double worst = a.Zip(b, (x, y) => Math.Abs(x - y)).Aggregate(0.0, Math.Max);
        return double.IsNaN(worst) ? double.PositiveInfinity : worst;
    }

    /// <summary>sqrt(sum w (D - d)² / sum w D²).</summary>
    public static double Stress(this Matrix<double> map, IEnumerable<MeasuredPair> pairs)
    {
        double[,] fitted = map.Distances();
        MeasuredPair[] known = [.. pairs.Where(pair => !double.IsNaN(pair.Distance))];
        return Math.Sqrt(
            known.Sum(pair => pair.Weight * Math.Pow(pair.Distance - fitted[pair.I, pair.J], 2))
                / known.Sum(pair => pair.Weight * pair.Distance * pair.Distance)
        );
    }

    public static long[] Bits(this Matrix<double> map) =>
        Array.ConvertAll(map.ToColumnMajorArray(), BitConverter.DoubleToInt64Bits);

    public static (int I, int J)[] RejectedPairs(this TmdsResult result) =>
        [.. result.Outliers.Select(pair => (pair.I, pair.J)).Order()];
}
