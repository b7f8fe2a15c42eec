using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace TriangleMds.Numerics;

/// <summary>
/// Normal equations, solved in place. Most are those of one point: too small and too many for a library's allocations.
/// </summary>
/// <remarks>A matrix is stored row after row, and only its lower triangle is read.</remarks>
internal static class Cholesky
{
    // A floor on the pivots, as a share of the trace. A singular direction gets a huge variance, and no division by 0.
    private const double MinPivotShare = 1e-13;
    private const double MinPivot = 1e-150;

    // Below this length, a call costs more than vectors save.
    private const int MinLengthForVectors = 16;

    /// <summary>Adds weight · v vᵀ to the lower triangle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddOuter(Span<double> matrix, ReadOnlySpan<double> vector, double weight)
    {
        for (int a = 0; a < vector.Length; a++)
        {
            for (int b = 0; b <= a; b++)
            {
                matrix[(a * vector.Length) + b] += weight * vector[a] * vector[b];
            }
        }
    }

    /// <summary>Replaces the lower triangle of A by L, with A = L Lᵀ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Factor(Span<double> matrix, int size)
    {
        double minPivot = MinPivot;
        for (int a = 0; a < size; a++)
        {
            minPivot += MinPivotShare * matrix[(a * size) + a];
        }

        for (int a = 0; a < size; a++)
        {
            for (int b = 0; b <= a; b++)
            {
                double rest = matrix[(a * size) + b];
                if (b >= MinLengthForVectors)
                {
                    rest -= TensorPrimitives.Dot<double>(matrix.Slice(a * size, b), matrix.Slice(b * size, b));
                }
                else
                {
                    for (int k = 0; k < b; k++)
                    {
                        rest -= matrix[(a * size) + k] * matrix[(b * size) + k];
                    }
                }

                if (b < a)
                {
                    matrix[(a * size) + b] = rest / matrix[(b * size) + b];
                }
                else
                {
                    matrix[(a * size) + a] = Math.Sqrt(rest > minPivot ? rest : minPivot);
                }
            }
        }
    }

    /// <summary>Replaces v by L⁻¹ v, and returns its squared length, which is vᵀ A⁻¹ v.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double SolveLower(ReadOnlySpan<double> factor, Span<double> vector)
    {
        double squares = 0;
        for (int a = 0; a < vector.Length; a++)
        {
            double rest = vector[a];
            for (int k = 0; k < a; k++)
            {
                rest -= factor[(a * vector.Length) + k] * vector[k];
            }

            double solved = rest / factor[(a * vector.Length) + a];
            vector[a] = solved;
            squares += solved * solved;
        }

        return squares;
    }

    /// <summary>Replaces v by L⁻ᵀ v, which gives standard normal numbers the covariance A⁻¹.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void SolveUpper(ReadOnlySpan<double> factor, Span<double> vector)
    {
        for (int a = vector.Length - 1; a >= 0; a--)
        {
            double rest = vector[a];
            for (int k = a + 1; k < vector.Length; k++)
            {
                rest -= factor[(k * vector.Length) + a] * vector[k];
            }

            vector[a] = rest / factor[(a * vector.Length) + a];
        }
    }

    /// <summary>Replaces v by A⁻¹ v, and returns vᵀ A⁻¹ v.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Solve(ReadOnlySpan<double> factor, Span<double> vector)
    {
        double squares = SolveLower(factor, vector);
        SolveUpper(factor, vector);
        return squares;
    }

    /// <summary>Replaces v by A⁻¹ v, for hundreds of rows.</summary>
    public static void SolveLarge(ReadOnlySpan<double> factor, Span<double> vector)
    {
        int size = vector.Length;
        for (int a = 0; a < size; a++)
        {
            double known = TensorPrimitives.Dot<double>(factor.Slice(a * size, a), vector[..a]);
            vector[a] = (vector[a] - known) / factor[(a * size) + a];
        }

        for (int a = size - 1; a >= 0; a--)
        {
            vector[a] /= factor[(a * size) + a];
            TensorPrimitives.MultiplyAdd(factor.Slice(a * size, a), -vector[a], vector[..a], vector[..a]);
        }
    }

    /// <summary>Writes all of A⁻¹.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Invert(ReadOnlySpan<double> factor, int size, Span<double> inverse)
    {
        inverse[..(size * size)].Clear();
        for (int a = 0; a < size; a++)
        {
            inverse[(a * size) + a] = 1;
            Solve(factor, inverse.Slice(a * size, size));
        }
    }

    /// <summary>The log of the determinant of L, which is half that of A.</summary>
    public static double LogRootDeterminant(ReadOnlySpan<double> factor, int size)
    {
        double sum = 0;
        for (int a = 0; a < size; a++)
        {
            sum += Math.Log(factor[(a * size) + a]);
        }

        return sum;
    }

    /// <summary>(x - centre)ᵀ A (x - centre).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double SquaredDistance(
        ReadOnlySpan<double> factor,
        ReadOnlySpan<double> x,
        ReadOnlySpan<double> centre
    )
    {
        double squares = 0;
        for (int a = 0; a < x.Length; a++)
        {
            double sum = 0;
            for (int k = a; k < x.Length; k++)
            {
                sum += factor[(k * x.Length) + a] * (x[k] - centre[k]);
            }

            squares += sum * sum;
        }

        return squares;
    }
}
