using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using TriangleMds.Distances;
using TriangleMds.Numerics;

namespace TriangleMds.Model;

/// <summary>
/// The measurements of the model target = distance + bias[i] + bias[j] + error, and which of its unknowns are free.
/// Targets are in units of the typical distance, and NaN where a pair is left out.
/// </summary>
internal sealed partial record FitProblem(PairLayout Layout, double[] Targets)
{
    // Sentinels such as double.MaxValue are cut down to this, so that their squares and the sums of those stay finite.
    private const double LargestTarget = 1e100;

    /// <summary>A weight for each pair, or null for equal weights.</summary>
    public double[]? Weights { get; init; }

    /// <summary>
    /// 1 where the target is a lower limit, -1 where it is an upper one and otherwise 0, or null if there are no
    /// limits.
    /// </summary>
    public double[]? Sides { get; init; }

    /// <summary>How often each value was given, or null if no pair has several slots.</summary>
    public int[]? Repeats { get; init; }

    /// <summary>The points that must not move, or null for none.</summary>
    public bool[]? Pinned { get; init; }

    /// <summary>The last coordinate of the points that are not pinned, if it is known.</summary>
    public double? Height { get; init; }

    /// <summary>
    /// How the noise grows with the length, as in <see cref="NoiseScale"/>. Each residual is divided by that scale
    /// halfway between target and prediction.
    /// </summary>
    public double Growth { get; init; }

    public BiasKind Bias { get; init; }

    /// <summary>
    /// The ridge weight w of each point's bias b, or null for 1 throughout. The penalty is sum w (b - m)², where m is
    /// the w-weighted mean of the biases.
    /// </summary>
    public double[]? BiasWeights { get; init; }

    /// <summary>The pairs that a fit treats as missing whatever their targets, or null for none.</summary>
    public bool[]? Excluded { get; init; }

    /// <summary>The length that a target of 1 stands for.</summary>
    public double Unit { get; init; } = 1;

    /// <summary>The value that a target of 0 stands for.</summary>
    public double Offset { get; init; }

    public int PointCount => Layout.PointCount;

    public bool HasBias => Bias != BiasKind.None;

    public bool IsComplete =>
        Layout.IsDense && Statistics.CountMissing(Targets) == 0 && !Excluded.AsSpan().Contains(true);

    /// <param name="distances">The measurements.</param>
    /// <param name="run">The call's threads and cancellation.</param>
    /// <param name="offset">A rough common bias, which is taken off every value.</param>
    public static FitProblem From(DistanceMatrix distances, RunContext run, double offset = 0)
    {
        var problem = new FitProblem(distances.Layout, GC.AllocateUninitializedArray<double>(distances.Values.Length))
        {
            Weights = WeightsOf(distances),
            Sides = distances.Bounds is { } bounds ? Array.ConvertAll(bounds, bound => bound == Bound.AtLeast ? 1.0
                    : bound == Bound.AtMost ? -1
                    : 0) : null,
            Repeats = distances.Repeats,
            Unit = Statistics.TypicalDistance(distances.Values) - offset,
            Offset = offset,
        };
        problem.Load(distances, null, run);
        return problem;
    }

