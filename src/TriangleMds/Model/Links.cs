using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using TriangleMds.Distances;
using TriangleMds.Numerics;

namespace TriangleMds.Model;

/// <summary>The measured value of each pair of points, in the model's unit. NaN marks a slot with no link.</summary>
/// <remarks>
/// Immutable: nothing writes to these arrays. <see cref="Readings"/> makes one link of a pair's repeats.
/// </remarks>
internal sealed record Links
{
    private int[]? _degrees;
    private int[]? _order;

    public Links(PairLayout layout, double[] values)
    {
        Layout = layout;
        Values = values;
        Count = values.Length - Statistics.CountMissing(values);
    }

    public PairLayout Layout { get; }

    public double[] Values { get; }

    /// <summary>The number of links.</summary>
    public int Count { get; }

    /// <summary>The caller's weights, scaled to a largest of 1, or null if all are equal.</summary>
    public double[]? Weights { get; init; }

    /// <summary>1 for a lower bound, -1 for an upper bound and 0 for a length, or null if all are lengths.</summary>
    public double[]? Sides { get; init; }

    /// <summary>The number of readings that each value is the mean of, or null if repeats add nothing.</summary>
    public int[]? Counts { get; init; }

    /// <summary>The variance of the readings of a link about their mean.</summary>
    public double ReadingVariance { get; init; }

    public Units Units { get; init; } = Units.Identity;

    public Resolution Resolution { get; init; } = Resolution.Unlimited;

    /// <summary>Noise that the values are known to have. A map that fits them this well is exact.</summary>
    public double NoiseFloor { get; init; } = NoiseModel.MinSigma;

    public StatedNoise StatedNoise { get; init; }

    public int PointCount => Layout.PointCount;

    /// <summary>The number of links of each point.</summary>
    public int[] Degrees => _degrees ??= CountDegrees();

    /// <summary>The slots of a matrix as they are, repeats and all.</summary>
    public static Links From(DistanceMatrix distances, Units units, RunContext run) =>
        new(distances.Layout, InUnits(distances, units, run))
        {
            Weights = Normalized(distances.Weights),
            Sides = distances.Bounds is null ? null : Array.ConvertAll(distances.Bounds, SideOf),
            Units = units,
        };

    /// <inheritdoc cref="PointOrder.Representative"/>
    public ReadOnlySpan<int> RepresentativeOrder(RunContext run) =>
        _order ??= PointOrder.Representative(Layout, Values, run);

    /// <summary>The same pairs with other values.</summary>
    public Links WithValues(double[] values) =>
        Derive(Layout, values) with
        {
            Weights = Weights,
            Sides = Sides,
            Counts = Counts,
        };

    /// <summary>Other pairs and values of the same unit and precision.</summary>
    public Links Derive(PairLayout layout, double[] values) =>
        new(layout, values)
        {
            ReadingVariance = ReadingVariance,
            Units = Units,
            Resolution = Resolution,
            NoiseFloor = NoiseFloor,
            StatedNoise = StatedNoise,
        };

    /// <summary>A copy in which each link's value is a function of its two ends and its slot.</summary>
    public Links Select(Func<int, int, int, double> select, RunContext run)
    {
        double[] selected = GC.AllocateUninitializedArray<double>(Values.Length);
        Layout.ForEachRow(run, [MethodImpl(MethodImplOptions.AggressiveOptimization)] (_, i) =>
        {
            for (int link = Layout.RowStart(i), end = Layout.RowEnd(i); link < end; link++)
            {
                selected[link] = IsKnown(link) ? select(i, Layout.Partner(i, link), link) : double.NaN;
            }
        });
        return WithValues(selected);
    }

    /// <summary>Marks the slots for which a test holds. It is asked of empty slots too.</summary>
    public bool[] Mark(Func<Link, bool> isMarked, RunContext run)
    {
        bool[] marks = new bool[Values.Length];
        Layout.ForEachRow(run, [MethodImpl(MethodImplOptions.AggressiveOptimization)] (_, i) =>
        {
            for (int link = Layout.RowStart(i), end = Layout.RowEnd(i); link < end; link++)
            {
                marks[link] = isMarked(new Link(i, Layout.Partner(i, link), link));
            }
        });
        return marks;
    }

