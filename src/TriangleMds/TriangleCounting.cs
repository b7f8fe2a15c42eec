namespace TriangleMds;

/// <summary>Which triangles are tested.</summary>
public enum TriangleCounting
{
    /// <summary>
    /// All of them while that is cheap (up to 1,000 points of a full matrix), and a sample above that.
    /// </summary>
    Automatic,

    /// <summary>All of them, in O(N³) time.</summary>
    Exact,

    /// <summary>A sample for each pair, in O(N²) time.</summary>
    Sampled,
}
