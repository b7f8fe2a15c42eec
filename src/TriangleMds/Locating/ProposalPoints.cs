using System.Runtime.CompilerServices;

namespace TriangleMds.Locating;

/// <summary>A fixed, evenly spread sample of independent t₂ variables, for importance sampling round a mode.</summary>
/// <remarks>
/// The points are a Halton sequence, each followed by its negative, so that any even number of them is balanced. The
/// heavy tails cover the long side that a blocked range gives a posterior.
/// </remarks>
internal static class ProposalPoints
{
    /// <summary>Enough to put a mean within a twentieth of the posterior's own width.</summary>
    public const int Count = 128;

    // In sigmas of the mode. The curvature there understates the width of a posterior with a long side.
    private const double Width = 1.5;

    private static readonly int[] Bases = [2, 3, 5, 7];
    private static readonly double[] Values = Generate();

    /// <summary>In more unknowns than this, too few points land where the posterior is.</summary>
    public static int MaxUnknowns => Bases.Length;

    public static ReadOnlySpan<double> Point(int index, int unknowns) => Values.AsSpan(index * MaxUnknowns, unknowns);

    /// <summary>
    /// The density at a place, for points that were moved to centre + L⁻ᵀ z. Each z has (2 + z²)^(-3/2).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Density(ReadOnlySpan<double> place, ReadOnlySpan<double> centre, ReadOnlySpan<double> factor)
    {
        double product = 1;
        double determinant = 1;
        for (int a = 0; a < place.Length; a++)
        {
            double z = 0;
            for (int k = a; k < place.Length; k++)
            {
                z += factor[(k * place.Length) + a] * (place[k] - centre[k]);
            }

            z /= Width;
            product *= 2 + (z * z);
            determinant *= factor[a * (place.Length + 1)] / Width;
        }

        return determinant / (product * Math.Sqrt(product));
    }

    private static double[] Generate()
    {
        double[] values = new double[Count * MaxUnknowns];
        for (int index = 0; index < Count; index += 2)
        {
            for (int a = 0; a < MaxUnknowns; a++)
            {
                // The first coordinate covers one half, and its negative the other.
                double uniform = RadicalInverse(1 + (index / 2), Bases[a]);
                double level = a == 0 ? (1 + uniform) / 2 : uniform;
                double quantile = Width * ((2 * level) - 1) / Math.Sqrt(2 * level * (1 - level));
                values[(index * MaxUnknowns) + a] = quantile;
                values[((index + 1) * MaxUnknowns) + a] = -quantile;
            }
        }

        return values;
    }

    private static double RadicalInverse(int number, int radix) =>
        number == 0 ? 0 : ((number % radix) + RadicalInverse(number / radix, radix)) / radix;
}
