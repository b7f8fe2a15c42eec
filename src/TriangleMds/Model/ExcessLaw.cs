using System.Runtime.CompilerServices;
using MathNet.Numerics;

namespace TriangleMds.Model;

/// <summary>
/// Normal noise on every value, and on a share of them an exponential excess: blocked paths, detours, queues.
/// </summary>
/// <param name="Deviation">Of the noise.</param>
/// <param name="Share">The share of the values that have an excess.</param>
/// <param name="MeanExcess">Positive if those values are too long, and negative if they are too short.</param>
internal sealed record ExcessLaw(double Deviation, double Share, double MeanExcess) : IErrorLaw
{
    // A smaller excess, or one on nearly all values, is only skewed noise, and taking it off would shift the map.
    private const double LeastExcessInDeviations = 2;
    private const double LargestShare = 0.85;

    // Beyond this many deviations the normal density underflows.
    private const double FarInDeviations = 30;

    public int ShapeParameters => 2;

    /// <summary>
    /// Whether the excess stands clear of the noise. Skewed noise, such as log-normal, is fitted with the least excess
    /// allowed.
    /// </summary>
    public bool IsDistinct => Math.Abs(MeanExcess) > (LeastExcessInDeviations + 1) * Deviation;

    public Response At(double error, double widening = 1)
    {
        double variance = Deviation * Deviation * widening;
        double side = Math.Sign(MeanExcess);
        Parts parts = Split(side * error, variance);
        double pull = (error - (side * parts.Blocked * parts.Excess)) / variance;
        double curvature = (1 - (parts.Blocked * parts.ExcessVariance / variance)) / variance;

        // Far into the excess the pull is constant and has no slope. A secant keeps the step from passing the value
        // itself.
        return new Response(
            parts.Density,
            pull,
            Math.Max(curvature, Math.Abs(pull) / (Math.Abs(error) + Deviation)),
            1 - parts.Blocked
        );
    }

    public IErrorLaw Refit(ReadOnlySpan<WeightedError> errors, double leastDeviation)
    {
        double side = Math.Sign(MeanExcess);
        double count = 0;
        double blocked = 0;
        double excess = 0;
        double nearCore = 0;
        double squares = 0;
        foreach ((double signed, double widening, double weight) in errors)
        {
            double error = side * signed;
            double variance = Deviation * Deviation * widening;
            Parts parts = Split(error, variance);
            count = count + weight;
            blocked = blocked + (weight * parts.Blocked);
            excess = excess + (weight * parts.Blocked * parts.Excess);

            // Far into the excess a value says nothing of the noise. Leaving that part out of both sums has the same
            // fixed point, and is quicker.
            double noise = error - parts.Excess;
            nearCore += weight * (1 - (parts.Blocked * parts.ExcessVariance / variance));
            squares += weight * (((1 - parts.Blocked) * error * error) + (parts.Blocked * noise * noise)) / widening;
        }

        if (!(blocked > 0 && nearCore > 0))
        {
            return this;
        }

        double deviation = Math.Max(Math.Sqrt(squares / nearCore), leastDeviation);
        return new ExcessLaw(
            deviation,
            Math.Min(blocked / count, LargestShare),
            side * Math.Max(excess / blocked, LeastExcessInDeviations * deviation)
        );
    }

    /// <summary>Given the error, the excess is normal about error - variance / mean, and cut off at zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Parts Split(double error, double variance)
    {
        double deviation = Math.Sqrt(variance);
        double rate = 1 / Math.Abs(MeanExcess);
        double centre = (error / deviation) - (deviation * rate);
        if (centre < -FarInDeviations)
        {
            return new Parts(NormalLaw.Density(error, 1 / variance), 0, 0, 0);
        }

        double clear = NormalLaw.Density(error, 1 / variance);
        double blocked =
            rate
            * Math.Exp(rate * ((0.5 * variance * rate) - error))
            * 0.5
            * SpecialFunctions.Erfc(-centre * Constants.Sqrt1Over2);
        double density = ((1 - Share) * clear) + (Share * blocked);
        double hazard = blocked > 0 ? clear * deviation * rate / blocked : 0;
        return new Parts(
            density,
            density > 0 ? Share * blocked / density : 1,
            deviation * (centre + hazard),
            variance * (1 - (hazard * (centre + hazard)))
        );
    }

    /// <summary>
    /// The density of an error, the chance that it has an excess, and the mean and variance of that excess.
    /// </summary>
    private readonly record struct Parts(double Density, double Blocked, double Excess, double ExcessVariance);
}
