using System.Runtime.CompilerServices;

namespace TriangleMds.Model;

/// <summary>The two steps of EM on a noise model, for the links of a map and the readings of a track alike.</summary>
internal static class NoiseUpdate
{
    /// <summary>The E-step: an error over its scale, weighted by the probability that it is an inlier's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WeightedError Expect(NoiseModel noise, in Residual residual)
    {
        LinkResponse response = noise.Evaluate(residual);
        double probability = response.InlierProbability;

        // The error of a sure outlier may be so wild that its square overflows.
        double scaledError = probability > 0 ? residual.Error / residual.Scale : 0;
        double? excess =
            noise.ExcessTrend.Exists && probability > 0 ? 1 - (response.NoiseProbability / probability) : null;
        return new WeightedError(scaledError, residual.Inflation, probability, excess);
    }

    /// <summary>The M-step of the inliers' distribution.</summary>
    /// <param name="noise">The model of the E-step.</param>
    /// <param name="inliers">What it expected.</param>
    /// <param name="minSigma">The least noise.</param>
    /// <param name="lengths">Gives the predicted values. It is asked only under an <see cref="ExcessTrend"/>.</param>
    public static IErrorDistribution Refit(
        NoiseModel noise,
        WeightedError[] inliers,
        double minSigma,
        Func<double[]> lengths
    )
    {
        IErrorDistribution refitted = noise.Inliers.Refit(inliers, minSigma);
        if (!noise.ExcessTrend.Exists)
        {
            return refitted;
        }

        // A refit gives the mean share of an excess. Under a trend the model needs that at the typical length.
        double share = noise.ExcessTrend.TypicalShare(refitted.ExcessShare, noise.Inliers.ExcessShare, lengths());
        return refitted.WithExcessShare(share);
    }
}
