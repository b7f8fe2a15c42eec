using System.Diagnostics;

namespace TriangleMds.Model;

/// <summary>How a score allows for the map having been fitted to the values that it is scored on.</summary>
internal enum ScoreKind
{
    /// <summary>
    /// The likelihood of the fitted map, less as many links as it has parameters. The search uses it.
    /// </summary>
    Penalized,

    /// <summary>
    /// How well each value is predicted without it: by leaving it out at joint points, and by integrating the position
    /// out at leaves. The estimator uses it.
    /// </summary>
    Predictive,
}

/// <summary>The log of how much likelier some links are under a hypothesis than as outliers, in nats.</summary>
/// <param name="Kind">Scores of different kinds cannot be compared.</param>
/// <param name="LinkCount">The number of links. Nor can scores of different samples.</param>
/// <param name="LogRatio">The sum over the links.</param>
internal readonly record struct Score(ScoreKind Kind, int LinkCount, double LogRatio)
{
    /// <summary>Odds of twenty to one, the level at which the radii are stated too.</summary>
    public const double StrongLead = 3;

    /// <summary>
    /// Odds of ten thousand to one, for a claim that was picked from many or that overrules the usual.
    /// </summary>
    public const double DecisiveLead = 9;

    /// <summary>A tenth off the noise. Errors that many values share give any parameter a part of that.</summary>
    public const double ClearLeadPerValue = 0.1;

    public double PerLink => LogRatio / Math.Max(1, LinkCount);

    /// <summary>False if the links are too few to check the map.</summary>
    public bool IsFinite => double.IsFinite(LogRatio);

    /// <summary>What a parameter that the caller did not ask for must gain on so many values to be fitted.</summary>
    public static double ClearLead(int values) => Math.Max(DecisiveLead, ClearLeadPerValue * values);

    public double LeadOver(Score other)
    {
        Debug.Assert(
            Kind == other.Kind && LinkCount == other.LinkCount,
            "Only scores of one kind and one sample compare."
        );
        return LogRatio - other.LogRatio;
    }

    public double LeadPerLink(Score other) => LeadOver(other) / Math.Max(1, LinkCount);

    public Score Less(double nats) => this with { LogRatio = LogRatio - nats };
}
