using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace TriangleMds.Scenarios;

/// <summary>How good a map is, by plain loops.</summary>
public static class Measures
{
    /// <summary>
    /// The paper's score: the mean of |log(embedded / true)|, over the pairs among the points from
    /// <paramref name="firstPoint"/> on.
    /// </summary>
    public static double Score(Matrix<double> map, double[,] truth, int firstPoint = 0) =>
        Compare(map, truth, firstPoint)
            .Where(pair => pair.True > 0)
            .Average(pair => Math.Abs(Math.Log(pair.Embedded / pair.True)));

    public static double Stress(Matrix<double> map, double[,] truth) =>
        Math.Sqrt(
            Compare(map, truth).Sum(pair => Math.Pow(pair.Embedded - pair.True, 2))
                / Compare(map, truth).Sum(pair => pair.True * pair.True)
        );

    public static double MedianRelativeError(Matrix<double> map, double[,] truth) =>
        Compare(map, truth)
            .Where(pair => pair.True > 0)
            .Select(pair => Math.Abs(pair.Embedded - pair.True) / pair.True)
            .Median();

    /// <summary>Both are 1 where there is nothing to get wrong.</summary>
    public static (double Precision, double Recall) Detection(TmdsResult result, Table table)
    {
        double hits = result.Outliers.Count(pair => table.IsPlanted(pair.I, pair.J));
        int planted = table.Planted.Count();
        return (result.Outliers.Count == 0 ? 1 : hits / result.Outliers.Count, planted == 0 ? 1 : hits / planted);
    }

    /// <summary>The mean silhouette of the points under the given classes.</summary>
    public static double Silhouette<T>(Matrix<double> map, IReadOnlyList<T> classes)
        where T : notnull
    {
        double[][] points = map.ToRowArrays();
        return Enumerable
            .Range(0, points.Length)
            .Average(i =>
            {
                Dictionary<T, double> means = Enumerable
                    .Range(0, points.Length)
                    .Where(j => j != i)
                    .GroupBy(j => classes[j])
                    .ToDictionary(
                        group => group.Key,
                        group => group.Average(j => Layouts.Distance(points[i], points[j]))
                    );
                return means.Remove(classes[i], out double own)
                    ? (means.Values.Min() - own) / Math.Max(means.Values.Min(), own)
                    : 0;
            });
    }

    /// <summary>Each point's distance from its true position after alignment.</summary>
    public static IReadOnlyList<double> Offsets(Matrix<double> map, double[][] truth, bool allowScaling = false) =>
        Procrustes.Align(map, Matrix<double>.Build.DenseOfRowArrays(truth), allowScaling).Offsets;

    private static IEnumerable<(double Embedded, double True)> Compare(
        Matrix<double> map,
        double[,] truth,
        int firstPoint = 0
    )
    {
        double[][] points = map.ToRowArrays();
        return Layouts
            .Pairs(points.Length)
            .Where(pair => pair.I >= firstPoint)
            .Select(pair => (Layouts.Distance(points[pair.I], points[pair.J]), truth[pair.I, pair.J]));
    }
}
