using TriangleMds.Model;

namespace TriangleMds.Locating;

/// <summary>Why a point's position cannot be trusted.</summary>
internal enum PointDoubt : byte
{
    None,

    /// <summary>It has no more ranges than axes.</summary>
    TooFewRanges,

    /// <summary>So many of its ranges were rejected that the rest may agree by chance.</summary>
    Unsupported,

    /// <summary>Another place, such as a mirror image, fits about as well.</summary>
    Ambiguous,
}

/// <summary>One located point.</summary>
/// <param name="Position">Its free coordinates.</param>
/// <param name="Bias">Its bias.</param>
/// <param name="Covariance">Of the position, given its partners and the noise model.</param>
/// <param name="Noise">The noise model that its ranges are judged under.</param>
/// <param name="Residuals">One for each range.</param>
/// <param name="Doubt">Why it cannot be trusted, if so.</param>
/// <param name="Converged">False if its refinement ran out of steps.</param>
internal sealed record PointEstimate(
    double[] Position,
    double Bias,
    double[] Covariance,
    NoiseModel Noise,
    Residual[] Residuals,
    PointDoubt Doubt,
    bool Converged
);
