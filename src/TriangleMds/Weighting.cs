namespace TriangleMds;

/// <summary>
/// A rule for how much each pair counts in the fit. It multiplies any weights that the distances carry.
/// </summary>
public enum Weighting
{
    /// <summary>Every pair alike.</summary>
    Uniform,

    /// <summary>1 / measured distance, as in Sammon's mapping: short distances count more.</summary>
    Sammon,

    /// <summary>1 / fitted distance², for noise that grows in proportion to the distance.</summary>
    Relative,
}
