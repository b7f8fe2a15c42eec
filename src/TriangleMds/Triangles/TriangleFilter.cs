using TriangleMds.Numerics;

namespace TriangleMds.Triangles;

/// <summary>Steps 1 to 4 of the paper's Algorithm 1: a pair with more than φ broken triangles is an outlier.</summary>
/// <param name="Counts">The broken triangles of each pair.</param>
/// <param name="Threshold">φ, or null if nothing is filtered.</param>
internal sealed record TriangleFilter(TriangleCounts Counts, int? Threshold)
{
    public static TriangleFilter Of(DistanceMatrix distances, TmdsOptions options, RunContext run)
    {
        var rule = new TriangleRule(options.TriangleTolerance);
        TriangleCounts counts = BrokenTriangleCounter.Count(distances, SampleSize(distances, options), rule, run);
        int? threshold = HistogramThreshold.Find(counts.Histogram, options.ExpectedOutlierShare, options.LiteralSum);
        return new TriangleFilter(counts, threshold);
    }

    /// <summary>The number of triangles to test for each pair.</summary>
    public static int SampleSize(DistanceMatrix distances, TmdsOptions options) =>
        options.TrianglesPerEdge
        ?? options.TriangleCounting switch
        {
            TriangleCounting.Exact => int.MaxValue,
            TriangleCounting.Sampled => BrokenTriangleCounter.DefaultTrianglesPerEdge,
            _ => BrokenTriangleCounter.AffordableSample(distances.Layout),
        };

    /// <summary>A mark for each pair above the threshold.</summary>
    public bool[] Marks()
    {
        ushort[] counts = Counts.PerPair;
        int threshold = Threshold ?? int.MaxValue;
        bool[] marks = new bool[counts.Length];
        for (int pair = 0; pair < counts.Length; pair++)
        {
            marks[pair] = counts[pair] > threshold;
        }

        return marks;
    }
}
