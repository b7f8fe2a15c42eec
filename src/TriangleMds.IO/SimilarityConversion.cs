namespace TriangleMds.IO;

/// <summary>How a similarity s becomes a distance. "max" is <see cref="ReadOptions.MaxSimilarity"/>.</summary>
public enum SimilarityConversion
{
    /// <summary>The values are distances already.</summary>
    None,

    /// <summary>max - s, for ratings and shares.</summary>
    Subtract,

    /// <summary>sqrt(max - s), for correlations and cosines.</summary>
    SquareRoot,

    /// <summary>-ln(s / max), for probabilities. Zero becomes a missing pair.</summary>
    NegativeLog,

    /// <summary>1 / s, for counts of contacts. Zero becomes a missing pair.</summary>
    Reciprocal,
}
