using TriangleMds.Model;

namespace TriangleMds.NonEuclidean;

/// <summary>Decides whether the values are the measured distances of a map, or a table of dissimilarities.</summary>
/// <remarks>
/// Under the first model whatever strays from the map is rejected, so it has the burden of proof. Under the second a
/// false decision costs only some accuracy.
/// </remarks>
internal static class Routes
{
    // A wall leaves the residuals of ranges less alike than this, since each range has noise of its own too.
    private const double MaxCorrelationOfRanges = 0.6;

    // A map that predicts hardly better than a neighbouring value has only the independence of its residuals to show.
    private const double MinSharpness = 0.2;
    private const double MaxSignificanceIfBlunt = 2.5;

    // The least that a further axis or a measure that is no metric usually leaves.
    private const double CorrelationOfStructure = 0.2;

    // Of the misfit: a further axis that takes up this much is no accident.
    private const double MaxShareOfNextAxis = 0.1;

    // Beyond this, wide noise and many outliers count less and less against a map, as its residuals speak for
    // themselves.
    private const double AmpleRedundancy = 60;

    // The rest weigh the evidence where the triangles are too few to decide alone. They are rounded from a logistic
    // regression on rooms and real tables of 6 to 24 points, in the unit of the triangles' log odds.
    private const double Burden = 6;
    private const double WorthOfSharpness = 5;
    private const double CostOfOutliers = 50;
    private const double WorthOfBrokenTriangles = 21;

    public static Decision Choose(Evidence evidence) =>
        evidence switch
        {
            { IsCheckable: false } => new(Route.Unchecked, Reason.NoRedundancy),
            { AreStatedMeasured: true } => new(Route.Measured, Reason.Stated),
            { Consensus: null } => new(Route.Table, Reason.Computed),
            { Consensus: { } consensus } when Refutation(consensus) is Reason reason => new(Route.Table, reason),
            _ => new(Route.Measured, Reason.IndependentErrors),
        };

    private static Reason? Refutation(Consensus consensus) =>
        consensus switch
        {
            { IsMoreThanChance: false } => Reason.NoConsensus,
            { IsCurveSure: false } => Reason.UnsureCurve,
            { BreaksNoTriangle: true, OutlierShare: > 0 } => Reason.TrianglesHold,
            { LogOddsOfStructure: > Score.StrongLead } => Reason.TrianglesHold,
            { Correlation.Significance: > MaxSignificanceIfBlunt, Sharpness: < MinSharpness } => Reason.SmoothMisfit,
            { Correlation: { IsSignificant: true, Coefficient: > MaxCorrelationOfRanges } } => Reason.SmoothMisfit,
            { Correlation.IsSignificant: true, LogOddsOfStructure: > -Score.DecisiveLead } => Reason.SmoothMisfit,
            { ShareOfNextAxis: > MaxShareOfNextAxis } => Reason.SmoothMisfit,
            _ when LogOddsOfErrors(consensus) < Burden => Reason.ThinEvidence,
            _ => null,
        };

    private static double LogOddsOfErrors(Consensus consensus)
    {
        // Few inliers can be sharp by chance, and each value that was set aside made that easier.
        double redundancy = Math.Max(1, consensus.Redundancy);
        double ofSharpness = WorthOfSharpness * consensus.Sharpness * Math.Log(redundancy);
        double doubt = (CostOfOutliers * consensus.OutlierShare) + Math.Max(0, -ofSharpness);
        double ofFit = Math.Max(0, ofSharpness) - (doubt * Math.Min(1, AmpleRedundancy / redundancy));

        // Errors break triangles. So do the near pairs of a measure that is no metric, which come out too short.
        double ofOutliers = WorthOfBrokenTriangles * (consensus.BrokenShareOfOutliers - consensus.ShortfallShare);

        // The log likelihood of no correlation over that of structure's: n ρ (ρ / 2 - r).
        (double found, int pairs) = consensus.Correlation;
        double ofNeighbours = pairs * CorrelationOfStructure * ((CorrelationOfStructure / 2) - found);
        ofNeighbours = Math.Clamp(ofNeighbours, -Score.DecisiveLead, Score.DecisiveLead);
        return ofFit + ofOutliers + ofNeighbours - consensus.LogOddsOfStructure;
    }
}
