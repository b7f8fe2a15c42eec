using System.Runtime.CompilerServices;
using TriangleMds.Numerics;

namespace TriangleMds.Solving;

/// <summary>The inner loop of a <see cref="StressSweep"/>: one point against whole groups of others.</summary>
internal ref struct StressKernel
{
    /// <summary>
    /// Points are packed in groups that fill a cache line for each axis, so a row reads and writes whole lines in
    /// order.
    /// </summary>
    public const int Group = 8;

    // Coincident points have no direction between them. Adding this to each square makes their gradient 0 and not 0/0.
    private const double MinSquare = 1e-300;

    public AnyShape Shape;
    public double Growth;
    public double InverseSquaredScale;
    public ReadOnlySpan<double> Targets;
    public ReadOnlySpan<double> Weights;
    public ReadOnlySpan<double> Sides;
    public ReadOnlySpan<bool> Excluded;
    public ReadOnlySpan<double> Own;
    public Span<double> OwnSums;
    public ReadOnlySpan<double> Others;
    public Span<double> OtherSums;

    private static ReadOnlySpan<double> LaneNumbers => [0, 1, 2, 3, 4, 5, 6, 7];

    /// <summary>Where a point's first axis lies. Each further axis is one group on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Packed(int point, int axes, int group = Group) =>
        ((point & -group) * axes) + (point & (group - 1));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int RoundUp(int count) => (count + Group - 1) & -Group;

    /// <summary>
    /// Adds the negative gradient and the IRLS weight of the pairs from <paramref name="first"/> up to
    /// <paramref name="end"/> to the sums of both ends, and returns their loss.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly TLanes Apply<TLanes>(int first, int end)
        where TLanes : struct, ILanes<TLanes, double> =>
        Shape switch
        {
            { Axes: 2, Unknowns: 2, HasLimits: false } => Apply<TLanes, PlaneShape>(first, end, new(Shape.Grows)),
            { Axes: 3, Unknowns: 3, HasLimits: false } => Apply<TLanes, SpaceShape>(first, end, new(Shape.Grows)),
            _ => Apply<TLanes, AnyShape>(first, end, Shape),
        };

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private readonly TLanes Apply<TLanes, TShape>(int first, int end, TShape shape)
        where TLanes : struct, ILanes<TLanes, double>
        where TShape : struct, IShape
    {
        int axes = shape.Axes;
        int unknowns = shape.Unknowns;
        bool isRobust = InverseSquaredScale != 0;
        ReadOnlySpan<double> targets = Targets;
        ReadOnlySpan<double> weights = Weights;
        ReadOnlySpan<double> sides = Sides;
        ReadOnlySpan<bool> excluded = Excluded;
        ReadOnlySpan<double> own = Own;
        ReadOnlySpan<double> others = Others;
        Span<double> ownSums = OwnSums;
        Span<double> otherSums = OtherSums;

        TLanes one = TLanes.All(1);
        TLanes perSquaredScale = TLanes.All(InverseSquaredScale);
        TLanes loss = default;
        TLanes ownDiagonal = default;
        TLanes number = TLanes.Load(LaneNumbers, 0);
        TLanes before = TLanes.All(first - 1);
        TLanes after = TLanes.All(end);
        TLanes growth = TLanes.All(Growth);
        int bias = axes * Group;
        nint diagonal = unknowns * Group;

        // The compiler unrolls no loop over the axes, so the first two are written out, and their sums stay in
        // registers. It drops the loops over further axes only if "axes > 2" is spelled out.
        TLanes ownX = TLanes.All(own[0]);
        TLanes ownY = axes > 1 ? TLanes.All(own[Group]) : default;
        TLanes sumX = default;
        TLanes sumY = default;
        for (nint k = 0; k < end; k += TLanes.Count, number += TLanes.All(TLanes.Count))
        {
            // Packed(k, unknowns) and Packed(k, unknowns + 1), in a quarter of the steps.
            nint group = k & -Group;
            nint other = k + (group * (unknowns - 1));
            nint sums = other + group;
            TLanes gapX = ownX - TLanes.Load(others, other);
            TLanes gapY = axes > 1 ? ownY - TLanes.Load(others, other + Group) : default;
            TLanes squared = TLanes.MultiplyAdd(gapY, gapY, TLanes.MultiplyAdd(gapX, gapX, TLanes.All(MinSquare)));
            for (int axis = 2 * Group; axes > 2 && axis < axes * Group; axis += Group)
            {
                TLanes gap = TLanes.All(own[axis]) - TLanes.Load(others, other + axis);
                squared = TLanes.MultiplyAdd(gap, gap, squared);
            }

            // The loop waits on its longest chain of steps, so this division runs beside that chain and not at its end.
            TLanes distance = TLanes.Sqrt(squared);
            TLanes perDistance = one / distance;
            TLanes target = TLanes.Load(targets, k);

            // The product is negative only between the row's ends, and adding 0 · target makes it NaN for a missing
            // target. So one comparison does for three.
            TLanes negativeInRow = (number - before) * (number - after);
            TLanes used = TLanes.Less(TLanes.MultiplyAdd(target, default, negativeInRow), default);
            if (!excluded.IsEmpty)
            {
                used &= TLanes.WhereFalse(excluded, k);
            }

            TLanes residual = target - distance;
            if (unknowns > axes)
            {
                residual = residual - TLanes.All(own[bias]) - TLanes.Load(others, other + bias);
            }

            residual &= used;
            if (shape.HasLimits)
            {
                // A limit that holds has no residual.
                residual ^= residual & TLanes.Less(residual * TLanes.Load(sides, k), default);
            }

            TLanes weight = (weights.IsEmpty ? one : TLanes.Load(weights, k)) & used;

            // The slope of r / s in the prediction is -s(target) / s², since s moves with the prediction too.
            TLanes slope = one;
            if (shape.Grows)
            {
                TLanes middle = TLanes.MultiplyAdd(residual, TLanes.All(-0.5), target & used);
                TLanes perNoise = one / TLanes.MultiplyAdd(TLanes.Max(middle, default), growth, one - growth);
                residual *= perNoise;
                TLanes halfGrowth = (growth * TLanes.All(0.5)) & TLanes.Less(default, middle);
                slope = perNoise * TLanes.MultiplyAdd(residual, halfGrowth, one);
            }

            // Geman-McClure: with u = 1 / (1 + r²/c²), the loss is w u r² and the IRLS weight is w u².
            TLanes square = residual * residual;
            if (isRobust)
            {
                TLanes u = one / TLanes.MultiplyAdd(square, perSquaredScale, one);
                loss = TLanes.MultiplyAdd(weight * u, square, loss);
                weight = weight * u * u;
            }
            else
            {
                loss = TLanes.MultiplyAdd(weight, square, loss);
            }

            TLanes influence = weight * residual;
            if (shape.Grows)
            {
                influence *= slope;
                weight = weight * slope * slope;
            }

            ownDiagonal += weight;
            Add(weight, otherSums, sums + diagonal);
            if (unknowns > axes)
            {
                Add(influence, ownSums, bias);
                Add(influence, otherSums, sums + bias);
            }

            // The distance's derivative is gap / distance at this end, and the opposite at the other.
            TLanes perGap = influence * perDistance;
            TLanes alongX = perGap * gapX;
            Subtract(alongX, otherSums, sums);
            sumX += alongX;
            if (axes > 1)
            {
                TLanes alongY = perGap * gapY;
                Subtract(alongY, otherSums, sums + Group);
                sumY += alongY;
            }

            for (int axis = 2 * Group; axes > 2 && axis < axes * Group; axis += Group)
            {
                TLanes along = perGap * (TLanes.All(own[axis]) - TLanes.Load(others, other + axis));
                Subtract(along, otherSums, sums + axis);
                Add(along, ownSums, axis);
            }
        }

        // With one axis, the second sum is zero and changes nothing.
        Add(sumX, ownSums, 0);
        Add(sumY, ownSums, Group);
        Add(ownDiagonal, ownSums, diagonal);
        return loss;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add<TLanes>(TLanes values, Span<double> sums, nint at)
        where TLanes : struct, ILanes<TLanes, double> => (TLanes.Load(sums, at) + values).Store(sums, at);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Subtract<TLanes>(TLanes values, Span<double> sums, nint at)
        where TLanes : struct, ILanes<TLanes, double> => (TLanes.Load(sums, at) - values).Store(sums, at);
}
