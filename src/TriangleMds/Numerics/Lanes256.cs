using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace TriangleMds.Numerics;

/// <summary>The lanes of a 256-bit register.</summary>
internal readonly struct Lanes256<T>(Vector256<T> vector) : ILanes<Lanes256<T>, T>
{
    private readonly Vector256<T> _vector = vector;

    public static int Count => Vector256<T>.Count;

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> All(T value) => new(Vector256.Create(value));

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> Load(ReadOnlySpan<T> source, nint index)
    {
        LaneBounds.Check(index, Count, source.Length);
        return new(Vector256.LoadUnsafe(ref MemoryMarshal.GetReference(source), (nuint)index));
    }

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> WhereFalse(ReadOnlySpan<bool> flags, nint index)
    {
        Debug.Assert(typeof(T) == typeof(double));
        LaneBounds.Check(index, Count, flags.Length);
        ref bool first = ref Unsafe.Add(ref MemoryMarshal.GetReference(flags), index);
        ulong bytes = Unsafe.ReadUnaligned<uint>(ref Unsafe.As<bool, byte>(ref first));
        var ownByte = Vector256.Create(0xFFUL, 0xFFUL << 8, 0xFFUL << 16, 0xFFUL << 24);
        return new(Vector256.Equals(Vector256.Create(bytes) & ownByte, default).As<ulong, T>());
    }

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> operator +(Lanes256<T> left, Lanes256<T> right) => new(left._vector + right._vector);

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> operator -(Lanes256<T> left, Lanes256<T> right) => new(left._vector - right._vector);

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> operator *(Lanes256<T> left, Lanes256<T> right) => new(left._vector * right._vector);

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> operator /(Lanes256<T> left, Lanes256<T> right) => new(left._vector / right._vector);

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> operator &(Lanes256<T> left, Lanes256<T> right) => new(left._vector & right._vector);

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> operator |(Lanes256<T> left, Lanes256<T> right) => new(left._vector | right._vector);

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> operator ^(Lanes256<T> left, Lanes256<T> right) => new(left._vector ^ right._vector);

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> Less(Lanes256<T> left, Lanes256<T> right) =>
        new(Vector256.LessThan(left._vector, right._vector));

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> IsNumber(Lanes256<T> value) => new(Vector256.Equals(value._vector, value._vector));

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> SignBit(Lanes256<T> value) => new((value._vector.AsInt32() >>> 31).As<int, T>());

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> AddIntegers(Lanes256<T> left, Lanes256<T> right) =>
        new((left._vector.AsInt32() + right._vector.AsInt32()).As<int, T>());

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> Max(Lanes256<T> left, Lanes256<T> right) =>
        new(Vector256.MaxNative(left._vector, right._vector));

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> Sqrt(Lanes256<T> value) => new(Vector256.Sqrt(value._vector));

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> MultiplyAdd(Lanes256<T> left, Lanes256<T> right, Lanes256<T> addend) =>
        new(
            typeof(T) == typeof(double)
                ? Vector256
                    .MultiplyAddEstimate(left._vector.AsDouble(), right._vector.AsDouble(), addend._vector.AsDouble())
                    .As<double, T>()
                : Vector256
                    .MultiplyAddEstimate(left._vector.AsSingle(), right._vector.AsSingle(), addend._vector.AsSingle())
                    .As<float, T>()
        );

    [MethodImpl(AggressiveInlining)]
    public void Store(Span<T> destination, nint index)
    {
        LaneBounds.Check(index, Count, destination.Length);
        _vector.StoreUnsafe(ref MemoryMarshal.GetReference(destination), (nuint)index);
    }

    // Adding the halves first takes fewer shuffles than the runtime's own sum.
    [MethodImpl(AggressiveInlining)]
    public T Sum() => Vector128.Sum(_vector.GetLower() + _vector.GetUpper());

    [MethodImpl(AggressiveInlining)]
    public ulong ToBits() => _vector.ExtractMostSignificantBits();
}
