using System.Numerics;
using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace TriangleMds.Numerics;

/// <summary>A single lane: for the tail of a row, and for processors without vector instructions.</summary>
internal readonly struct OneLane<T>(T number) : ILanes<OneLane<T>, T>
    where T : IBinaryFloatingPointIeee754<T>
{
    private readonly T _number = number;

    public static int Count => 1;

    [MethodImpl(AggressiveInlining)]
    public static OneLane<T> All(T value) => new(value);

    [MethodImpl(AggressiveInlining)]
    public static OneLane<T> Load(ReadOnlySpan<T> source, nint index) => new(source[(int)index]);

    [MethodImpl(AggressiveInlining)]
    public static OneLane<T> WhereFalse(ReadOnlySpan<bool> flags, nint index) =>
        new(flags[(int)index] ? T.Zero : T.AllBitsSet);

    [MethodImpl(AggressiveInlining)]
    public static OneLane<T> operator +(OneLane<T> left, OneLane<T> right) => new(left._number + right._number);

    [MethodImpl(AggressiveInlining)]
    public static OneLane<T> operator -(OneLane<T> left, OneLane<T> right) => new(left._number - right._number);

    [MethodImpl(AggressiveInlining)]
    public static OneLane<T> operator *(OneLane<T> left, OneLane<T> right) => new(left._number * right._number);

    [MethodImpl(AggressiveInlining)]
    public static OneLane<T> operator /(OneLane<T> left, OneLane<T> right) => new(left._number / right._number);

    [MethodImpl(AggressiveInlining)]
    public static OneLane<T> operator &(OneLane<T> left, OneLane<T> right) => new(left._number & right._number);

    [MethodImpl(AggressiveInlining)]
    public static OneLane<T> operator |(OneLane<T> left, OneLane<T> right) => new(left._number | right._number);

    [MethodImpl(AggressiveInlining)]
    public static OneLane<T> operator ^(OneLane<T> left, OneLane<T> right) => new(left._number ^ right._number);

    [MethodImpl(AggressiveInlining)]
    public static OneLane<T> Less(OneLane<T> left, OneLane<T> right) =>
        new(left._number < right._number ? T.AllBitsSet : T.Zero);

    [MethodImpl(AggressiveInlining)]
    public static OneLane<T> IsNumber(OneLane<T> value) => new(T.IsNaN(value._number) ? T.Zero : T.AllBitsSet);

    [MethodImpl(AggressiveInlining)]
    public static OneLane<T> SignBit(OneLane<T> value) => OfInteger(value.AsInteger() >>> 31);

    [MethodImpl(AggressiveInlining)]
    public static OneLane<T> AddIntegers(OneLane<T> left, OneLane<T> right) =>
        OfInteger(left.AsInteger() + right.AsInteger());

    [MethodImpl(AggressiveInlining)]
    public static OneLane<T> Sqrt(OneLane<T> value) => new(T.Sqrt(value._number));

#if NET9_0_OR_GREATER
    [MethodImpl(AggressiveInlining)]
    public static OneLane<T> Max(OneLane<T> left, OneLane<T> right) => new(T.MaxNative(left._number, right._number));

    [MethodImpl(AggressiveInlining)]
    public static OneLane<T> MultiplyAdd(OneLane<T> left, OneLane<T> right, OneLane<T> addend) =>
        new(T.MultiplyAddEstimate(left._number, right._number, addend._number));
#else
    // Extension members cannot be called on a type parameter, so these two are not among the polyfills.
    [MethodImpl(AggressiveInlining)]
    public static OneLane<T> Max(OneLane<T> left, OneLane<T> right) => left._number > right._number ? left : right;

    [MethodImpl(AggressiveInlining)]
    public static OneLane<T> MultiplyAdd(OneLane<T> left, OneLane<T> right, OneLane<T> addend) =>
        (left * right) + addend;
#endif

    [MethodImpl(AggressiveInlining)]
    public void Store(Span<T> destination, nint index) => destination[(int)index] = _number;

    [MethodImpl(AggressiveInlining)]
    public T Sum() => _number;

    [MethodImpl(AggressiveInlining)]
    public ulong ToBits() => T.IsNegative(_number) ? 1UL : 0UL;

    [MethodImpl(AggressiveInlining)]
    private static OneLane<T> OfInteger(int bits) => new((T)(object)BitConverter.Int32BitsToSingle(bits));

    [MethodImpl(AggressiveInlining)]
    private int AsInteger() => BitConverter.SingleToInt32Bits((float)(object)_number);
}
