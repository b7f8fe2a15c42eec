using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Trust;

/// <summary>What each pair of a finished fit tells about its two ends.</summary>
internal static class Information
{
    /// <summary>
    /// The kept pairs of the settled points, each weighted by its Fisher information, and the variance that a weight of
    /// 1 stands for.
    /// </summary>
    /// <remarks>Where no law was learned, the misfit is taken for normal noise under the weights of the fit.</remarks>
    public static (FitProblem Weighted, double Variance, double Checks) Of(
        FinishedFit fit,
        bool[] doubtful,
        RunContext run
    )
    {
        FitProblem problem = fit.Problem;
        ErrorModel? errors = fit.Learned?.Errors;
        double[]? worth = RepeatedPairs.Worth(problem, errors?.RepeatCorrelation ?? 1);
        double[] weights = new double[problem.Targets.Length];
        var sums = new (double Pairs, double Weights, double Squares)[problem.PointCount];
        double efficiency = errors is null ? 1 : LawTable.Efficiency(errors.Law);
        FitProblem weighted = problem.Select(
            (i, j, pair) =>
            {
                double predicted = fit.Points.Predict(i, j);
                double residual = problem.Residual(pair, predicted);
                double count = worth?[pair] ?? 1;
                if (
                    problem.Holds(pair, predicted)
                    || !problem.ShowsNoise(i, j, pair)
                    || (errors?.Law is null or NormalLaw && !fit.IsKept(pair))
                )
                {
                    return double.NaN;
                }

                double weight = errors is null
                    ? problem.ReadingWeight(pair)
                    : efficiency
                        * errors.Deviation
                        * errors.Deviation
                        * Stiffness(
                            errors,
                            problem.Targets[pair],
                            residual,
                            errors.Scale.At(predicted, problem.ReadingWeight(pair))
                        );
                weights[pair] = count * weight;
                sums[i] = (
                    sums[i].Pairs + (fit.IsKept(pair) ? count : 0),
                    sums[i].Weights + weights[pair],
                    sums[i].Squares + (weights[pair] * residual * residual)
                );
                return doubtful[i] || doubtful[j] ? double.NaN : predicted;
            },
            run
        );
        double checks = sums.Sum(sum => sum.Pairs) - problem.FreeUnknowns(fit.Points.Dimensions);
        double least =
            ErrorModel.LeastDeviation
            * ErrorModel.LeastDeviation
            * sums.Sum(sum => sum.Weights)
            / sums.Sum(sum => sum.Pairs);
        double variance = errors is null
            ? Math.Max(sums.Sum(sum => sum.Squares) / checks, least)
            : errors.Deviation * errors.Deviation;

        // A fit that is not least squares is less sure than its curvature says by about the mean leverage (Huber), and
        // its noise is known less well.
        double correction =
            1
            + (
                Math.Min(1, problem.FreeUnknowns(fit.Points.Dimensions) / sums.Sum(sum => sum.Pairs))
                * ((1 / efficiency) - 1)
            );
        return (
            weighted with
            {
                Weights = weights,
                Sides = null,
            },
            correction * variance,
            checks / (1 + (errors?.Law.ShapeParameters ?? 0))
        );
    }

    private static double Stiffness(ErrorModel errors, double target, double residual, double scale) =>
        errors.Law is NormalLaw
            ? errors.Law.At(0).Stiffness / (scale * scale)
            : errors.At(target, residual, scale, 1, out _).Stiffness;
}
