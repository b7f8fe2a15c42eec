using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace TriangleMds.Numerics;

/// <summary>The lanes of a 128-bit register.</summary>
internal readonly struct Lanes128<T>(Vector128<T> vector) : ILanes<Lanes128<T>, T>
{
    private readonly Vector128<T> _vector = vector;

    public static int Count => Vector128<T>.Count;

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> All(T value) => new(Vector128.Create(value));

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> Load(ReadOnlySpan<T> source, nint index)
    {
        LaneBounds.Check(index, Count, source.Length);
        return new(Vector128.LoadUnsafe(ref MemoryMarshal.GetReference(source), (nuint)index));
    }

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> WhereFalse(ReadOnlySpan<bool> flags, nint index)
    {
        Debug.Assert(typeof(T) == typeof(double));
        LaneBounds.Check(index, Count, flags.Length);
        ref bool first = ref Unsafe.Add(ref MemoryMarshal.GetReference(flags), index);
        ulong bytes = Unsafe.ReadUnaligned<ushort>(ref Unsafe.As<bool, byte>(ref first));
        var ownByte = Vector128.Create(0xFFUL, 0xFFUL << 8);
        return new(Vector128.Equals(Vector128.Create(bytes) & ownByte, default).As<ulong, T>());
    }

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> operator +(Lanes128<T> left, Lanes128<T> right) => new(left._vector + right._vector);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> operator -(Lanes128<T> left, Lanes128<T> right) => new(left._vector - right._vector);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> operator *(Lanes128<T> left, Lanes128<T> right) => new(left._vector * right._vector);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> operator /(Lanes128<T> left, Lanes128<T> right) => new(left._vector / right._vector);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> operator &(Lanes128<T> left, Lanes128<T> right) => new(left._vector & right._vector);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> operator |(Lanes128<T> left, Lanes128<T> right) => new(left._vector | right._vector);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> operator ^(Lanes128<T> left, Lanes128<T> right) => new(left._vector ^ right._vector);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> Less(Lanes128<T> left, Lanes128<T> right) =>
        new(Vector128.LessThan(left._vector, right._vector));

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> IsNumber(Lanes128<T> value) => new(Vector128.Equals(value._vector, value._vector));

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> SignBit(Lanes128<T> value) => new((value._vector.AsInt32() >>> 31).As<int, T>());

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> AddIntegers(Lanes128<T> left, Lanes128<T> right) =>
        new((left._vector.AsInt32() + right._vector.AsInt32()).As<int, T>());

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> Max(Lanes128<T> left, Lanes128<T> right) =>
        new(Vector128.MaxNative(left._vector, right._vector));

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> Sqrt(Lanes128<T> value) => new(Vector128.Sqrt(value._vector));

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> MultiplyAdd(Lanes128<T> left, Lanes128<T> right, Lanes128<T> addend) =>
        new(
            typeof(T) == typeof(double)
                ? Vector128
                    .MultiplyAddEstimate(left._vector.AsDouble(), right._vector.AsDouble(), addend._vector.AsDouble())
                    .As<double, T>()
                : Vector128
                    .MultiplyAddEstimate(left._vector.AsSingle(), right._vector.AsSingle(), addend._vector.AsSingle())
                    .As<float, T>()
        );

    [MethodImpl(AggressiveInlining)]
    public void Store(Span<T> destination, nint index)
    {
        LaneBounds.Check(index, Count, destination.Length);
        _vector.StoreUnsafe(ref MemoryMarshal.GetReference(destination), (nuint)index);
    }

    [MethodImpl(AggressiveInlining)]
    public T Sum() => Vector128.Sum(_vector);

    [MethodImpl(AggressiveInlining)]
    public ulong ToBits() => _vector.ExtractMostSignificantBits();
}
