namespace TriangleMds;

/// <summary>What <see cref="Counts.Transform"/> does to a table with a sample in each row.</summary>
public enum CountTransform
{
    /// <summary>Each count over its sample's total.</summary>
    Proportions,

    /// <summary>The square root of each count.</summary>
    SquareRoot,

    /// <summary>ln(1 + count).</summary>
    Log,

    /// <summary>The square root of the proportions (Legendre and Gallagher 2001). Measure it as Euclidean.</summary>
    Hellinger,

    /// <summary>Each count over its column's largest, and then as proportions (Bray and Curtis 1957).</summary>
    Wisconsin,

    /// <summary>
    /// The centred log-ratio (Aitchison 1986): ln(count) less its mean in the sample. Measure it as Euclidean. No count
    /// may be zero.
    /// </summary>
    CentredLogRatio,
}
