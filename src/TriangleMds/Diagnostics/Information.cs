using TriangleMds.Estimation;
using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Solving;

namespace TriangleMds.Diagnostics;

/// <summary>What each link of a finished fit tells about its two ends.</summary>
/// <param name="Weighted">
/// The links between trusted points at their fitted values, weighted by their Fisher information.
/// </param>
/// <param name="Variance">The variance that a weight of 1 stands for.</param>
/// <param name="DegreesOfFreedom">How well that variance is known.</param>
internal sealed record Information(StressProblem Weighted, double Variance, double DegreesOfFreedom)
{
    /// <param name="fit">The map. Where it has no noise model, its misfit is taken for Gaussian noise.</param>
    /// <param name="isTrusted">The points whose links hold others.</param>
    /// <param name="weighting">The weighting of such a map.</param>
    /// <param name="run">The call's threads and cancellation.</param>
    public static Information Of(Fit fit, bool[] isTrusted, Weighting weighting, RunContext run)
    {
        Problem problem = fit.Problem;
        Links links = problem.Links;
        NoiseModel? noise = fit.Noise;
        Weighting effective = noise is null ? weighting : Weighting.Uniform;
        StressProblem given = Solver.Weigh(StressProblem.Of(links, problem.Frame), fit.Points, effective, run);
        double efficiency = noise is null ? 1 : DistributionTable.Efficiency(noise.Inliers);

        double[] weights = new double[links.Values.Length];
        var rows = new (double Kept, double Weight, double Squares)[problem.PointCount];

        // Writes a link's weight and adds it to its row's sums. Returns its fitted value, or NaN if it holds no point.
        double WeighLink(int i, int j, int link)
        {
            double predicted = fit.Points.Predict(i, j);
            bool hasInfluence = fit.IsKept(link) || noise is { Inliers.IsGaussian: false };
            if (!hasInfluence || links.Holds(link, predicted) || !problem.IsInformative(i, j, link))
            {
                return double.NaN;
            }

            double scale = noise?.Scale.At(links, link, predicted) ?? 1;
            var residual = new Residual(links.Values[link], links.Values[link] - predicted, scale);
            weights[link] = noise is null ? given.WeightAt(link, predicted) : efficiency * WeightUnder(noise, residual);
            rows[i].Kept += fit.IsKept(link) ? 1 : 0;
            rows[i].Weight += weights[link];
            rows[i].Squares += weights[link] * residual.Error * residual.Error;
            return isTrusted[i] && isTrusted[j] ? predicted : double.NaN;
        }

        Links fitted = links.Select(WeighLink, run);

        double kept = Math.Max(1, rows.Sum(row => row.Kept));
        double redundancy = kept - fit.FreeParameters;
        double degreesOfFreedom = Math.Max(0, redundancy) + links.StatedNoise.DegreesOfFreedom;
        double minVariance = NoiseModel.MinSigma * NoiseModel.MinSigma * rows.Sum(row => row.Weight) / kept;
        double variance = noise is null
            ? Math.Max(
                links.StatedNoise.Pool(rows.Sum(row => row.Squares), Math.Max(0, redundancy), default),
                minVariance
            )
            : noise.Sigma * noise.Sigma;

        // Huber (1973): a fit that is not least squares is less sure than its curvature says, by about the mean
        // leverage.
        double smallSampleFactor = 1 + (Math.Min(1, fit.FreeParameters / kept) * ((1 / efficiency) - 1));
        var weighted = new StressProblem(links.Layout, fitted.Values)
        {
            Frame = problem.Frame,
            Weights = weights,
            BiasWeights = fit.Bias.Weights(problem, fit.Points, Math.Sqrt(variance)),
        };
        return new Information(
            weighted,
            smallSampleFactor * variance,
            degreesOfFreedom / (1 + (noise?.Inliers.ShapeParameters ?? 0))
        );
    }

    private static double WeightUnder(NoiseModel noise, in Residual residual) =>
        noise.Inliers.IsGaussian
            ? 1 / (residual.Scale * residual.Scale)
            : noise.Sigma * noise.Sigma * noise.Evaluate(residual).Weight;
}
