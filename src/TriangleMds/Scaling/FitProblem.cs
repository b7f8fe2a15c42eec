using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace TriangleMds;

/// <summary>What a fit aims at: a target for each pair, in units of the typical distance, and NaN where a pair is left out.</summary>
internal sealed record FitProblem(PairLayout Layout, double[] Targets)
{
    // Sentinels such as double.MaxValue are cut down to this, so that their squares and the sums of those stay finite.
    private const double LargestTarget = 1e100;

    /// <summary>A weight for each pair, or null for equal weights.</summary>
    public double[]? Weights { get; init; }

    /// <summary>The points that must not move, or null for none.</summary>
    public bool[]? Pinned { get; init; }

    /// <summary>The length that a target of 1 stands for.</summary>
    public double Unit { get; init; } = 1;

    public int PointCount => Layout.PointCount;

    public bool IsComplete => Layout.IsDense && !Statistics.HasMissing(Targets);

    public static FitProblem From(DistanceMatrix distances, RunContext run)
    {
        double[]? weights = distances.Weights is { Length: > 0 } given ? new double[given.Length] : null;
        if (weights is not null)
        {
            TensorPrimitives.Divide(distances.Weights, Math.Max(TensorPrimitives.Max<double>(distances.Weights), double.Epsilon), weights);
        }

        double[] targets = GC.AllocateUninitializedArray<double>(distances.Values.Length);
        var problem = new FitProblem(distances.Layout, targets) { Weights = weights, Unit = Statistics.TypicalDistance(distances.Values) };
        problem.Load(distances, null, run);
        return problem;
    }

    /// <summary>Sets the targets to the measured distances, leaving out the rejected pairs.</summary>
    public void Load(DistanceMatrix distances, bool[]? rejected, RunContext run) =>
        run.Team.Run(Layout.BlockCount, [MethodImpl(MethodImplOptions.AggressiveOptimization)] (block) =>
        {
            ReadOnlySpan<double> measured = Layout.Block(distances.Values, block);
            ReadOnlySpan<bool> dropped = rejected is null ? [] : Layout.Block(rejected, block);
            Span<double> targets = Layout.Block(Targets, block);
            double unit = Unit;
            for (int pair = 0; pair < targets.Length; pair++)
            {
                targets[pair] = pair < dropped.Length && dropped[pair] ? double.NaN : ToTarget(measured[pair], unit);
            }
        });

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double ToTarget(double measured, double unit) => measured / unit is var target && target > LargestTarget ? LargestTarget : target;

    /// <summary>The target of two points, the middle one of any repeats, 0 for a point and itself, or NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Between(int i, int j) =>
        i == j ? 0 : Layout.Slots(i, j) is (int first, > 0 and int count) ? Targets[first + (count / 2)] : double.NaN;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int KnownPairs()
    {
        int known = 0;
        foreach (double target in Targets)
        {
            known += double.IsNaN(target) ? 0 : 1;
        }

        return known;
    }

    /// <summary>The number of coordinates that a fit can choose, not counting those that only shift or turn the map.</summary>
    public double FreeCoordinates(int dimensions)
    {
        double axes = Math.Min(dimensions, PointCount - 1);
        return Pinned is null ? (PointCount * axes) - (axes * (axes + 1) / 2) : (double)Pinned.AsSpan().Count(false) * dimensions;
    }

    /// <summary>A copy with each known target replaced by a function of its two ends and itself.</summary>
    public FitProblem Select(Func<int, int, double, double> select, RunContext run)
    {
        double[] selected = [.. Targets];
        Layout.ForEachRow(run, [MethodImpl(MethodImplOptions.AggressiveOptimization)] (_, i) =>
        {
            for (int pair = Layout.RowStart(i), end = Layout.RowEnd(i); pair < end; pair++)
            {
                selected[pair] = double.IsNaN(selected[pair]) ? double.NaN : select(i, Layout.Partner(i, pair), selected[pair]);
            }
        });
        return this with { Targets = selected };
    }

    /// <summary>A copy with the marked pairs left out.</summary>
    public FitProblem Without(bool[] marked) => this with { Targets = [.. Targets.Select((target, pair) => marked[pair] ? double.NaN : target)] };

    /// <summary>Sets the targets of the marked pairs to their distances in a map.</summary>
    public void Replace(bool[] marked, Configuration points, RunContext run) =>
        Layout.ForEachRow(run, [MethodImpl(MethodImplOptions.AggressiveOptimization)] (_, i) =>
        {
            for (int pair = Layout.RowStart(i), end = Layout.RowEnd(i); pair < end; pair++)
            {
                Targets[pair] = marked[pair] ? points.Distance(i, Layout.Partner(i, pair)) : Targets[pair];
            }
        });

    /// <summary>The unweighted problem of the known pairs and some more, laid out afresh: sparse, if most pairs are missing.</summary>
    public FitProblem WithPairs(IEnumerable<MeasuredPair> more, RunContext run)
    {
        var names = new PointNames(null, PointCount);
        MeasuredPair[] pairs = [.. more, .. new DistanceMatrix(Layout, Targets, null, names, []).Pairs];
        DistanceMatrix arranged = PairListReader.Arrange(pairs, PointCount, names, [], run.Cancellation);
        return new FitProblem(arranged.Layout, arranged.Values) { Unit = Unit };
    }

    /// <summary>The dense, unweighted problem among some of the points, numbered in the order given.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public FitProblem Among(int[] points)
    {
        var layout = PairLayout.Dense(points.Length);
        double[] targets = new double[layout.PairCount];
        for (int a = 0, pair = 0; a < points.Length; a++)
        {
            for (int b = a + 1; b < points.Length; b++)
            {
                targets[pair++] = Between(points[a], points[b]);
            }
        }

        return new FitProblem(layout, targets) { Unit = Unit };
    }

    /// <summary>
    /// Up to <paramref name="count"/> points that stand for all: the hubs, or points evenly spaced by the sum of their
    /// distances. That order depends on the data and not on the numbering, so neither does what is built on it.
    /// </summary>
    public int[] Representatives(int count, RunContext run)
    {
        int[] order = Layout.Hubs.Length > 0 ? Layout.Hubs : OrderByDistanceSum(run);
        count = Math.Min(count, order.Length);
        return [.. Enumerable.Range(0, count).Select(k => order[(int)((k + 0.5) * order.Length / count)])];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] OrderByDistanceSum(RunContext run)
    {
        double[] sums = new double[PointCount];
        for (int i = 0; i < PointCount; i++)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            double own = 0;
            for (int pair = Layout.RowStart(i), end = Layout.RowEnd(i); pair < end; pair++)
            {
                double target = double.IsNaN(Targets[pair]) ? 0 : Targets[pair];
                own += target;
                sums[Layout.Partner(i, pair)] += target;
            }

            sums[i] += own;
        }

        int[] order = [.. Enumerable.Range(0, PointCount)];
        Array.Sort(sums, order);
        return order;
    }
}
