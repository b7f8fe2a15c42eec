using System.Numerics;
using System.Numerics.Tensors;
using TriangleMds.Distances;
using static System.FormattableString;

namespace TriangleMds;

/// <summary>How two vectors, or two rows of coordinates, are measured.</summary>
public sealed class DistanceMetric
{
    internal DistanceMetric(MetricKind kind, double power = 2)
    {
        Kind = kind;
        Power = power;
    }

    /// <summary>The straight-line distance, sqrt(sum (x - y)²).</summary>
    public static DistanceMetric Euclidean { get; } = new(MetricKind.Minkowski);

    /// <summary>
    /// 1 - cos(angle), from 0 to 2. It breaks triangles without being wrong, so it suits an ordinal fit.
    /// A point at the origin has no angle and is refused.
    /// </summary>
    public static DistanceMetric Cosine { get; } = new(MetricKind.Cosine);

    /// <summary>
    /// 1 - r, with r Pearson's correlation of the two rows, from 0 to 2. It breaks triangles without being wrong, so it
    /// suits an ordinal fit. A constant row has no correlation and is refused.
    /// </summary>
    public static DistanceMetric Correlation { get; } = new(MetricKind.Correlation);

    /// <summary>
    /// sum |x - y| / sum (x + y), from 0 to 1, for counts or abundances. It breaks triangles without being wrong, so it
    /// suits an ordinal fit. A row of zeros is at 0 from another such row and at 1 from the rest. A negative value is
    /// refused.
    /// </summary>
    public static DistanceMetric BrayCurtis { get; } = new(MetricKind.BrayCurtis);

    /// <summary>
    /// The Jaccard distance of presence and absence: of the columns that are above zero in either row, the share that
    /// are so in only one. This is SciPy's, and vegan's with binary = TRUE; vegan's default weighs by abundance. A row
    /// of zeros is at 0 from another such row and at 1 from the rest. A negative value is refused.
    /// </summary>
    public static DistanceMetric Jaccard { get; } = new(MetricKind.Jaccard);

    internal MetricKind Kind { get; }

    /// <summary>Minkowski's p.</summary>
    internal double Power { get; }

    /// <summary>(sum |x - y|^p)^(1/p). 1 gives the city-block distance, and infinity the largest difference.</summary>
    /// <param name="p">The power, at least 1.</param>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="p"/> is below 1.</exception>
    public static DistanceMetric Minkowski(double p) =>
        p >= 1
            ? new(MetricKind.Minkowski, p)
            : throw new ArgumentOutOfRangeException(
                nameof(p),
                p,
                "The Minkowski power must be at least 1; below that it is not a distance."
            );

    /// <summary>Measures two rows that went through <see cref="Prepare"/>. It overwrites the scratch span.</summary>
    internal double Between<T>(ReadOnlySpan<T> x, ReadOnlySpan<T> y, Span<T> scratch)
        where T : IBinaryFloatingPointIeee754<T> =>
        Kind switch
        {
            MetricKind.Minkowski when Power == 2 => MetricFormulas<T>.Euclidean(x, y, scratch),
            MetricKind.Minkowski => MetricFormulas<T>.Minkowski(x, y, Power, scratch),
            MetricKind.BrayCurtis => MetricFormulas<T>.BrayCurtis(x, y, scratch),
            MetricKind.Jaccard => MetricFormulas<T>.Jaccard(x, y),
            _ => MetricFormulas<T>.HalfSquaredChord(x, y),
        };

    /// <summary>Does the part of the work that a row needs only once.</summary>
    internal void Prepare(Span<double> row)
    {
        if (Kind == MetricKind.Jaccard)
        {
            foreach (ref double value in row)
            {
                value = value > 0 ? 1 : 0;
            }
        }

        // Pearson's r is the cosine of two centred rows.
        if (Kind == MetricKind.Correlation)
        {
            ScaleToOrderOne(row);
            TensorPrimitives.Subtract(row, TensorPrimitives.Sum<double>(row) / row.Length, row);
        }

        if (Kind is MetricKind.Cosine or MetricKind.Correlation)
        {
            ScaleToOrderOne(row);
            TensorPrimitives.Divide(row, TensorPrimitives.Norm<double>(row), row);
        }
    }

    /// <summary>Why this metric cannot take a row, or null if it can.</summary>
    internal string? FaultOf(ReadOnlySpan<double> row) =>
        Kind switch
        {
            _ when !TensorPrimitives.IsFiniteAll(row) => $"{Cell(row, value => !double.IsFinite(value))}; "
                + "coordinates must be finite",
            MetricKind.Cosine when !row.ContainsAnyExcept(0.0) => "is all zeros, so it has no cosine distance",
            MetricKind.Correlation when !row.ContainsAnyExcept(row[0]) => Invariant(
                $"is {row[0]} in every column, so it has no correlation"
            ),
            MetricKind.BrayCurtis when TensorPrimitives.Sum(row) > double.MaxValue / 2 =>
                "has values too large to add up",
            MetricKind.BrayCurtis => NegativeFault(row, "Bray-Curtis"),
            MetricKind.Jaccard => NegativeFault(row, "Jaccard"),
            _ => null,
        };

    /// <summary>A power of two loses no digits, and keeps sums and squares from overflowing or vanishing.</summary>
    private static void ScaleToOrderOne(Span<double> row)
    {
        double unit = Math.ScaleB(1, Math.ILogB(TensorPrimitives.MaxMagnitude<double>(row)));
        TensorPrimitives.Divide(row, unit, row);
    }

    private static string? NegativeFault(ReadOnlySpan<double> row, string metric) =>
        TensorPrimitives.Min(row) < 0
            ? $"{Cell(row, value => value < 0)}; the {metric} distance takes no negative values"
            : null;

    private static string Cell(ReadOnlySpan<double> row, Predicate<double> isBad)
    {
        int column = Array.FindIndex(row.ToArray(), isBad);
        return Invariant($"has {row[column]} in column {column}");
    }
}
