using System.Numerics;
using System.Runtime.CompilerServices;
using TriangleMds.Numerics;

namespace TriangleMds.Model;

/// <summary>
/// How the size of an error depends on the link. The scale is 1 at the typical length, weight and count.
/// </summary>
/// <remarks>The default value is the same scale for all.</remarks>
internal readonly record struct ScaleModel
{
    // Keeps the weights of a fit within the range that a sum of doubles can tell apart.
    private const double MaxVarianceRatio = 1e10;

    // The largest is below 1, so that the scale stays positive at length 0.
    private static readonly double[] Growths = [0, 0.6, 0.87, 0.97];

    /// <summary>From 0, where the noise is the same at all lengths, to nearly 1, where it is in proportion.</summary>
    public double Growth { get; init; }

    /// <summary>The median weight if the caller's weights are inverse variances, or else 0.</summary>
    public double TypicalWeight { get; init; }

    /// <summary>The median number of readings of a link, or 0 if repeats add nothing.</summary>
    public double TypicalCount { get; init; }

    /// <summary>
    /// The share of one reading's variance that averages out over repeats. All its repeats share the rest.
    /// </summary>
    public double AveragingShare { get; init; }

    public bool UsesWeights => TypicalWeight > 0;

    /// <summary>Whether links of one length may differ in scale.</summary>
    public bool VariesByLink => UsesWeights || AveragingShare > 0;

    /// <summary>The number of parameters that a score pays for.</summary>
    public int Parameters => Growth > 0 ? 1 : 0;

    /// <summary>The models to choose from, given the weights and the counts of some links.</summary>
    public static ScaleModel[] Candidates(double[] weights, double[] counts)
    {
        static bool Vary(double[] values) => Array.Exists(values, value => value != values[0]);
        static double Median(double[] values) =>
            values.Length == 0 ? 0 : Statistics.Quantile(Statistics.Sample(values), 0.5);

        double typicalCount = Median(counts);
        double[] typicalWeights = Vary(weights) ? [0, Median(weights)] : [0];
        double[] averagingShares = Vary(counts) ? [0, 1] : [0];
        List<ScaleModel> candidates = [];
        foreach (double averagingShare in averagingShares)
        {
            foreach (double typicalWeight in typicalWeights)
            {
                var level = new ScaleModel
                {
                    TypicalWeight = typicalWeight,
                    TypicalCount = typicalCount,
                    AveragingShare = averagingShare,
                };
                candidates.AddRange(Growths.Select(growth => level with { Growth = growth }));
            }
        }

        return [.. candidates];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double OfLength(double length, double growth) => 1 - growth + (growth * double.MaxNative(length, 0));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double OfLength(double length) => OfLength(length, Growth);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<double> OfLengths(Vector<double> lengths) =>
        new Vector<double>(1 - Growth) + (Growth * (lengths & Vector.GreaterThan<double>(lengths, default)));

    /// <summary>The part of the scale that does not depend on the length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double OfLink(Links links, int link) =>
        VariesByLink ? OfWeight(links.Weight(link)) * OfCount(links.ReadingCount(link)) : 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double At(Links links, int link, double length) => OfLength(length) * OfLink(links, link);

    /// <summary>The mean of n readings has the variance shared + averaging / n.</summary>
    public double OfCount(double count)
    {
        double shared = 1 - AveragingShare;
        return AveragingShare > 0
            ? Math.Sqrt((shared + (AveragingShare / count)) / (shared + (AveragingShare / TypicalCount)))
            : 1;
    }

    public double OfWeight(double weight) =>
        UsesWeights ? Math.Sqrt(Math.Clamp(TypicalWeight / weight, 1 / MaxVarianceRatio, MaxVarianceRatio)) : 1;
}
