using TriangleMds.Model;

namespace TriangleMds.Locating;

/// <summary>
/// All that it takes to locate a point against a finished map. Immutable and safe to share between threads.
/// </summary>
/// <param name="Map">The positions and biases of the points that may be partners.</param>
/// <param name="Frame">Gives the point's height, if that is known.</param>
/// <param name="Noise">How its ranges err.</param>
/// <param name="Bias">The prior of its own bias.</param>
/// <param name="Limits">When its refinement stops.</param>
/// <param name="Seed">The same for every point, so that its place follows from its ranges alone.</param>
internal sealed record PointModel(
    Configuration Map,
    Frame Frame,
    NoiseModel Noise,
    BiasPrior Bias,
    StepLimits Limits,
    int Seed
)
{
    // Get-only, so that a copy cannot change it and keep the old table.
    public NoiseModel Noise { get; } = Noise;

    public DistributionTable Table { get; } = new(Noise.Inliers);

    public PointModel WithNoise(NoiseModel noise) => new(Map, Frame, noise, Bias, Limits, Seed);
}
