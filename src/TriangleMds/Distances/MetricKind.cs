namespace TriangleMds.Distances;

/// <summary>The formula of a <see cref="DistanceMetric"/>.</summary>
internal enum MetricKind
{
    Minkowski,
    Cosine,
    Correlation,
    BrayCurtis,
    Jaccard,
}
