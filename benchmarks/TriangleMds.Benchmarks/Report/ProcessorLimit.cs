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
            TLanes one = TLanes.All(float.IsNaN(Result) ? 2 : 1);
            TLanes a = one;
            TLanes b = a + a;
            TLanes c = b + a;
            TLanes d = c + a;
            TLanes e = d + a;
            TLanes f = e + a;
            TLanes g = f + a;
            TLanes h = g + a;
            TLanes i = h + a;
            TLanes j = i + a;
            TLanes k = j + a;
            TLanes l = k + a;
            for (int round = 0; round < Rounds; round++)
            {
                a = a + one;
                b = b + one;
                c = c + one;
                d = d + one;
                e = e * one;
                f = f * one;
                g = g * one;
                h = h * one;
                i = i ^ one;
                j = j ^ one;
                k = TLanes.Max(k, one);
                l = TLanes.Max(l, one);
            }

            Operations = 12.0 * Rounds * TLanes.Count;
            Result = (a + b + c + d + e + f + g + h + i + j + k + l).Sum();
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
            TLanes step = TLanes.All(1.1);
            TLanes value = step;
            TLanes sum = default;
            for (int round = 0; round < Rounds; round++)
            {
                value += step;
                sum += step / TLanes.Sqrt(value);
            }

            Pairs = (double)Rounds * TLanes.Count;
            Result = sum.Sum();
        }
    }
}
