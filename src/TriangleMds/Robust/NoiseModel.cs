using System.Runtime.CompilerServices;

namespace TriangleMds;

/// <summary>
/// How far a good measurement strays from a map: log((measured + offset) / (fitted + offset)) is normal with deviation
/// sigma. A small offset makes the noise grow with the distance, and a large one makes it the same for all.
/// </summary>
/// <param name="Offset">In typical distances.</param>
/// <param name="Sigma">The deviation of the logarithm.</param>
/// <param name="Reach">A pair is accepted within this share of its length plus the offset.</param>
/// <param name="Resolution">The last digit to which the values were written.</param>
internal sealed record NoiseModel(double Offset, double Sigma, double Reach, Resolution Resolution)
{
    /// <summary>Less noise than this is rounding: it covers values that went through single precision.</summary>
    public const double LeastLevel = 1e-7;

    // Above this, a large residual may just as well be a dimension that the map lacks.
    private const double TightLevel = 0.05;

    // A map of pure garbage leaves noise of more than half the spread of the values.
    private const double TightShareOfSpread = 0.2;
    private const double TellingShareOfSpread = 0.4;

    // In nats a pair. Some part of any table fits some map by chance, and gives up to about 0.1.
    private const double LeastEvidence = 0.2;

    /// <summary>The share of the pairs that the narrow part of the mixture holds.</summary>
    public double InlierShare { get; init; } = 1;

    /// <summary>How much likelier the values are with the map than without, in nats a pair, after paying for its coordinates.</summary>
    public double Evidence { get; init; } = double.NegativeInfinity;

    /// <summary>The deviation of the accepted values. Fitting values that are all alike is no feat, so the noise is compared with it.</summary>
    public double Spread { get; init; }

    /// <summary>Whether the accepted pairs fit as well as their digits allow.</summary>
    public bool IsExact { get; init; }

    /// <summary>The deviation of a typical distance.</summary>
    public double Level => Sigma * (1 + Offset);

    /// <summary>Whether the agreement is more than chance.</summary>
    public bool IsSignificant => Evidence > LeastEvidence;

    /// <summary>Whether the map fits so closely that a residual outside the noise proves a pair wrong.</summary>
    public bool IsTight => IsSignificant && Level < Math.Min(TightLevel, TightShareOfSpread * Spread);

    /// <summary>Whether the map tells much more about a value than the other values do.</summary>
    public bool IsTelling => IsSignificant && Level < TellingShareOfSpread * Spread;

    /// <summary>About how far the fitted distance of an accepted pair may be from its target.</summary>
    public double Tolerance(double target) => Math.Max(Reach * (target + Offset), Resolution.Slack(target));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Rejects(double target, double fitted)
    {
        double residual = Math.Abs(target - fitted);
        return residual > Reach * (double.MinNative(target, fitted) + Offset) && residual > Resolution.Slack(target);
    }
}
