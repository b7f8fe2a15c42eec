#if !NET9_0_OR_GREATER
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace TriangleMds;

/// <summary>
/// The members that came after .NET 8, under their own names, so that one source serves both targets.
/// </summary>
internal static class Net8Polyfills
{
    extension<T>(IEnumerable<T> items)
    {
        public IEnumerable<(int Index, T Item)> Index() => items.Select((item, index) => (index, item));
    }

    extension(double)
    {
        [MethodImpl(AggressiveInlining)]
        public static double MinNative(double left, double right) => left < right ? left : right;

        [MethodImpl(AggressiveInlining)]
        public static double MaxNative(double left, double right) => left > right ? left : right;

        // On .NET 8 a cast is the processor's own conversion.
        [MethodImpl(AggressiveInlining)]
        public static TInteger ConvertToIntegerNative<TInteger>(double value)
            where TInteger : IBinaryInteger<TInteger> =>
            typeof(TInteger) == typeof(int) ? (TInteger)(object)(int)value : TInteger.CreateTruncating(value);
    }

    // On .NET 8 the vectors' Max is the processor's own instruction.
    extension(Vector)
    {
        [MethodImpl(AggressiveInlining)]
        public static Vector<T> MaxNative<T>(Vector<T> left, Vector<T> right) => Vector.Max(left, right);

        [MethodImpl(AggressiveInlining)]
        public static Vector<T> MinNative<T>(Vector<T> left, Vector<T> right) => Vector.Min(left, right);
    }

    extension(Vector128)
    {
        [MethodImpl(AggressiveInlining)]
        public static Vector128<T> MaxNative<T>(Vector128<T> left, Vector128<T> right) => Vector128.Max(left, right);

        [MethodImpl(AggressiveInlining)]
        public static Vector128<double> MultiplyAddEstimate(
            Vector128<double> left,
            Vector128<double> right,
            Vector128<double> addend
        ) =>
            Fma.IsSupported ? Fma.MultiplyAdd(left, right, addend)
            : AdvSimd.Arm64.IsSupported ? AdvSimd.Arm64.FusedMultiplyAdd(addend, left, right)
            : (left * right) + addend;

        [MethodImpl(AggressiveInlining)]
        public static Vector128<float> MultiplyAddEstimate(
            Vector128<float> left,
            Vector128<float> right,
            Vector128<float> addend
        ) =>
            Fma.IsSupported ? Fma.MultiplyAdd(left, right, addend)
            : AdvSimd.IsSupported ? AdvSimd.FusedMultiplyAdd(addend, left, right)
            : (left * right) + addend;
    }

    extension(Vector256)
    {
        [MethodImpl(AggressiveInlining)]
        public static Vector256<T> MaxNative<T>(Vector256<T> left, Vector256<T> right) => Vector256.Max(left, right);

        [MethodImpl(AggressiveInlining)]
        public static Vector256<double> MultiplyAddEstimate(
            Vector256<double> left,
            Vector256<double> right,
            Vector256<double> addend
        ) => Fma.IsSupported ? Fma.MultiplyAdd(left, right, addend) : (left * right) + addend;

        [MethodImpl(AggressiveInlining)]
        public static Vector256<float> MultiplyAddEstimate(
            Vector256<float> left,
            Vector256<float> right,
            Vector256<float> addend
        ) => Fma.IsSupported ? Fma.MultiplyAdd(left, right, addend) : (left * right) + addend;
    }

    extension(Vector512)
    {
        [MethodImpl(AggressiveInlining)]
        public static Vector512<T> MaxNative<T>(Vector512<T> left, Vector512<T> right) => Vector512.Max(left, right);

        [MethodImpl(AggressiveInlining)]
        public static Vector512<double> MultiplyAddEstimate(
            Vector512<double> left,
            Vector512<double> right,
            Vector512<double> addend
        ) => Avx512F.IsSupported ? Avx512F.FusedMultiplyAdd(left, right, addend) : (left * right) + addend;

        [MethodImpl(AggressiveInlining)]
        public static Vector512<float> MultiplyAddEstimate(
            Vector512<float> left,
            Vector512<float> right,
            Vector512<float> addend
        ) => Avx512F.IsSupported ? Avx512F.FusedMultiplyAdd(left, right, addend) : (left * right) + addend;
    }
}
#endif
