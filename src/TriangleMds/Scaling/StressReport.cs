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
        Predictions.ForEach(layout, points, run, [MethodImpl(MethodImplOptions.AggressiveOptimization)] (block, i, first, predicted) =>
        {
            (double Errors, double Squares)[] sums = blocks[block];
            ReadOnlySpan<double> targets = problem.Targets.AsSpan(first, predicted.Length), given = problem.Weights is null ? [] : problem.Weights.AsSpan(first, predicted.Length);
            ReadOnlySpan<bool> dropped = rejected is null ? [] : rejected.AsSpan(first, predicted.Length);
            ReadOnlySpan<int> partners = layout.IsDense ? [] : layout.SparsePartners(i)[(first - layout.RowStart(i))..];
            (double errors, double squares, double weights, double shift, int next, bool hasLimits) = (0, 0, 0, offset, layout.Partner(i, first), problem.Sides is not null);
            for (int k = 0; k < targets.Length; k++)
            {
                bool isLeftOut = double.IsNaN(targets[k]) | (k < dropped.Length && dropped[k]);
                (double weight, double residual) = (k < given.Length ? given[k] : 1, hasLimits ? problem.Residual(first + k, predicted[k]) : targets[k] - predicted[k]);
                (double error, double square) = (Branchless.ZeroIf(isLeftOut, weight * residual * residual), Branchless.ZeroIf(isLeftOut, weight * (targets[k] + shift) * (targets[k] + shift)));
                (errors, squares, weights) = (errors + error, squares + square, weights + Branchless.ZeroIf(isLeftOut, weight));
                ref (double Errors, double Squares) other = ref sums[k < partners.Length ? partners[k] : next + k];
                other = (other.Errors + error, other.Squares + square);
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
