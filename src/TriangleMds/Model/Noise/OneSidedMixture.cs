using System.Runtime.CompilerServices;
using MathNet.Numerics;

namespace TriangleMds.Model;

/// <summary>
/// Gaussian noise on every value, and on a share of them an exponential excess: blocked paths, detours, queues.
/// </summary>
/// <remarks>The density is (1 - share) Gaussian + share exponentially modified Gaussian.</remarks>
internal sealed record OneSidedMixture(double Sigma, double ExcessShare, double MeanExcess) : IErrorDistribution
{
    /// <summary>A smaller excess is only skewed noise, and taking it off would shift the map.</summary>
    public const double MinExcessInSigmas = 2;

    /// <summary>An excess on nearly all values cannot be told from a larger map.</summary>
    public const double MaxExcessShare = 0.85;

    public int ShapeParameters => 2;

    public ErrorResponse Evaluate(double error, double inflation = 1)
    {
        double variance = Sigma * Sigma * inflation;
        double side = Math.Sign(MeanExcess);
        Excess excess = ExcessGiven(side * error, variance);
        double influence = (error - (side * excess.Probability * excess.Mean)) / variance;

        // Far into the excess ψ is constant and ψ' is 0. The secant keeps a step from passing the value itself.
        double curvature = excess.ShareOfCurvature(variance) / variance;
        double secant = Math.Abs(influence) / (Math.Abs(error) + Sigma);
        return new ErrorResponse(excess.Density, influence, Math.Max(curvature, secant), 1 - excess.Probability);
    }

    public IErrorDistribution Refit(ReadOnlySpan<WeightedError> errors, double minSigma)
    {
        double side = Math.Sign(MeanExcess);
        double count = 0;
        double withExcess = 0;
        double totalExcess = 0;
        double showingNoise = 0;
        double squares = 0;
        foreach ((double signedError, double inflation, double weight, double? known) in errors)
        {
            double error = side * signedError;
            double variance = Sigma * Sigma * inflation;
            Excess excess = ExcessGiven(error, variance);
            excess = excess with { Probability = known ?? excess.Probability };
            count += weight;
            withExcess += weight * excess.Probability;
            totalExcess += weight * excess.Probability * excess.Mean;

            // The variance of the excess is left out of both sums for sigma: the same fixed point, reached sooner.
            double noise = error - excess.Mean;
            showingNoise += weight * excess.ShareOfCurvature(variance);
            squares += weight * double.Lerp(error * error, noise * noise, excess.Probability) / inflation;
        }

        if (!(withExcess > 0 && showingNoise > 0))
        {
            return this;
        }

        double sigma = Math.Max(Math.Sqrt(squares / showingNoise), minSigma);
        double meanExcess = Math.Max(totalExcess / withExcess, MinExcessInSigmas * sigma);
        return new OneSidedMixture(sigma, Math.Min(withExcess / count, MaxExcessShare), side * meanExcess);
    }

    public IErrorDistribution WithSigma(double sigma) => this with { Sigma = sigma };

    public IErrorDistribution WithExcessShare(double share) => this with { ExcessShare = share };

    /// <summary>Given the error, an excess is Gaussian about error - variance / mean, truncated at zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Excess ExcessGiven(double error, double variance)
    {
        double sigma = Math.Sqrt(variance);
        double rate = 1 / Math.Abs(MeanExcess);
        double z = (error / sigma) - (sigma * rate);
        double noiseDensity = GaussianDistribution.Density(error, 1 / variance);
        if (noiseDensity == 0 && z < 0)
        {
            return default;
        }

        double tail = 0.5 * SpecialFunctions.Erfc(-z * Constants.Sqrt1Over2);
        double excessDensity = tail > 0 ? rate * Math.Exp(rate * ((0.5 * variance * rate) - error)) * tail : 0;
        double density = ((1 - ExcessShare) * noiseDensity) + (ExcessShare * excessDensity);
        double probability = density > 0 ? ExcessShare * excessDensity / density : 1;

        // φ(z) / Φ(z), from the two densities.
        double inverseMills = excessDensity > 0 ? noiseDensity * sigma * rate / excessDensity : 0;
        double truncatedMean = sigma * (z + inverseMills);
        double truncatedVariance = variance * (1 - (inverseMills * (z + inverseMills)));
        return new Excess(density, probability, truncatedMean, truncatedVariance);
    }

    /// <summary>
    /// The density of an error, the probability that it has an excess, and the mean and variance of that.
    /// </summary>
    private readonly record struct Excess(double Density, double Probability, double Mean, double Variance)
    {
        /// <summary>An upper bound on ψ', as a share of the noise's own 1 / variance.</summary>
        public double ShareOfCurvature(double noiseVariance) => 1 - (Probability * Variance / noiseVariance);
    }
}
