namespace TriangleMds;

/// <summary>How far a map can be trusted. The last two come with a warning.</summary>
public enum Reliability
{
    /// <summary>Nothing was checked: the method is not the robust one, or there are too few pairs to check each other.</summary>
    Unchecked,

    /// <summary>The kept pairs agree on the map, within the noise level.</summary>
    Consistent,

    /// <summary>The distances need more dimensions, and the map is a flattened view of them.</summary>
    DoesNotFitDimension,

    /// <summary>No map was found that most of the pairs agree on. This one may be wrong throughout.</summary>
    NoConsistentMajority,
}
