namespace TriangleMds;

public sealed partial class TmdsResult
{
    /// <summary>A copy of the coordinates of the point with exactly this label.</summary>
    /// <param name="label">One of <see cref="DistanceMatrix.Labels"/>.</param>
    /// <exception cref="ArgumentException">The label belongs to no point, or to several.</exception>
    public double[] Position(string label) => PositionAt(Distances.PointIndex(label));

    /// <summary>
    /// Each point's label and a copy of its coordinates, in the order of the points. Without labels, a point is named
    /// by its index.
    /// </summary>
    public IEnumerable<(string Label, double[] Position)> NamedPositions() =>
        Enumerable.Range(0, Distances.Count).Select(point => (Distances.Names.Label(point), PositionAt(point)));

    /// <summary>
    /// The <see cref="Outliers"/>, each with the labels of its points I and J. Without labels, a point is named by its
    /// index.
    /// </summary>
    public IEnumerable<(string From, string To, Outlier Pair)> NamedOutliers() =>
        Outliers.Select(pair => (Distances.Names.Label(pair.I), Distances.Names.Label(pair.J), pair));

    private double[] PositionAt(int point) => Coordinates.Row(point).ToArray();
}
