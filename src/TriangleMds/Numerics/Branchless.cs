using System.Runtime.CompilerServices;

namespace TriangleMds.Numerics;

/// <summary>
/// Choices made on the bits. Outliers fall at random, and a branch on them is guessed wrong often enough to double the
/// time of a pass.
/// </summary>
internal static class Branchless
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double ZeroIf(bool condition, double value) =>
        BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(value) & ((condition ? 1L : 0L) - 1));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double NaNIf(bool condition, double value) =>
        BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(value) | -(condition ? 1L : 0L));

    /// <summary>Two numbers that are not negative, the lower first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (int Low, int High) InOrder(int a, int b)
    {
        int excess = (b - a) & ((b - a) >> 31);
        return (a + excess, b - excess);
    }
}
