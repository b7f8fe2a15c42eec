using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Solving;

namespace TriangleMds.Estimation;

/// <summary>
/// Lets the caller's weights and weighting shape a robust map, where its noise model has not taken them in.
/// </summary>
/// <remarks>
/// The outliers stay as they are: weights that say nothing of the noise must not change what counts as wrong.
/// </remarks>
internal static class CallerWeights
{
    public static Fit Apply(Fit fit, TmdsOptions options, RunContext run)
    {
        NoiseModel noise = fit.Noise!;
        Problem problem = fit.Problem;

        // Leaves alone stay where placing would put them, and their radii are those of that place.
        bool hasUnusedWeights =
            problem.Roles.Any(PointRole.Joint) && !noise.Scale.UsesWeights && DoWeightsVary(problem.Links);
        if (options.Weighting == Weighting.Uniform && !hasUnusedWeights)
        {
            return fit;
        }

        var working = new WorkingProblem(problem, run);
        working.ReweighAll(fit.Points, noise);
        working.ReweighBiases(fit.Bias, fit.Points, noise);
        double typicalWeight = hasUnusedWeights ? Statistics.TypicalDistance(problem.Links.Weights) : 1;
        double WeightOf(int i, int j, int link)
        {
            // A weighting that the caller chose replaces the learned growth of the noise.
            double growth = options.Weighting == Weighting.Uniform ? 1 : noise.Scale.OfLength(fit.Points.Predict(i, j));
            double callerWeight = hasUnusedWeights
                ? Math.Min(problem.Links.Weight(link) / typicalWeight, Units.MaxValue)
                : 1;
            return working.LeastSquares.Weights![link] * growth * growth * callerWeight;
        }

        double[] weightsOrNaN = problem.Links.Select(WeightOf, run).Values;
        double[] weights = Array.ConvertAll(weightsOrNaN, weight => double.IsNaN(weight) ? 0 : weight);
        StressProblem weighted = working.LeastSquares with
        {
            Weights = weights,
            Excluded = noise.Inliers.IsGaussian ? fit.Rejected.Links : null,
        };
        SmacofOptions settings = FinalTolerance.Apply(options, problem, fit.Model!) with { RandomStarts = 0 };
        Solution solution = new Solver(weighted, problem.Dimensions, settings, run).Solve(fit.Points);

        Configuration points = UnderdeterminedPoints.Place(problem, fit.Model! with { Points = solution.Points }, run);
        return fit with
        {
            Points = points,
            Stress = Fit.StressOf(fit.Readings, problem.Frame, points, fit.Rejected, options.Weighting, run),
            Converged = fit.Converged && solution.Summary.Converged,
            Stages = [.. fit.Stages, LeastSquaresFit.SummaryOf(solution)],
        };
    }

    private static bool DoWeightsVary(Links links) =>
        links.Weights is not null && links.Weights.Where((_, link) => links.IsKnown(link)).Distinct().Skip(1).Any();
}