    /// <summary>The caller's weights, with a largest of 1 so that no sum of them overflows.</summary>
    public static double[]? WeightsOf(DistanceMatrix distances)
    {
        double[]? weights = distances.Weights is { Length: > 0 } given ? new double[given.Length] : null;
        if (weights is not null)
        {
            TensorPrimitives.Divide(
                distances.Weights,
                Math.Max(TensorPrimitives.Max<double>(distances.Weights), double.Epsilon),
                weights
            );
        }

        return weights;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double ToTarget(double measured, double unit) =>
        measured / unit is var target && target > LargestTarget ? LargestTarget : target;

    /// <summary>Sets the targets to the measured values, leaving out the rejected pairs.</summary>
    public void Load(DistanceMatrix distances, bool[]? rejected, RunContext run) =>
        run.Team.Run(Layout.BlockCount, (block) =>
        {
            ReadOnlySpan<double> measured = Layout.Block(distances.Values, block);
            ReadOnlySpan<bool> dropped = rejected is null ? [] : Layout.Block(rejected, block);
            Span<double> targets = Layout.Block(Targets, block);
            double unit = Unit;
            double offset = Offset;
            for (int pair = 0; pair < targets.Length; pair++)
            {
                double target = ToTarget(measured[pair] - offset, unit);
                targets[pair] = pair < dropped.Length ? Branchless.NaNIf(dropped[pair], target) : target;
            }
        });

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsUsed(int pair) => !double.IsNaN(Targets[pair]) && (Excluded is null || !Excluded[pair]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsLimit(int pair) => Sides is not null && Sides[pair] != 0;

    /// <summary>Whether the pair is a limit that the predicted value keeps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Holds(int pair, double predicted) => Sides is not null && Sides[pair] * (Targets[pair] - predicted) < 0;

    /// <summary>
    /// The one residual: positive where the value is longer than the model expects, and 0 for a limit that holds.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Residual(int pair, double predicted) => Holds(pair, predicted) ? 0 : Targets[pair] - predicted;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsPinned(int point) => Pinned is not null && Pinned[point];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsFixed(int point, int axis, int dimensions) => IsPinned(point) || axis >= FreeAxes(dimensions);

    /// <summary>
    /// Whether a pair's residual says something of the noise. That of two fixed points may be a surveyed distance.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool ShowsNoise(int i, int j, int pair) => !double.IsNaN(Targets[pair]) && !(IsPinned(i) && IsPinned(j));

    /// <summary>The caller's weight of one reading, without the count of its equal repeats.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ReadingWeight(int pair) => Weights is null ? 1 : Weights[pair] / (Repeats?[pair] ?? 1);

    public double TypicalWeight() =>
        Weights is null
            ? 1
            : Statistics.TypicalDistance([.. Enumerable.Range(0, Weights.Length).Select(ReadingWeight)]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int FreeAxes(int dimensions) => Height is null ? dimensions : dimensions - 1;

    public int UnknownsPerPoint(int dimensions) => HasBias ? dimensions + 1 : dimensions;

    /// <summary>
    /// The number of unknowns that a fit can choose, not counting those that only shift or turn the map.
    /// </summary>
    public double FreeUnknowns(int dimensions)
    {
        int pinned = Pinned?.AsSpan().Count(true) ?? 0;
        double axes = pinned > 0 ? FreeAxes(dimensions) : Math.Min(FreeAxes(dimensions), PointCount - 1);
        double unfixed = Math.Max(0, axes - pinned + (pinned > 0 ? 1 : 0));
        double motions = pinned > 0 ? unfixed * (unfixed - 1) / 2 : axes * (axes + 1) / 2;
        return Math.Max(0, ((PointCount - pinned) * axes) - motions)
            + Bias switch
            {
                BiasKind.Common => 1,
                BiasKind.PerPoint => PointCount,
                _ => 0,
            };
    }

    /// <summary>
    /// The target of two points, the median of any repeats, 0 for a point and itself, or NaN. A limit is no length.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Between(int i, int j) =>
        i == j ? 0
        : SlotBetween(i, j) is >= 0 and int pair && !IsLimit(pair) ? Targets[pair]
        : double.NaN;

    /// <summary>The slot that stands for two different points, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int SlotBetween(int i, int j) =>
        Layout.IsDense ? Layout.DenseSlot(i, j)
        : Layout.Slots(i, j) is (int first, > 0 and int count) ? MedianSlot(first, count)
        : -1;

    public int KnownPairs() => Targets.Length - Statistics.CountMissing(Targets);

    /// <summary>Without pairs to spare, any values fit a map.</summary>
    public bool HasSparePairs(int dimensions)
    {
        double unknowns = FreeUnknowns(dimensions);
        for (int i = 0; i < PointCount && unknowns >= 0; i++)
        {
            for (int pair = Layout.RowStart(i), last = -1; pair < Layout.RowEnd(i); pair++)
            {
                if (Layout.Partner(i, pair) is int j && j != last && ShowsNoise(i, j, pair) && !IsLimit(pair))
                {
                    last = j;
                    unknowns = unknowns - 1;
                }
            }
        }

        return unknowns < 0;
    }

    /// <summary>Whether a typical point has pairs with fewer than half of the others.</summary>
    public bool IsNetwork() => 4L * KnownPairs() < (long)PointCount * (PointCount - 1);

    /// <summary>
    /// Of repeats in rising order, the lower middle one: a value that was really measured, and on the side that blocked
    /// paths spare.
    /// </summary>
    private int MedianSlot(int first, int count)
    {
        int Times(int pair) => double.IsNaN(Targets[pair]) || IsLimit(pair) ? 0 : Repeats?[pair] ?? 1;
        long left = 0;
        for (int pair = first; count > 1 && pair < first + count; pair++)
        {
            left += Times(pair);
        }

        int median = first;
        while (left > 0 && (left -= 2L * Times(median)) > 0)
        {
            median++;
        }

        return median;
    }
}