    /// <summary>The same links, of which the lengths from a value up are only lower bounds.</summary>
    public Links WithLowerBoundsFrom(double limit) =>
        this with
        {
            Sides = [.. Values.Select((value, link) => value >= limit && !IsBound(link) ? 1 : Side(link))],
        };

    /// <summary>A copy without the marked links.</summary>
    public Links Without(bool[] marked, RunContext run) =>
        Select((_, _, link) => Branchless.NaNIf(marked[link], Values[link]), run);

    /// <summary>A copy with each value raised to a power.</summary>
    public Links ToPower(double power, RunContext run) =>
        Select((_, _, link) => Math.Pow(Math.Max(0, Values[link]), power), run);

    /// <summary>A copy in which the marked links have predicted values.</summary>
    public Links Imputed(bool[] marked, Func<int, int, double> predict, RunContext run) =>
        Select((i, j, link) => marked[link] ? predict(i, j) : Values[link], run);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsKnown(int link) => !double.IsNaN(Values[link]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsBound(int link) => Side(link) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsLength(int link) => IsKnown(link) && !IsBound(link);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Side(int link) => Sides is null ? 0 : Sides[link];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Weight(int link) => Weights is null ? 1 : Weights[link];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ReadingCount(int link) => Counts is null ? 1 : Counts[link];

    /// <summary>Whether the link is a bound that the predicted value keeps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Holds(int link, double predicted) => Side(link) * (Values[link] - predicted) < 0;

    /// <summary>The value less its prediction, or 0 for a bound that holds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Residual(int link, double predicted) => Holds(link, predicted) ? 0 : Values[link] - predicted;

    /// <summary>The slot of two points, or -1 if they have no link.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Between(int i, int j)
    {
        if (i == j)
        {
            return -1;
        }

        (int link, int count) = Layout.IsDense ? (Layout.DenseSlot(i, j), 1) : Layout.Slots(i, j);
        return count > 0 && IsKnown(link) ? link : -1;
    }

    /// <summary>Every link that is a length, for code that is not hot.</summary>
    public IEnumerable<Link> Lengths()
    {
        for (int i = 0; i < PointCount; i++)
        {
            for (int link = Layout.RowStart(i); link < Layout.RowEnd(i); link++)
            {
                if (IsLength(link))
                {
                    yield return new Link(i, Layout.Partner(i, link), link);
                }
            }
        }
    }

    /// <summary>The other end and the slot of each of a point's links, for code that is not hot.</summary>
    public IEnumerable<(int Point, int Link)> Of(int point) =>
        Layout.Neighbours(point).Where(next => IsKnown(next.Pair));

    /// <summary>The points to which a point has a measured length.</summary>
    public IEnumerable<int> Neighbours(int point) =>
        Of(point).Where(next => !IsBound(next.Link)).Select(next => next.Point);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] CountDegrees()
    {
        int[] degrees = new int[PointCount];
        for (int i = 0; i < PointCount; i++)
        {
            degrees[i] += Layout.Degree(i);
            for (int link = Layout.RowStart(i); Count < Values.Length && link < Layout.RowEnd(i); link++)
            {
                int missing = IsKnown(link) ? 0 : 1;
                degrees[i] -= missing;
                degrees[Layout.Partner(i, link)] -= missing;
            }
        }

        return degrees;
    }

    private static double SideOf(Bound bound) =>
        bound switch
        {
            Bound.AtLeast => 1,
            Bound.AtMost => -1,
            _ => 0,
        };

    private static double[] InUnits(DistanceMatrix distances, Units units, RunContext run)
    {
        PairLayout layout = distances.Layout;
        double[] values = GC.AllocateUninitializedArray<double>(layout.PairCount);
        run.Team.Run(layout.BlockCount, block =>
        {
            ReadOnlySpan<double> given = layout.Block(distances.Values, block);
            Span<double> scaled = layout.Block(values, block);
            for (int slot = 0; slot < given.Length; slot++)
            {
                scaled[slot] = units.ToModel(given[slot]);
            }
        });
        return values;
    }

    /// <summary>With a largest weight of 1, no sum of them overflows.</summary>
    private static double[]? Normalized(double[]? weights)
    {
        if (weights is null or [])
        {
            return null;
        }

        double[] normalized = new double[weights.Length];
        TensorPrimitives.Divide(weights, Math.Max(TensorPrimitives.Max<double>(weights), double.Epsilon), normalized);
        return normalized;
    }
}
