using System.Runtime.CompilerServices;
using TriangleMds.Numerics;

namespace TriangleMds.Scaling;

/// <summary>The springs from one point to whole groups of others.</summary>
internal ref struct Springs
{
    /// <summary>
    /// Points are packed in groups that fill a cache line for each axis, so a row reads and writes whole lines in
    /// order.
    /// </summary>
    public const int Group = 8;

    // Points on one spot have no gap to push along. Any tiny length in place of their distance keeps that force at
    // zero.
    private const double Coincident = 1e-150;

    public AnyShape Shape;
    public double Growth;
    public double InverseSquaredScale;
    public ReadOnlySpan<double> Targets;
    public ReadOnlySpan<double> Weights;
    public ReadOnlySpan<double> Sides;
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
    /// Adds the forces and stiffness of the springs from <paramref name="first"/> up to <paramref name="end"/>, and
    /// returns their loss.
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
        double inverseSquaredScale = InverseSquaredScale;
        ReadOnlySpan<double> targets = Targets;
        ReadOnlySpan<double> weights = Weights;
        ReadOnlySpan<double> sides = Sides;
        ReadOnlySpan<double> own = Own;
        ReadOnlySpan<double> others = Others;
        Span<double> ownSums = OwnSums;
        Span<double> otherSums = OtherSums;
        TLanes one = TLanes.All(1);
        TLanes softening = TLanes.All(inverseSquaredScale);
        TLanes loss = default;
        TLanes ownStiffness = default;
        TLanes number = TLanes.Load(LaneNumbers, 0);
        TLanes before = TLanes.All(first - 1);
        TLanes after = TLanes.All(end);
        TLanes growth = TLanes.All(Growth);
        int bias = axes * Group;
        nint stiffness = unknowns * Group;

        // The compiler unrolls no loop over the axes, so the first two are written out, and their sums stay in
        // registers. It drops the loops over further axes only if "axes > 2" is spelled out.
        TLanes ownX = TLanes.All(own[0]);
        TLanes ownY = axes > 1 ? TLanes.All(own[Group]) : default;
        TLanes forceX = default;
        TLanes forceY = default;
        for (int k = 0; k < end; k += TLanes.Count, number += TLanes.All(TLanes.Count))
        {
            nint other = Packed(k, unknowns);
            nint sums = Packed(k, unknowns + 1);
            TLanes gapX = ownX - TLanes.Load(others, other);
            TLanes gapY = axes > 1 ? ownY - TLanes.Load(others, other + Group) : default;
            TLanes squared = TLanes.MultiplyAdd(gapY, gapY, gapX * gapX);
            for (int axis = 2 * Group; axes > 2 && axis < axes * Group; axis += Group)
            {
                TLanes gap = TLanes.All(own[axis]) - TLanes.Load(others, other + axis);
                squared = TLanes.MultiplyAdd(gap, gap, squared);
            }

            TLanes distance = TLanes.Sqrt(squared);
            TLanes target = TLanes.Load(targets, k);

            // The product is negative between the row's ends, and NaN for a missing target: one comparison does for
            // three.
            TLanes known = TLanes.Less(
                TLanes.MultiplyAdd(target, default, (number - before) * (number - after)),
                default
            );
            TLanes residual =
                (
                    unknowns > axes
                        ? target - distance - TLanes.All(own[bias]) - TLanes.Load(others, other + bias)
                        : target - distance
                ) & known;
            if (shape.HasLimits)
            {
                residual ^= residual & TLanes.Less(residual * TLanes.Load(sides, k), default);
            }

            TLanes spring = (weights.IsEmpty ? one : TLanes.Load(weights, k)) & known;

            // The slope of r / s in the prediction is -s(target) / s², since s moves with the prediction too.
            TLanes slope = one;
            if (shape.Grows)
            {
                TLanes middle = TLanes.MultiplyAdd(residual, TLanes.All(-0.5), target & known);
                TLanes perScale = one / TLanes.MultiplyAdd(TLanes.Max(middle, default), growth, one - growth);
                residual *= perScale;
                slope =
                    perScale
                    * TLanes.MultiplyAdd(residual, growth * TLanes.All(0.5) & TLanes.Less(default, middle), one);
            }

            TLanes trust =
                inverseSquaredScale == 0 ? one : one / TLanes.MultiplyAdd(residual * residual, softening, one);
            spring *= trust;
            loss = TLanes.MultiplyAdd(spring, residual * residual, loss);
            spring *= trust;
            TLanes push = shape.Grows ? spring * residual * slope : spring * residual;
            spring = shape.Grows ? spring * slope * slope : spring;
            ownStiffness += spring;
            Add(spring, otherSums, sums + stiffness);

            if (unknowns > axes)
            {
                Add(push, ownSums, bias);
                Add(push, otherSums, sums + bias);
            }

            TLanes pull = push / TLanes.Max(distance, TLanes.All(Coincident));
            forceX += Recoil(pull * gapX, otherSums, sums);
            forceY = axes > 1 ? forceY + Recoil(pull * gapY, otherSums, sums + Group) : forceY;
            for (int axis = 2 * Group; axes > 2 && axis < axes * Group; axis += Group)
            {
                Add(
                    Recoil(pull * (TLanes.All(own[axis]) - TLanes.Load(others, other + axis)), otherSums, sums + axis),
                    ownSums,
                    axis
                );
            }
        }

        // On a line, the second force is zero and changes nothing.
        Add(forceX, ownSums, 0);
        Add(forceY, ownSums, Group);
        Add(ownStiffness, ownSums, stiffness);
        return loss;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add<TLanes>(TLanes values, Span<double> sums, nint at)
        where TLanes : struct, ILanes<TLanes, double> => (TLanes.Load(sums, at) + values).Store(sums, at);

    /// <summary>Gives the other ends the opposite of a force, and returns the force.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes Recoil<TLanes>(TLanes force, Span<double> sums, nint at)
        where TLanes : struct, ILanes<TLanes, double>
    {
        (TLanes.Load(sums, at) - force).Store(sums, at);
        return force;
    }
}
