namespace TriangleMds.Tracking;

/// <summary>What a smoothed track says of the noise of one step of its motion.</summary>
/// <param name="Used">The squared size of the noise that the track took, in its deviations.</param>
/// <param name="Freedom">What that is on average if the speed is right: the step's degrees of freedom.</param>
internal readonly record struct StepEvidence(double Used, double Freedom);

/// <summary>Learns how a tag's speed changes along its track, as when it stops and starts.</summary>
/// <remarks>
/// It is MacKay's (1992) update of a variance, by the ratio of what was used to the degrees of freedom, taken over a
/// window about each step. The window is measured in degrees of freedom, so it is long where the tag rests.
/// </remarks>
internal static class SpeedProfile
{
    // On each side. Twice as many give a speed to about a fifth.
    private const double FreedomOfWindow = 6;

    // Holds the speed where the readings say next to nothing of it.
    private const double FreedomOfPrior = 0.5;

    /// <summary>Multiplies each step's factor on the speed by what the evidence about it asks for.</summary>
    public static void Update(double[] factors, StepEvidence[] steps)
    {
        StepEvidence[] earlier = SumsBefore(steps);
        StepEvidence[] later = SumsBefore([.. Enumerable.Reverse(steps)]);
        for (int k = 0; k < factors.Length; k++)
        {
            double used = earlier[k].Used + steps[k].Used + later[^(k + 1)].Used;
            double freedom = earlier[k].Freedom + steps[k].Freedom + later[^(k + 1)].Freedom;
            factors[k] *= Math.Sqrt((used + FreedomOfPrior) / (freedom + FreedomOfPrior));
        }
    }

    /// <summary>The root mean square factor. Steps count by their freedom, so a long rest counts little.</summary>
    public static double Typical(double[] factors, StepEvidence[] steps)
    {
        double squares = factors.Zip(steps, (factor, step) => factor * factor * step.Freedom).Sum();
        return Math.Sqrt((squares + FreedomOfPrior) / (steps.Sum(step => step.Freedom) + FreedomOfPrior));
    }

    private static StepEvidence[] SumsBefore(StepEvidence[] steps)
    {
        var sums = new StepEvidence[steps.Length];
        for (int k = 1; k < sums.Length; k++)
        {
            (double used, double freedom) = steps[k - 1];
            double decay = Math.Exp(-freedom / FreedomOfWindow);
            sums[k] = new StepEvidence(decay * (sums[k - 1].Used + used), decay * (sums[k - 1].Freedom + freedom));
        }

        return sums;
    }
}
