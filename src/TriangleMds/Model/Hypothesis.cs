namespace TriangleMds.Model;

/// <summary>A map, the noise model with which the values stray from it, and the score of the two.</summary>
/// <remarks>Its map is never changed: a stage that moves points works on a clone.</remarks>
internal sealed record Hypothesis(Configuration Points, NoiseModel Noise, Score Score)
{
    // Some part of any table fits some map by chance, and scores up to about 0.1 a link.
    private const double MinScorePerLink = 0.2;

    // Sigma as a share of the spread of the values. A map of random values leaves over half, and ratings over 0.3.
    private const double MaxInformativeNoise = 0.4;
    private const double MinHighNoise = 0.3;
    private const double MaxLowNoise = 0.2;

    // In median distances. Wider noise may just as well be a dimension that the map lacks.
    private const double MaxLowSigma = 0.05;

    /// <summary>The standard deviation of the inliers' values. Fitting values that are all alike is no feat.</summary>
    public double Spread { get; init; }

    /// <summary>Whether the inliers fit as well as their digits allow.</summary>
    public bool IsExact { get; init; }

    public int Dimensions => Points.Dimensions;

    public double InlierShare => 1 - Noise.OutlierRate;

    /// <summary>Whether the agreement is more than chance.</summary>
    public bool IsSignificant => Score.PerLink > MinScorePerLink;

    /// <summary>Whether the map tells much more about a value than the other values do.</summary>
    public bool IsInformative => IsSignificant && Noise.Sigma < MaxInformativeNoise * Spread;

    /// <summary>Whether the noise is so wide that it may be the misfit of values that are no distances.</summary>
    public bool HasHighNoise => !(Noise.Sigma < MinHighNoise * Spread);

    /// <summary>Whether the noise is so narrow that no better hypothesis can hide in it.</summary>
    public bool HasLowNoise => IsSignificant && Noise.Sigma < Math.Min(MaxLowSigma, MaxLowNoise * Spread);

    /// <summary>The one with the higher score, or the first if they tie.</summary>
    public static Hypothesis Better(Hypothesis first, Hypothesis second) =>
        second.Score.LeadOver(first.Score) > 0 ? second : first;
}
