using System.Runtime.CompilerServices;
using TriangleMds.Numerics;

namespace TriangleMds.Benchmarks;

/// <summary>How fast one core can do the arithmetic that bounds each kernel, with nothing else in the way.</summary>
internal static class ProcessorLimit
{
    // A triangle takes two sums, two maxima, two products, two comparisons, three mask operations and three counts.
    private const int OperationsPerTriangle = 14;
    private const int Rounds = 10_000_000;

    public static double TrianglesPerSecond()
    {
        var kernel = new MixedOperations();
        double seconds = Clock.Medians(() => Simd.Run<MixedOperations, float>(ref kernel, Simd.WidestBits))[0];
        return kernel.Operations / seconds / OperationsPerTriangle;
    }

    /// <summary>A pair takes one square root and one division, which share the slowest unit.</summary>
    public static double PairsPerSecond()
    {
        var kernel = new RootAndDivision();
        double seconds = Clock.Medians(() => Simd.Run<RootAndDivision, double>(ref kernel, Simd.WidestBits))[0];
        return kernel.Pairs / seconds;
    }

    /// <summary>Twelve independent chains keep every vector port busy.</summary>
    private struct MixedOperations : IKernel<float>
    {
        public double Operations;
        public float Result;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<TLanes>()
            where TLanes : struct, ILanes<TLanes, float>
        {
            // The compiler must not know that this is 1.
            TLanes one = TLanes.All(float.IsNaN(Result) ? 2 : 1), a = one, b = a + a, c = b + a, d = c + a, e = d + a, f = e + a, g = f + a, h = g + a;
            TLanes i = h + a, j = i + a, k = j + a, l = k + a;
            for (int round = 0; round < Rounds; round++)
            {
                (a, b, c, d, e, f) = (a + one, b + one, c + one, d + one, e * one, f * one);
                (g, h, i, j, k, l) = (g * one, h * one, i ^ one, j ^ one, TLanes.Max(k, one), TLanes.Max(l, one));
            }

            (Operations, Result) = (12.0 * Rounds * TLanes.Count, (a + b + c + d + e + f + g + h + i + j + k + l).Sum());
        }
    }

    private struct RootAndDivision : IKernel<double>
    {
        public double Pairs;
        public double Result;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<TLanes>()
            where TLanes : struct, ILanes<TLanes, double>
        {
            TLanes step = TLanes.All(1.1), value = step, sum = default;
            for (int round = 0; round < Rounds; round++)
            {
                value += step;
                sum += step / TLanes.Sqrt(value);
            }

            (Pairs, Result) = ((double)Rounds * TLanes.Count, sum.Sum());
        }
    }
}
