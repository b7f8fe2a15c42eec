namespace TriangleMds;

/// <summary>How wrong distances are dealt with.</summary>
public enum TmdsMethod
{
    /// <summary>The paper's stages, then a refinement that gives each pair a final verdict.</summary>
    Robust,

    /// <summary>
    /// The paper's Algorithm 1 and nothing more: drop the pairs with many broken triangles, and fit the rest.
    /// </summary>
    Paper,

    /// <summary>SMACOF on all pairs, with no filter.</summary>
    Plain,
}
