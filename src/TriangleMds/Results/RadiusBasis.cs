namespace TriangleMds;

/// <summary>What a result's radii and covariances rest on, and so what they promise.</summary>
public enum RadiusBasis
{
    /// <summary>
    /// They show only how precise the positions are, and the truth may lie well outside. The errors are shared, there
    /// is no true map, or nothing vouches for this one.
    /// </summary>
    PrecisionOnly,

    /// <summary>
    /// No sign of shared errors was found. If there are none, a radius holds the truth 95 times in 100.
    /// </summary>
    IndependentErrors,

    /// <summary>They were scaled to hold 95 in 100 of the points that are like the check points.</summary>
    CheckPoints,
}
