using MathNet.Numerics.Statistics;

namespace TriangleMds.Scenarios;

/// <summary>
/// One fit's errors as a multiple of another's on the same seeds, in both of the ways that a median can be taken.
/// </summary>
public readonly record struct ErrorRatio(double OfMedians, double MedianOfRatios)
{
    public double Worse => Math.Max(OfMedians, MedianOfRatios);

    public (string Name, double Value)[] Details =>
        [("ratio of medians", OfMedians), ("median of ratios", MedianOfRatios)];

    public static ErrorRatio Of(double[] errors, double[] reference) =>
        new(errors.Median() / reference.Median(), errors.Zip(reference, (error, other) => error / other).Median());
}
