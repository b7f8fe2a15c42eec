using MathNet.Numerics.LinearAlgebra;
using TriangleMds.Scenarios;

namespace TriangleMds.Experiments;

/// <param name="Coordinates">One row for each point.</param>
/// <param name="Outliers">The pairs whose entry of O is not zero.</param>
/// <param name="Objective">The objective at these coordinates, with the best O for them.</param>
/// <param name="Iterations">How many times the points moved.</param>
internal sealed record Fg12Result(
    Matrix<double> Coordinates,
    IReadOnlyList<(int I, int J)> Outliers,
    double Objective,
    int Iterations
);

/// <summary>
/// The method of Forero and Giannakis, from the objective that the TMDS paper gives for it:
/// sum (D - d - O)² + λ · (the number of non-zero entries of O), over the pairs i &lt; j.
/// </summary>
/// <remarks>
/// X and O take turns. For fixed X the best O is the residual where its square exceeds λ, and zero elsewhere.
/// For fixed O a Guttman transform of D - O lowers the stress. Neither step can raise the objective.
/// </remarks>
internal static class Fg12
{
    // The library's own stopping rule, so that times can be compared.
    private static readonly SmacofOptions Stopping = new();

    public static Fg12Result Fit(double[,] distances, Matrix<double> start, double lambda, int? maxIterations = null)
    {
        double[][] points = start.ToRowArrays();
        double[][] next = start.ToRowArrays();
        double objective = Step(distances, points, lambda, next);
        int iterations = 0;
        for (bool falling = true; falling && iterations < (maxIterations ?? Stopping.MaxIterations); iterations++)
        {
            (points, next) = (next, points);
            double before = objective;
            objective = Step(distances, points, lambda, next);
            falling = before - objective > Stopping.Tolerance * before;
        }

        (int, int)[] outliers =
        [
            .. Layouts
                .Pairs(points.Length)
                .Where(pair =>
                    IsOutlier(distances[pair.I, pair.J] - Layouts.Distance(points[pair.I], points[pair.J]), lambda)
                ),
        ];
        return new Fg12Result(Matrix<double>.Build.DenseOfRowArrays(points), outliers, objective, iterations);
    }

    private static bool IsOutlier(double residual, double lambda) => residual * residual > lambda;

    /// <summary>
    /// Returns the objective at <paramref name="points"/>, and writes their Guttman transform to
    /// <paramref name="next"/>.
    /// </summary>
    private static double Step(double[,] distances, double[][] points, double lambda, double[][] next)
    {
        Array.ForEach(next, row => Array.Clear(row));
        double objective = 0;
        for (int i = 0; i < points.Length; i++)
        {
            for (int j = i + 1; j < points.Length; j++)
            {
                double fitted = Layouts.Distance(points[i], points[j]);
                double residual = distances[i, j] - fitted;
                bool outlier = IsOutlier(residual, lambda);
                objective += outlier ? lambda : residual * residual;

                // O absorbs an outlier's whole residual, so D - O is the distance that the pair has already.
                double pull = fitted > 0 ? (outlier ? fitted : distances[i, j]) / (fitted * points.Length) : 0;
                for (int axis = 0; axis < points[i].Length; axis++)
                {
                    double move = pull * (points[i][axis] - points[j][axis]);
                    next[i][axis] += move;
                    next[j][axis] -= move;
                }
            }
        }

        return objective;
    }
}
