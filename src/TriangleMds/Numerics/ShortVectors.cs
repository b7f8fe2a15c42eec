using System.Runtime.CompilerServices;

namespace TriangleMds.Numerics;

/// <summary>Arithmetic on a few coordinates, which are too few for the library's vectorized forms to pay.</summary>
internal static class ShortVectors
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        double sum = 0;
        for (int k = 0; k < left.Length; k++)
        {
            sum += left[k] * right[k];
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddMultiple(Span<double> sum, double factor, ReadOnlySpan<double> vector)
    {
        for (int k = 0; k < sum.Length; k++)
        {
            sum[k] += factor * vector[k];
        }
    }
}
