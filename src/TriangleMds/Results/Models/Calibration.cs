namespace TriangleMds.Results;

/// <summary>
/// Gives a new point's covariance: RadiusFactor² × (VarianceFactor × its own + PartnerShare × its partners' mean).
/// </summary>
/// <param name="VarianceFactor">Above 1 where the noise was learned from few links.</param>
/// <param name="PartnerShare">How much of its partners' error a new point inherits.</param>
/// <param name="RadiusFactor">From the check points, or 1.</param>
/// <param name="Basis">What the radii promise.</param>
/// <param name="HasConsensus">False if the map's own values agreed on nothing.</param>
internal sealed record Calibration(
    double VarianceFactor,
    double PartnerShare,
    double RadiusFactor,
    RadiusBasis Basis,
    bool HasConsensus
);
