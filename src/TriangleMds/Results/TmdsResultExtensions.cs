namespace TriangleMds;

/// <summary>Forms of Place that take arrays, since F# cannot pass an array literal as a span.</summary>
/// <remarks>As instance methods they would make a C# call such as Place([0, 1], array) ambiguous.</remarks>
public static class TmdsResultExtensions
{
    /// <inheritdoc cref="TmdsResult.Place(ReadOnlySpan{double})"/>
    public static Placement Place(this TmdsResult result, double[] distances)
    {
        ArgumentNullException.ThrowIfNull(result);
        return result.Place(new ReadOnlySpan<double>(distances));
    }

    /// <inheritdoc cref="TmdsResult.Place(ReadOnlySpan{int}, ReadOnlySpan{double})"/>
    public static Placement Place(this TmdsResult result, int[] points, double[] distances)
    {
        ArgumentNullException.ThrowIfNull(result);
        return result.Place(new ReadOnlySpan<int>(points), new ReadOnlySpan<double>(distances));
    }
}
