using TriangleMds.Distances;
using static System.FormattableString;

namespace TriangleMds;

/// <summary>
/// How <see cref="DistanceMatrix.FromPoints(double[][], DistanceMetric, IReadOnlyList{string})"/> measures two rows of
/// coordinates.
/// </summary>
public sealed class DistanceMetric
{
    private readonly Func<double[], double[], double> _between;
    private readonly Func<double[], string?>? _faultOf;
    private readonly Converter<double[], double[]>? _transform;

    /// <param name="between">Measures two transformed rows.</param>
    /// <param name="faultOf">Says why this metric cannot take a finite row, or gives null.</param>
    /// <param name="transform">Runs once on each row.</param>
    private DistanceMetric(
        Func<double[], double[], double> between,
        Func<double[], string?>? faultOf = null,
        Converter<double[], double[]>? transform = null
    )
    {
        _between = between;
        _faultOf = faultOf;
        _transform = transform;
    }

    /// <summary>The straight-line distance, sqrt(sum (x - y)²).</summary>
    public static DistanceMetric Euclidean { get; } = new(MetricFormulas.Euclidean);

    /// <summary>
    /// 1 - cos(angle), from 0 to 2. It breaks triangles without being wrong, so it suits an ordinal fit.
    /// A point at the origin has no angle and is refused.
    /// </summary>
    public static DistanceMetric Cosine { get; } =
        new(MetricFormulas.HalfSquaredChord, CosineFault, MetricFormulas.ToUnitLength);

    /// <summary>
    /// 1 - r, with r Pearson's correlation of the two rows, from 0 to 2. It breaks triangles without being wrong, so it
    /// suits an ordinal fit. A constant row has no correlation and is refused.
    /// </summary>
    public static DistanceMetric Correlation { get; } =
        new(MetricFormulas.HalfSquaredChord, CorrelationFault, MetricFormulas.ToCentredUnitLength);

    /// <summary>
    /// sum |x - y| / sum (x + y), from 0 to 1, for counts or abundances. It breaks triangles without being wrong, so it
    /// suits an ordinal fit. A row of zeros is at 0 from another such row and at 1 from the rest. A negative value is
    /// refused.
    /// </summary>
    public static DistanceMetric BrayCurtis { get; } = new(MetricFormulas.BrayCurtis, BrayCurtisFault);

    /// <summary>
    /// The Jaccard distance of presence and absence: of the columns that are above zero in either row, the share that
    /// are so in only one. This is SciPy's, and vegan's with binary = TRUE; vegan's default weighs by abundance. A row
    /// of zeros is at 0 from another such row and at 1 from the rest. A negative value is refused.
    /// </summary>
    public static DistanceMetric Jaccard { get; } = new(MetricFormulas.Jaccard, row => NegativeFault(row, "Jaccard"));

    /// <summary>(sum |x - y|^p)^(1/p). 1 gives the city-block distance, and infinity the largest difference.</summary>
    /// <param name="p">The power, at least 1.</param>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="p"/> is below 1.</exception>
    public static DistanceMetric Minkowski(double p) =>
        p >= 1
            ? new((x, y) => MetricFormulas.Minkowski(x, y, p))
            : throw new ArgumentOutOfRangeException(
                nameof(p),
                p,
                "The Minkowski power must be at least 1; below that it is not a distance."
            );

    internal double Between(double[] x, double[] y) => _between(x, y);

    /// <summary>Checks the rows, and returns them in the form that <see cref="Between"/> takes.</summary>
    internal double[][] Prepare(double[][] points, PointNames names)
    {
        for (int i = 0; i < points.Length; i++)
        {
            string? fault = FaultOf(points[i] ?? [], points[0]?.Length ?? 0);
            if (fault is not null)
            {
                throw new ArgumentException($"Point {names.Point(i)} {fault}.", nameof(points));
            }
        }

        return _transform is null ? points : Array.ConvertAll(points, _transform);
    }

    private static string? CosineFault(double[] row) =>
        row.All(value => value == 0) ? "is all zeros, so it has no cosine distance" : null;

    private static string? CorrelationFault(double[] row) =>
        row.All(value => value == row[0]) ? Invariant($"is {row[0]} in every column, so it has no correlation") : null;

    private static string? BrayCurtisFault(double[] row)
    {
        bool totalsOverflow = row.Sum() > double.MaxValue / 2;
        return totalsOverflow ? "has values too large to add up" : NegativeFault(row, "Bray-Curtis");
    }

    private static string? NegativeFault(double[] row, string metric)
    {
        int column = Array.FindIndex(row, value => value < 0);
        return column < 0
            ? null
            : Invariant($"has {row[column]} in column {column}; the {metric} distance takes no negative values");
    }

    private string? FaultOf(double[] row, int expectedLength)
    {
        if (row.Length == 0)
        {
            return "has no coordinates";
        }

        if (row.Length != expectedLength)
        {
            return Invariant($"has {row.Length} coordinates, and the first point has {expectedLength}");
        }

        int bad = Array.FindIndex(row, value => !double.IsFinite(value));
        if (bad >= 0)
        {
            return Invariant($"has {row[bad]} in column {bad}; coordinates must be finite");
        }

        return _faultOf?.Invoke(row);
    }
}
