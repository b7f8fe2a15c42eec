using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace TriangleMds.Numerics;

/// <summary>
/// Arithmetic on rows of some dozens of values. There the library's forms take longer to set out than to compute.
/// </summary>
internal static class RowVectors
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        ReadOnlySpan<Vector<double>> ours = MemoryMarshal.Cast<double, Vector<double>>(left);
        ReadOnlySpan<Vector<double>> theirs = MemoryMarshal.Cast<double, Vector<double>>(right)[..ours.Length];

        // With two sums, an addition need not wait for the one before.
        Vector<double> even = default;
        Vector<double> odd = default;
        int k = 0;
        for (; k < ours.Length - 1; k += 2)
        {
            even += ours[k] * theirs[k];
            odd += ours[k + 1] * theirs[k + 1];
        }

        k *= Vector<double>.Count;
        return Vector.Sum(even + odd) + ShortVectors.Dot(left[k..], right[k..]);
    }

    /// <summary>Adds a multiple of a row to a sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddMultiple(Span<double> sum, double factor, ReadOnlySpan<double> row)
    {
        Span<Vector<double>> sums = MemoryMarshal.Cast<double, Vector<double>>(sum);
        ReadOnlySpan<Vector<double>> terms = MemoryMarshal.Cast<double, Vector<double>>(row)[..sums.Length];
        for (int k = 0; k < sums.Length; k++)
        {
            sums[k] += factor * terms[k];
        }

        int done = sums.Length * Vector<double>.Count;
        ShortVectors.AddMultiple(sum[done..], factor, row[done..]);
    }
}
