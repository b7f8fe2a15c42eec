using MathNet.Numerics.LinearAlgebra;
using TriangleMds.Distances;
using TriangleMds.Numerics;
using static System.FormattableString;

namespace TriangleMds;

/// <summary>
/// Checked, symmetric distances between points, with optional labels and weights. NaN marks a missing pair.
/// </summary>
/// <remarks>Immutable and safe to share between threads. It copies its input and never changes it.</remarks>
public sealed partial class DistanceMatrix
{
    internal DistanceMatrix(
        PairLayout layout,
        double[] values,
        double[]? weights,
        PointNames names,
        IReadOnlyList<string> warnings
    )
    {
        Layout = layout;
        Values = values;
        Weights = weights;
        Names = names;
        Warnings = [.. warnings];
    }

    /// <summary>The number of points.</summary>
    public int Count => Layout.PointCount;

    /// <summary>One label for each point, or null if none were given.</summary>
    public IReadOnlyList<string>? Labels => Names.Labels;

    /// <summary>What the input rules changed or ignored. They are repeated in the result of a fit.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Every known measurement with I &lt; J, row by row.</summary>
    public IEnumerable<MeasuredPair> Pairs
    {
        get
        {
            for (int i = 0; i < Count; i++)
            {
                for (int pair = Layout.RowStart(i); pair < Layout.RowEnd(i); pair++)
                {
                    if (!double.IsNaN(Values[pair]))
                    {
                        yield return new MeasuredPair(i, Layout.Partner(i, pair), Values[pair], Weights?[pair] ?? 1)
                        {
                            Bound = Bounds?[pair] ?? Bound.None,
                        };
                    }
                }
            }
        }
    }

    internal PairLayout Layout { get; }

    internal double[] Values { get; }

    internal double[]? Weights { get; }

    /// <summary>Which values are only limits, or null if none is.</summary>
    internal Bound[]? Bounds { get; init; }

    /// <summary>
    /// How often each value was given, or null if that is the same for all pairs. Its weight is the sum over them.
    /// </summary>
    internal int[]? Repeats { get; init; }

    /// <summary>Whether some pair has several slots.</summary>
    internal bool RepeatsDiffer { get; init; }

    /// <summary>Whether the library worked the values out itself, so that none of them can be wrong.</summary>
    internal bool IsComputed { get; init; }

    internal PointNames Names { get; }

    /// <summary>Null unless the library chose which pairs to measure.</summary>
    internal PairSample? Sample { get; init; }

    /// <summary>
    /// The distance of two points: 0 on the diagonal, NaN if it is missing or has only a limit, and the median if it
    /// was measured several times.
    /// </summary>
    /// <param name="i">One point.</param>
    /// <param name="j">The other point.</param>
    public double this[int i, int j]
    {
        get
        {
            RequirePoints(i, j, Count);
            return i == j ? 0 : Between(i, j);
        }
    }

    /// <summary>
    /// The same distances with a weight for each pair, in place of any earlier weights. A pair of weight zero becomes
    /// missing.
    /// </summary>
    /// <param name="weights">
    /// A square table of finite, non-negative weights. [i, j] and [j, i] are averaged, and the diagonal is ignored.
    /// </param>
    /// <exception cref="ArgumentException">The size is wrong, or a weight is negative or not finite.</exception>
    public DistanceMatrix WithWeights(double[,] weights) => WithWeights(new SquareTable(weights));

    /// <inheritdoc cref="WithWeights(double[,])"/>
    public DistanceMatrix WithWeights(double[][] weights) => WithWeights(new SquareTable(weights));

    /// <inheritdoc cref="WithWeights(double[,])"/>
    public DistanceMatrix WithWeights(Matrix<double> weights) => WithWeights(new SquareTable(weights));

    /// <summary>
    /// The same distances with a weight for each pair, in place of any earlier weights. A pair of weight zero becomes
    /// missing.
    /// </summary>
    /// <param name="weights">Gives the finite, non-negative weight of a known pair i &lt; j.</param>
    /// <exception cref="ArgumentException">A weight is negative or not finite.</exception>
    public DistanceMatrix WithWeights(Func<int, int, double> weights)
    {
        ArgumentNullException.ThrowIfNull(weights);
        var rules = new CellRules(Names, nameof(weights));
        double[] values = [.. Values];
        double[] perPair = new double[values.Length];

        // Where each pair has one slot, its new weight replaces the count of its equal repeats too.
        int[]? repeats = RepeatsDiffer ? Repeats : null;
        for (int i = 0; i < Count; i++)
        {
            for (int pair = Layout.RowStart(i); pair < Layout.RowEnd(i); pair++)
            {
                if (double.IsNaN(values[pair]))
                {
                    continue;
                }

                int j = Layout.Partner(i, pair);
                double weight = rules.AcceptWeight(weights(i, j), i, j);
                perPair[pair] = Math.Min(weight * (repeats?[pair] ?? 1), double.MaxValue);
                if (perPair[pair] == 0)
                {
                    values[pair] = double.NaN;
                }
            }
        }

        return new DistanceMatrix(Layout, values, perPair, Names, Warnings)
        {
            Bounds = Bounds,
            Repeats = repeats,
            RepeatsDiffer = RepeatsDiffer,
            IsComputed = IsComputed,
        };
    }

