using System.Numerics.Tensors;
using TriangleMds.Estimation;
using TriangleMds.Locating;
using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Diagnostics;

/// <summary>
/// The other places of a joint point, at which other links of it are the blocked ones. The curvature at the fit knows
/// nothing of them.
/// </summary>
internal static class OtherModes
{
    // A point with more links than this is past doubt about which of them are blocked.
    private const int MaxLinks = 48;

    // A point's partners have bent towards its present place, so their odds against another count only as this power.
    private const double PowerOfBentPartners = 0.5;

    /// <summary>Adds the spread between each given point's modes to its covariance.</summary>
    public static void AddTo(double[] covariances, Fit fit, int[] points, RunContext run)
    {
        // Only a one-sided excess gives a well-linked point modes that lie near each other.
        if (fit.Noise is not { Inliers.ExcessShare: > 0 } noise)
        {
            return;
        }

        // Each point keeps the bias that it has, so that is taken off its values.
        var noBias = new BiasPrior(0, 0, 0, 0);
        var model = new PointModel(fit.Points, fit.Problem.Frame, noise, noBias, StepLimits.Usual, run.Seed);
        var posterior = new PointPosterior(model, MaxLinks, PowerOfBentPartners);
        int blockSize = fit.FreeAxes * fit.FreeAxes;
        foreach (int point in points.Where(point => fit.Problem.Links.Degrees[point] <= MaxLinks))
        {
            double bias = fit.Points.Bias(point);
            Measurement[] measured = Measurement.AllOf(fit.Problem, point, noise.Scale);
            Measurement[] unbiased = Array.ConvertAll(measured, range => range with { Value = range.Value - bias });
            posterior.Infer(unbiased, samples: false);

            double[] spread = posterior.SecondMoments(fit.Points.Position(point), betweenModesOnly: true);
            Span<double> block = covariances.AsSpan(point * blockSize, blockSize);
            TensorPrimitives.Add(block, spread, block);
        }
    }
}
