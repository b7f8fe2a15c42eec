namespace TriangleMds;

/// <summary>How much of the measured values a fit believes.</summary>
public enum FitKind
{
    /// <summary>The values are distances, and the map is in their unit.</summary>
    Ratio,

    /// <summary>
    /// The values are a rising straight-line function of the distances, a + b d. The map's size is arbitrary.
    /// </summary>
    Interval,

    /// <summary>
    /// Only the order of the values counts (non-metric scaling), and tied values may map to different distances. The
    /// map's size is arbitrary.
    /// </summary>
    Ordinal,
}
