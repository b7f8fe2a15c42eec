namespace TriangleMds.Model;

/// <summary>Noise with heavy tails: Student's t, whose reweighting is that of a Cauchy loss.</summary>
internal sealed record StudentLaw(double Deviation) : IErrorLaw
{
    // Three degrees of freedom lose little on anything from Cauchy's law to Laplace's, and give a density with no power
    // in it.
    private const double Degrees = 3;
    private const double Peak = 0.36755259694786135;

    // The law has no part that is not noise, so a value counts as half clear where it has a tenth of the full weight.
    private const double ClearPerWeight = 5;

    public int ShapeParameters => 0;

    public Response At(double error, double widening = 1)
    {
        double variance = Deviation * Deviation * widening;
        double weight = RelativeWeight(error, variance);
        double stiffness = (Degrees + 1) / Degrees * weight / variance;
        return new Response(
            Peak * weight * weight / Math.Sqrt(variance),
            stiffness * error,
            stiffness,
            Math.Min(1, ClearPerWeight * weight)
        );
    }

    /// <summary>
    /// Dividing by the sum of the weights, in place of the count, has the same fixed point and reaches it sooner.
    /// </summary>
    public IErrorLaw Refit(ReadOnlySpan<WeightedError> errors, double leastDeviation)
    {
        double weights = 0;
        double squares = 0;
        foreach ((double error, double widening, double count) in errors)
        {
            double weight = count * RelativeWeight(error, Deviation * Deviation * widening);
            weights = weights + weight;
            squares = squares + (weight * error * error / widening);
        }

        return weights > 0 ? new StudentLaw(Math.Max(Math.Sqrt(squares / weights), leastDeviation)) : this;
    }

    private static double RelativeWeight(double error, double variance) =>
        Degrees * variance / ((Degrees * variance) + (error * error));
}
