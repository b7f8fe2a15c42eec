namespace TriangleMds.Solving;

/// <summary>
/// The schedule of graduated non-convexity (Blake and Zisserman, 1987). A loss that ignores residuals beyond a scale is
/// nearly convex while that scale is large, so it is minimized again and again as the scale shrinks.
/// </summary>
internal static class GraduatedNonConvexity
{
    // The scale must not shrink faster than a map follows, or points are left behind.
    private const double UsualRatio = 0.6;

    /// <summary>
    /// From <paramref name="first"/> down to the first scale that is at most <paramref name="last"/>.
    /// </summary>
    public static IEnumerable<double> Scales(double first, double last, double ratio = UsualRatio)
    {
        double scale = first;
        yield return scale;
        while (scale > last)
        {
            scale *= ratio;
            yield return scale;
        }
    }
}
