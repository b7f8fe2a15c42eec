namespace TriangleMds.Model;

/// <summary>Noise with heavy tails: Student's t, whose IRLS weights are those of the Cauchy loss.</summary>
internal sealed record StudentDistribution(double Sigma) : IErrorDistribution
{
    // Three degrees of freedom lose little on anything from Cauchy to Laplace noise, and need no power function.
    private const double Degrees = 3;

    private static readonly double Peak = 2 / (Math.PI * Math.Sqrt(Degrees));

    public bool HasHeavyTails => true;

    public ErrorResponse Evaluate(double error, double inflation = 1)
    {
        double variance = Sigma * Sigma * inflation;
        double share = ShareOfFullWeight(error, variance);
        double weight = (Degrees + 1) / Degrees * share / variance;

        // No part of this distribution is "not noise". By convention a value is past noise at a tenth of the full
        // weight.
        double noiseProbability = Math.Min(1, 5 * share);
        return new ErrorResponse(Peak * share * share / Math.Sqrt(variance), weight * error, weight, noiseProbability);
    }

    /// <summary>
    /// Dividing by the sum of the weights has the same fixed point, and is quicker (Kent, Tyler and Vardi, 1994).
    /// </summary>
    public IErrorDistribution Refit(ReadOnlySpan<WeightedError> errors, double minSigma)
    {
        double weights = 0;
        double squares = 0;
        foreach ((double error, double inflation, double count, _) in errors)
        {
            double weight = count * ShareOfFullWeight(error, Sigma * Sigma * inflation);
            weights += weight;
            squares += weight * error * error / inflation;
        }

        return weights > 0 ? WithSigma(Math.Max(Math.Sqrt(squares / weights), minSigma)) : this;
    }

    public IErrorDistribution WithSigma(double sigma) => new StudentDistribution(sigma);

    private static double ShareOfFullWeight(double error, double variance) =>
        Degrees * variance / ((Degrees * variance) + (error * error));
}
