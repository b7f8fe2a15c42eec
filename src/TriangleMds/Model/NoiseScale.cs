using System.Runtime.CompilerServices;
using TriangleMds.Numerics;

namespace TriangleMds.Model;

/// <summary>How the size of an error depends on the measurement: 1 at the typical length and weight.</summary>
/// <param name="Growth">
/// From 0, where the noise is the same for all lengths, to nearly 1, where it is in proportion to them.
/// </param>
/// <param name="TypicalWeight">
/// The median weight if the weights are inverse variances, or 0 if they say nothing of the noise.
/// </param>
internal readonly record struct NoiseScale(double Growth, double TypicalWeight)
{
    // Keeps the weights of a fit within the range that a sum of doubles can tell apart.
    private const double WidestVarianceRatio = 1e10;

    // The last leaves duplicates a little noise.
    private static readonly double[] Growths = [0, 0.6, 0.87, 0.97];

    public bool UsesWeights => TypicalWeight > 0;

    /// <summary>What the scale costs in evidence.</summary>
    public int Parameters => Growth > 0 ? 1 : 0;

    /// <summary>The scales that the evidence chooses from, given the weights of some readings.</summary>
    public static NoiseScale[] Candidates(double[] weights)
    {
        double[] typical = Array.TrueForAll(weights, weight => weight == weights[0])
            ? [0]
            : [0, Statistics.Quantile(Statistics.Sample(weights), 0.5)];
        return [.. typical.SelectMany(weight => Growths.Select(growth => new NoiseScale(growth, weight)))];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double At(double length, double weight) => OfLength(length) * OfWeight(weight);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double OfLength(double length) => 1 - Growth + (Growth * double.MaxNative(length, 0));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double OfWeight(double weight) =>
        UsesWeights ? Math.Sqrt(Math.Clamp(TypicalWeight / weight, 1 / WidestVarianceRatio, WidestVarianceRatio)) : 1;
}
