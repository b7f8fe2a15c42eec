using System.Runtime.CompilerServices;
using TriangleMds.Distances;
using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Scaling;

/// <summary>The stress of a solution over its kept pairs, in all and for each point.</summary>
internal sealed record StressReport(double Stress, double[] PointStress, double RmsResidual)
{
    public static StressReport Of(Solution solution, bool[]? rejected, RunContext run)
    {
        (Configuration points, FitProblem problem, _, _) = solution;
        PairLayout layout = problem.Layout;
        (double Errors, double Squares)[][] blocks = [.. Enumerable.Range(0, layout.BlockCount).Select(_ => new (double, double)[points.Count])];
        double offset = problem.Offset / problem.Unit;
        double[] blockWeights = new double[layout.BlockCount];
        layout.ForEachRow(run, [MethodImpl(MethodImplOptions.AggressiveOptimization)] (block, i) =>
        {
            (double Errors, double Squares)[] sums = blocks[block];
            (double errors, double squares, double weights) = (0, 0, 0);
            for (int pair = layout.RowStart(i), end = layout.RowEnd(i); pair < end; pair++)
            {
                double target = problem.Targets[pair];
                if (!double.IsNaN(target) && rejected?[pair] != true)
                {
                    int j = layout.Partner(i, pair);
                    (double weight, double residual) = (problem.Weights?[pair] ?? 1, problem.Residual(pair, points.Predict(i, j)));
                    (double error, double square) = (weight * residual * residual, weight * (target + offset) * (target + offset));
                    (errors, squares, weights) = (errors + error, squares + square, weights + weight);
                    sums[j] = (sums[j].Errors + error, sums[j].Squares + square);
                }
            }

            sums[i] = (sums[i].Errors + errors, sums[i].Squares + squares);
            blockWeights[block] += weights;
        });

        double[] pointStress = new double[points.Count];
        (double allErrors, double allSquares) = (0, 0);
        for (int i = 0; i < points.Count; i++)
        {
            (double errors, double squares) = (0, 0);
            foreach ((double Errors, double Squares)[] sums in blocks)
            {
                (errors, squares) = (errors + sums[i].Errors, squares + sums[i].Squares);
            }

            pointStress[i] = Ratio(errors, squares);
            (allErrors, allSquares) = (allErrors + errors, allSquares + squares);
        }

        return new StressReport(Ratio(allErrors, allSquares), pointStress, Ratio(allErrors / 2, blockWeights.Sum()));
    }

    /// <summary>Where every target is zero, the errors are set against the typical distance.</summary>
    private static double Ratio(double errors, double squares) => Math.Sqrt(errors) / Math.Sqrt(squares > 0 ? squares : 1);
}
