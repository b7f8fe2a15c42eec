namespace TriangleMds;

/// <summary>How far a map can be trusted. The last comes with a warning.</summary>
public enum Reliability
{
    /// <summary>
    /// Nothing vouches for the map: the method is not the robust one, there are too few pairs to check each other, an
    /// ordinal fit has collapsed, a network seems folded, or the anchors are in another unit.
    /// </summary>
    Unchecked,

    /// <summary>
    /// The kept pairs agree on the map, within the noise level, and the points that are not listed as unreliable lie
    /// within about their radii.
    /// </summary>
    Consistent,

    /// <summary>The distances need more dimensions, and the map is a flattened view of them.</summary>
    DoesNotFitDimension,

    /// <summary>No map was found that most of the pairs agree on. This one may be wrong throughout.</summary>
    NoConsistentMajority,
}
