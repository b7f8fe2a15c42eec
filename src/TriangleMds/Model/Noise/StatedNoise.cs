namespace TriangleMds.Model;

/// <summary>
/// The noise that the caller states, as a conjugate prior: it counts as so many residuals of that size.
/// </summary>
/// <remarks>It decides where the links are few, and gives way to many. The default value states nothing.</remarks>
/// <param name="Sigma">Of a link of weight 1 in <see cref="Links.Weights"/>, in the model's unit.</param>
internal readonly record struct StatedNoise(double Sigma)
{
    // As sure as an estimate that is right to 13%, which is about what a data sheet is worth.
    private const double Residuals = 30;

    // The scale of heavy-tailed noise is up to a third below its deviation, so a smaller factor contradicts nothing.
    private const double MaxFactor = 1.6;

    public double DegreesOfFreedom => Sigma > 0 ? Residuals : 0;

    /// <summary>The posterior variance, given a sum of squared residuals over their scales.</summary>
    public double Pool(double squares, double degreesOfFreedom, ScaleModel scale) =>
        (squares + (DegreesOfFreedom * VarianceUnder(scale))) / (degreesOfFreedom + DegreesOfFreedom);

    /// <summary>In nats: how much less likely the prior makes a sigma than the stated one.</summary>
    public double Cost(double sigma, ScaleModel scale) =>
        Sigma > 0 ? Residuals * Deviance(VarianceUnder(scale) / (sigma * sigma)) : 0;

    /// <summary>The residuals' own sigma over the stated one if they contradict it, and else null.</summary>
    /// <param name="pooledVariance">From <see cref="Pool"/>.</param>
    /// <param name="degreesOfFreedom">Of the residuals.</param>
    /// <param name="scale">The scale model that the variance belongs to.</param>
    /// <param name="scatter">The variance of a link's readings about their mean, which was not pooled.</param>
    public double? Contradiction(double pooledVariance, double degreesOfFreedom, ScaleModel scale, double scatter = 0)
    {
        if (!(Sigma > 0 && degreesOfFreedom > 0))
        {
            return null;
        }

        double squares = (pooledVariance / VarianceUnder(scale) * (degreesOfFreedom + Residuals)) - Residuals;
        double varianceRatio =
            Math.Max(squares / degreesOfFreedom, NoiseModel.MinSigma) + (scatter / VarianceUnder(scale));
        bool isLarge = Math.Abs(Math.Log(varianceRatio)) > 2 * Math.Log(MaxFactor);
        bool isDecisive = degreesOfFreedom * Deviance(varianceRatio) > Score.DecisiveLead;
        return isLarge && isDecisive ? Math.Sqrt(varianceRatio) : null;
    }

    /// <summary>The Kullback-Leibler divergence of two centred Gaussians whose variances have this ratio.</summary>
    private static double Deviance(double ratio) => (ratio - 1 - Math.Log(ratio)) / 2;

    private double VarianceUnder(ScaleModel scale) => Sigma * Sigma / (scale.UsesWeights ? scale.TypicalWeight : 1);
}
