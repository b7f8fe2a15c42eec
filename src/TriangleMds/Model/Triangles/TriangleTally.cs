namespace TriangleMds.Model;

/// <summary>How many of some triangles are broken, and how widely.</summary>
/// <param name="Tested">The triangles whose three sides are known.</param>
/// <param name="Broken">Those that are broken.</param>
/// <param name="BrokenInRoots">
/// The broken ones that are still broken when each side is replaced by its square root, whatever their rounding.
/// </param>
/// <param name="BrokenWidely">
/// The same for the power 3/4, halfway to the roots. Noise seldom breaks a triangle so widely.
/// </param>
internal readonly record struct TriangleTally(int Tested, int Broken, int BrokenInRoots, int BrokenWidely)
{
    public static TriangleTally operator +(TriangleTally a, TriangleTally b) =>
        new(
            a.Tested + b.Tested,
            a.Broken + b.Broken,
            a.BrokenInRoots + b.BrokenInRoots,
            a.BrokenWidely + b.BrokenWidely
        );
}
