namespace TriangleMds.Model;

/// <summary>What a point's links make of it, which decides how it is estimated.</summary>
internal enum PointRole : byte
{
    /// <summary>It is linked to other free points, and is fitted together with them.</summary>
    Joint,

    /// <summary>An anchor.</summary>
    Fixed,

    /// <summary>It is linked only to anchors, so given the noise model it is a problem of its own.</summary>
    Leaf,

    /// <summary>
    /// It has no more links than axes, so they fit whatever their values. They say nothing of the other points or of
    /// the noise, and the point is placed last.
    /// </summary>
    Underdetermined,
}