    /// <summary>
    /// The same distances with further warnings, such as what a file reader had to assume. A result repeats them.
    /// </summary>
    /// <param name="warnings">Plain sentences.</param>
    public DistanceMatrix WithWarnings(IEnumerable<string> warnings)
    {
        ArgumentNullException.ThrowIfNull(warnings);
        return new DistanceMatrix(Layout, Values, Weights, Names, [.. Warnings, .. warnings])
        {
            Sample = Sample,
            Bounds = Bounds,
            Repeats = Repeats,
            RepeatsDiffer = RepeatsDiffer,
            IsComputed = IsComputed,
        };
    }

    /// <summary>
    /// The distances along chains of near neighbours. Classes stand farther apart in their map, which has no unit and
    /// keeps less of the layout as a whole. It takes O(N² log N) time.
    /// </summary>
    /// <remarks>Repeats count by their median. Limits and weights are not used, and missing pairs are filled.</remarks>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// Some points are not connected to the rest, or a full matrix would not fit in memory.
    /// </exception>
    public DistanceMatrix ToGeodesic(CancellationToken cancellationToken = default)
    {
        DistanceMatrix lengths = DistancesOnly();
        Components.RequireConnected(lengths, [], cancellationToken);
        SizeLimits.RequireDense(Count, 2 * SizeLimits.BytesToHoldPair, nameof(Count));
        DistanceMatrix table = RepeatsDiffer ? Among([.. Enumerable.Range(0, Count)]) : lengths;

        double[] paths = Geodesic.Of(table.Layout, table.Values, new RunContext(cancellation: cancellationToken));
        string[] notes = Bounds is null && Weights is null ? [] : ["Geodesic distances use no limits and no weights."];
        return new DistanceMatrix(PairLayout.Dense(Count), paths, weights: null, Names, [.. Warnings, .. notes])
        {
            IsComputed = true,
        };
    }

    /// <summary>A new square array of the distances, with NaN for missing pairs.</summary>
    /// <exception cref="ArgumentException">The array would not fit in memory.</exception>
    public double[,] ToArray()
    {
        SizeLimits.RequireDense(Count, 2 * SizeLimits.BytesToHoldPair, nameof(Count));
        double[,] square = new double[Count, Count];
        for (int i = 0; i < Count; i++)
        {
            for (int j = i + 1; j < Count; j++)
            {
                double distance = this[i, j];
                square[i, j] = distance;
                square[j, i] = distance;
            }
        }

        return square;
    }

    /// <summary>The numbers of points and of known distances.</summary>
    public override string ToString() =>
        Invariant($"{Count:N0} points, {Enumerable.Range(0, Values.Length).Count(IsDistance):N0} known distances")
        + (Bounds is null ? "" : Invariant($", {Pairs.Count(pair => pair.Bound != Bound.None):N0} limits"));

    internal static void RequirePoints(int i, int j, int count)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(i);
        ArgumentOutOfRangeException.ThrowIfNegative(j);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(i, count);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(j, count);
    }

    /// <summary>The distance of two different points: the median of any repeats.</summary>
    internal double Between(int i, int j)
    {
        (int first, int count) = Layout.Slots(i, j);
        if (count <= 1)
        {
            return count == 0 || !IsDistance(first) ? double.NaN : Values[first];
        }

        // Repeats are stored in rising order, with any missing ones among them.
        long total = 0;
        for (int pair = first; pair < first + count; pair++)
        {
            total += TimesMeasured(pair);
        }

        long passed = 0;
        double lower = double.NaN;
        for (int pair = first; total > 0; pair++)
        {
            passed += TimesMeasured(pair);
            if (double.IsNaN(lower) && 2 * passed >= total)
            {
                lower = Values[pair];
            }

            if (2 * passed > total)
            {
                return (lower / 2) + (Values[pair] / 2);
            }
        }

        return double.NaN;
    }

    /// <summary>The same slots, with the limits and the marked pairs missing.</summary>
    internal DistanceMatrix DistancesOnly(ReadOnlySpan<int> leftOut = default)
    {
        if (Bounds is null && leftOut.IsEmpty)
        {
            return this;
        }

        double[] values = [.. Values.Select((value, pair) => IsDistance(pair) ? value : double.NaN)];
        foreach (int pair in leftOut)
        {
            values[pair] = double.NaN;
        }

        return new DistanceMatrix(Layout, values, Weights, Names, Warnings)
        {
            Repeats = Repeats,
            RepeatsDiffer = RepeatsDiffer,
        };
    }

    /// <summary>The dense distances among some of the points, numbered in the order given.</summary>
    internal DistanceMatrix Among(int[] points) => FromPoints(points, Between);

    /// <summary>The same plain table, marked as computed.</summary>
    private DistanceMatrix AsComputed() => new(Layout, Values, weights: null, Names, Warnings) { IsComputed = true };

    private bool IsDistance(int pair) => !double.IsNaN(Values[pair]) && (Bounds is null || Bounds[pair] == Bound.None);

    private int TimesMeasured(int pair) => IsDistance(pair) ? Repeats?[pair] ?? 1 : 0;

    private DistanceMatrix WithWeights(SquareTable weights)
    {
        if (weights.Size != Count)
        {
            throw new ArgumentException(
                Invariant($"The weights are {weights.Size} x {weights.Size}, and there are {Count} points."),
                nameof(weights)
            );
        }

        var rules = new CellRules(Names, nameof(weights));
        return WithWeights(
            (i, j) => (rules.AcceptWeight(weights[i, j], i, j) / 2) + (rules.AcceptWeight(weights[j, i], j, i) / 2)
        );
    }
}
