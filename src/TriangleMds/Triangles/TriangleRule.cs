using System.Numerics;
using System.Runtime.CompilerServices;
using TriangleMds.Numerics;

namespace TriangleMds.Triangles;

/// <summary>
/// The one definition of a broken triangle: d1 + d2 &lt; d3 (1 - tolerance), with d3 the longest side.
/// </summary>
internal readonly struct TriangleRule
{
    public TriangleRule(double tolerance, [CallerArgumentExpression(nameof(tolerance))] string parameter = "") =>
        Shrink = tolerance is >= 0 and < 1
            ? 1 - tolerance
            : throw new ArgumentOutOfRangeException(
                parameter,
                tolerance,
                "The triangle tolerance is a share of the longest side: at least 0 and below 1."
            );

    public double Shrink { get; }

    /// <summary>
    /// A mask of the broken lanes. Only the longest side can pass its test, so no sorting is needed. A NaN side passes
    /// none.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TLanes Broken<TLanes>(TLanes a, TLanes b, TLanes c, TLanes shrink)
        where TLanes : struct, ILanes<TLanes, double> =>
        TLanes.Less(a + b, c * shrink) | TLanes.Less(a + c, b * shrink) | TLanes.Less(b + c, a * shrink);

    /// <summary>By how much the longest side exceeds the sum of the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Margin(Vector<double> a, Vector<double> b, Vector<double> c) =>
        (2 * Longest(a, b, c)) - (a + b + c);

    /// <summary>Any of the three if one is NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Longest(Vector<double> a, Vector<double> b, Vector<double> c) =>
        Vector.MaxNative(a, Vector.MaxNative(b, c));

    /// <summary>The same mask, for the runtime's own vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<long> Broken(Vector<double> a, Vector<double> b, Vector<double> c) =>
        Vector.LessThan(a + b, c * Shrink) | Vector.LessThan(a + c, b * Shrink) | Vector.LessThan(b + c, a * Shrink);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsBroken(double a, double b, double c) =>
        Broken<OneLane<double>>(new(a), new(b), new(c), new(Shrink)).ToBits() != 0;
}
