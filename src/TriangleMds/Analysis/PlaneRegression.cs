using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using TriangleMds.Numerics;

namespace TriangleMds.Analysis;

/// <summary>Least squares of values on the coordinates of some points of a map.</summary>
/// <param name="basis">Orthonormal vectors, with a value for each point, that span the centred coordinates.</param>
/// <param name="slopes">Its columns are the combinations of the axes that give those vectors.</param>
internal sealed class PlaneRegression(double[][] basis, Matrix<double> slopes)
{
    // An axis with a smaller share of the largest variance is rounding, as when a flat map is given three axes.
    private const double MinVariance = 1e-12;

    /// <summary>Null if a plane would pass through any values at these points, or they all lie on one spot.</summary>
    public static PlaneRegression? Over(Matrix<double> map, int[] rows)
    {
        if (rows.Length == 0)
        {
            return null;
        }

        Matrix<double> points = CentredPoints.Of(Matrix<double>.Build.DenseOfRowVectors(rows.Select(map.Row))).Shape;
        Evd<double> principal = points.TransposeThisAndMultiply(points).Evd(Symmetricity.Symmetric);
        double[] variances = [.. principal.EigenValues.Select(value => value.Real)];
        int[] axes =
        [
            .. Enumerable.Range(0, variances.Length).Where(k => variances[k] > MinVariance * variances.Max()),
        ];
        if (axes.Length == 0 || rows.Length <= axes.Length + 1)
        {
            return null;
        }

        Matrix<double> slopes = Matrix<double>.Build.DenseOfColumnVectors(
            axes.Select(k => principal.EigenVectors.Column(k) / Math.Sqrt(variances[k]))
        );
        return new PlaneRegression((points * slopes).ToColumnArrays(), slopes);
    }

    /// <summary>Values that differ, centred and with a sum of squares of 1.</summary>
    public static double[] Standardized(double[] values) =>
        [.. CentredPoints.Of(Matrix<double>.Build.DenseOfColumnArrays(values)).Shape.Column(0).Normalize(2)];

    /// <summary>The r² of each of some standardized variables.</summary>
    public double[] Explained(double[][] variables) =>
        Array.ConvertAll(variables, values => Math.Min(1, TensorPrimitives.SumOfSquares<double>(Projections(values))));

    /// <summary>The gradient of the fitted plane, with length 1.</summary>
    public IEnumerable<double> Direction(double[] values) =>
        (slopes * Vector<double>.Build.Dense(Projections(values))).Normalize(2);

    /// <summary>Point i takes the position of point order[i].</summary>
    public PlaneRegression Permuted(int[] order) =>
        new(Array.ConvertAll(basis, vector => Array.ConvertAll(order, point => vector[point])), slopes);

    private double[] Projections(double[] values) =>
        Array.ConvertAll(basis, vector => TensorPrimitives.Dot<double>(vector, values));
}
