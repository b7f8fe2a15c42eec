using System.Numerics.Tensors;
using TriangleMds.Estimation;
using TriangleMds.Locating;
using TriangleMds.Numerics;

namespace TriangleMds.Diagnostics;

/// <summary>
/// The other places of a joint point, at which other links of it are the wrong ones. The curvature at the fit knows
/// nothing of them.
/// </summary>
internal static class OtherModes
{
    // A point's partners have bent towards its present place, so their odds against another count only as this power.
    private const double PowerOfBentPartners = 0.5;

    /// <summary>The contested joint points that a place far from theirs fits about as well.</summary>
    public static int[] AmbiguousPoints(Fit fit, RunContext run)
    {
        int[] candidates = fit.Learned is { } learned ? JointPosterior.Candidates(fit.Problem, learned) : [];
        if (candidates.Length == 0)
        {
            return [];
        }

        var joint = new JointPosterior(fit.Problem, fit.Points, fit.Noise!, run.Seed);
        return Array.FindAll(candidates, point =>
        {
            run.Cancellation.ThrowIfCancellationRequested();
            return joint.IsContested(point) && joint.Of(point).IsAmbiguous;
        });
    }

    /// <summary>Adds the spread between each given point's modes to its covariance.</summary>
    public static void AddTo(double[] covariances, Fit fit, int[] points, RunContext run)
    {
        // Only a one-sided excess gives a well-linked point modes that lie near each other.
        if (fit.Noise is not { Inliers.ExcessShare: > 0 } noise)
        {
            return;
        }

        var joint = new JointPosterior(fit.Problem, fit.Points, noise, run.Seed, PowerOfBentPartners);
        int blockSize = fit.FreeAxes * fit.FreeAxes;
        foreach (int point in points.Where(point => fit.Problem.Links.Degrees[point] <= JointPosterior.MaxLinks))
        {
            double[] spread = joint.Of(point).SecondMoments(fit.Points.Position(point), betweenModesOnly: true);
            Span<double> block = covariances.AsSpan(point * blockSize, blockSize);
            TensorPrimitives.Add(block, spread, block);
        }
    }
}
