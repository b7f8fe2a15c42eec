namespace TriangleMds.Model;

/// <summary>The families that compete with Gaussian noise.</summary>
internal static class ErrorFamilies
{
    /// <summary>A first guess of each, given the sigma that the median residual suggests.</summary>
    public static IEnumerable<IErrorDistribution> Guesses(double sigma)
    {
        yield return new StudentDistribution(sigma);
        yield return new OneSidedMixture(sigma, 0.3, 4 * sigma);
        yield return new OneSidedMixture(sigma, 0.3, -4 * sigma);

        // So many paths may be blocked that their excess has passed for noise.
        yield return new OneSidedMixture(0.4 * sigma, 0.5, 2 * sigma);
    }

    /// <summary>A guess in which long values are blocked more often, or null unless some values are too long.</summary>
    /// <remarks>
    /// A model without that trend has imitated it by noise that grows, so the guess starts without growth.
    /// </remarks>
    public static NoiseModel? WithExcessTrend(NoiseModel noise) =>
        noise.Inliers.MeanExcess > 0 && !IsMereSkew(noise.Inliers)
            ? noise with
            {
                ExcessTrend = ExcessTrend.Steep,
                Scale = noise.Scale with { Growth = 0 },
            }
            : null;

    /// <summary>Skewed noise, such as log-normal, is fitted as a mixture with about the least excess allowed.</summary>
    public static bool IsMereSkew(IErrorDistribution distribution) =>
        distribution.ExcessShare > 0
        && Math.Abs(distribution.MeanExcess) <= (OneSidedMixture.MinExcessInSigmas + 1) * distribution.Sigma;
}
