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
        (double Errors, double Squares)[][] blocks =
        [
            .. Enumerable.Range(0, layout.BlockCount).Select(_ => new (double, double)[points.Count]),
        ];
        double offset = problem.Offset / problem.Unit;
        double[] blockWeights = new double[layout.BlockCount];
        Predictions.ForEach(
            layout,
            points,
            run,
            [MethodImpl(MethodImplOptions.AggressiveOptimization)]
            (block, i, first, predicted) =>
            {
                (double Errors, double Squares)[] sums = blocks[block];
                ReadOnlySpan<double> targets = problem.Targets.AsSpan(first, predicted.Length);
                ReadOnlySpan<double> given = problem.Weights is null
                    ? []
                    : problem.Weights.AsSpan(first, predicted.Length);
                ReadOnlySpan<bool> dropped = rejected is null ? [] : rejected.AsSpan(first, predicted.Length);
                ReadOnlySpan<int> partners = layout.IsDense
                    ? []
                    : layout.SparsePartners(i)[(first - layout.RowStart(i))..];
                double errors = 0;
                double squares = 0;
                double weights = 0;
                double shift = offset;
                int next = layout.Partner(i, first);
                bool hasLimits = problem.Sides is not null;
                for (int k = 0; k < targets.Length; k++)
                {
                    bool isLeftOut = double.IsNaN(targets[k]) | (k < dropped.Length && dropped[k]);
                    double weight = k < given.Length ? given[k] : 1;
                    double residual = hasLimits ? problem.Residual(first + k, predicted[k]) : targets[k] - predicted[k];
                    double error = Branchless.ZeroIf(isLeftOut, weight * residual * residual);
                    double square = Branchless.ZeroIf(isLeftOut, weight * (targets[k] + shift) * (targets[k] + shift));
                    errors = errors + error;
                    squares = squares + square;
                    weights = weights + Branchless.ZeroIf(isLeftOut, weight);
                    ref (double Errors, double Squares) other = ref sums[k < partners.Length ? partners[k] : next + k];
                    other = (other.Errors + error, other.Squares + square);
                }

                sums[i] = (sums[i].Errors + errors, sums[i].Squares + squares);
                blockWeights[block] += weights;
            }
        );

        double[] pointStress = new double[points.Count];
        double allErrors = 0;
        double allSquares = 0;
        for (int i = 0; i < points.Count; i++)
        {
            double errors = 0;
            double squares = 0;
            foreach ((double Errors, double Squares)[] sums in blocks)
            {
                errors = errors + sums[i].Errors;
                squares = squares + sums[i].Squares;
            }

            pointStress[i] = Ratio(errors, squares);
            allErrors = allErrors + errors;
            allSquares = allSquares + squares;
        }

        return new StressReport(Ratio(allErrors, allSquares), pointStress, Ratio(allErrors / 2, blockWeights.Sum()));
    }

    /// <summary>Where every target is zero, the errors are set against the typical distance.</summary>
    private static double Ratio(double errors, double squares) =>
        Math.Sqrt(errors) / Math.Sqrt(squares > 0 ? squares : 1);
}
