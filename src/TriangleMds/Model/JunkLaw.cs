using System.Runtime.CompilerServices;
using TriangleMds.Numerics;

namespace TriangleMds.Model;

/// <summary>
/// The law of a value that has nothing to do with its pair: as spread as all the values are, with Cauchy's tails so
/// that none is too wild for it.
/// </summary>
internal readonly record struct JunkLaw(double Centre, double Width)
{
    // Keeps the law from becoming a spike where most values are equal.
    private const double Narrowest = 0.01;

    /// <summary>The density of the commonest value.</summary>
    public double Typical => Density(Centre);

    public static JunkLaw Of(double[] targets)
    {
        double[] sample = targets.Length == 0 ? [1] : Statistics.Sample(targets);
        double median = Statistics.Select(sample, sample.Length / 2);
        double halfQuartileRange = Statistics.QuartileRange(sample) / 2;

        // Among tight clusters most values are alike, and only the short ones show how far the values range.
        return new JunkLaw(
            median,
            Math.Max(
                Narrowest,
                Math.Max(halfQuartileRange, (median - Statistics.Select(sample, sample.Length / 20)) / 3)
            )
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Density(double target) =>
        Width / (Math.PI * ((Width * Width) + ((target - Centre) * (target - Centre))));
}
