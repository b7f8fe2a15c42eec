using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace TriangleMds.Numerics;

/// <summary>The lanes of a 512-bit register.</summary>
internal readonly struct Lanes512<T>(Vector512<T> vector) : ILanes<Lanes512<T>, T>
{
    private readonly Vector512<T> _vector = vector;

    public static int Count => Vector512<T>.Count;

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> All(T value) => new(Vector512.Create(value));

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> Load(ReadOnlySpan<T> source, nint index)
    {
        LaneBounds.Check(index, Count, source.Length);
        return new(Vector512.LoadUnsafe(ref MemoryMarshal.GetReference(source), (nuint)index));
    }

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> WhereFalse(ReadOnlySpan<bool> flags, nint index)
    {
        Debug.Assert(typeof(T) == typeof(double));
        LaneBounds.Check(index, Count, flags.Length);
        ref bool first = ref Unsafe.Add(ref MemoryMarshal.GetReference(flags), index);
        ulong bytes = Unsafe.ReadUnaligned<ulong>(ref Unsafe.As<bool, byte>(ref first));
        var ownByte = Vector512.Create(
            0xFFUL,
            0xFFUL << 8,
            0xFFUL << 16,
            0xFFUL << 24,
            0xFFUL << 32,
            0xFFUL << 40,
            0xFFUL << 48,
            0xFFUL << 56
        );
        return new(Vector512.Equals(Vector512.Create(bytes) & ownByte, default).As<ulong, T>());
    }

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> operator +(Lanes512<T> left, Lanes512<T> right) => new(left._vector + right._vector);

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> operator -(Lanes512<T> left, Lanes512<T> right) => new(left._vector - right._vector);

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> operator *(Lanes512<T> left, Lanes512<T> right) => new(left._vector * right._vector);

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> operator /(Lanes512<T> left, Lanes512<T> right) => new(left._vector / right._vector);

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> operator &(Lanes512<T> left, Lanes512<T> right) => new(left._vector & right._vector);

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> operator |(Lanes512<T> left, Lanes512<T> right) => new(left._vector | right._vector);

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> operator ^(Lanes512<T> left, Lanes512<T> right) => new(left._vector ^ right._vector);

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> Less(Lanes512<T> left, Lanes512<T> right) =>
        new(Vector512.LessThan(left._vector, right._vector));

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> IsNumber(Lanes512<T> value) => new(Vector512.Equals(value._vector, value._vector));

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> SignBit(Lanes512<T> value) => new((value._vector.AsInt32() >>> 31).As<int, T>());

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> AddIntegers(Lanes512<T> left, Lanes512<T> right) =>
        new((left._vector.AsInt32() + right._vector.AsInt32()).As<int, T>());

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> Max(Lanes512<T> left, Lanes512<T> right) =>
        new(Vector512.MaxNative(left._vector, right._vector));

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> Sqrt(Lanes512<T> value) => new(Vector512.Sqrt(value._vector));

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> MultiplyAdd(Lanes512<T> left, Lanes512<T> right, Lanes512<T> addend) =>
        new(
            typeof(T) == typeof(double)
                ? Vector512
                    .MultiplyAddEstimate(left._vector.AsDouble(), right._vector.AsDouble(), addend._vector.AsDouble())
                    .As<double, T>()
                : Vector512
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
    public T Sum() => new Lanes256<T>(_vector.GetLower() + _vector.GetUpper()).Sum();

    [MethodImpl(AggressiveInlining)]
    public ulong ToBits() => _vector.ExtractMostSignificantBits();
}
