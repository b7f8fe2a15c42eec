using System.Runtime.CompilerServices;
using TriangleMds.Numerics;

namespace TriangleMds.Benchmarks;

/// <summary>
/// The arithmetic that bounds each kernel, with nothing else in the way, to be timed in turns with it.
/// </summary>
internal static class ProcessorLimit
{
    // A triangle takes two sums, two maxima, two products, two comparisons, three mask operations and three counts.
    private const int OperationsPerTriangle = 14;

    public static void OfTriangles(double triangles)
    {
        var kernel = new MixedOperations(triangles * OperationsPerTriangle);
        Simd.Run<MixedOperations, float>(ref kernel, Simd.WidestBits);
    }

    /// <summary>A pair takes one square root and one division, which share the slowest unit.</summary>
    public static void OfPairs(double pairs)
    {
        var kernel = new RootAndDivision(pairs);
        Simd.Run<RootAndDivision, double>(ref kernel, Simd.WidestBits);
    }

    /// <summary>Twelve independent chains keep every vector port busy.</summary>
    private struct MixedOperations(double operations) : IKernel<float>
    {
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
            for (int rounds = (int)(operations / 12 / TLanes.Count); rounds > 0; rounds--)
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

            Result = (a + b + c + d + e + f + g + h + i + j + k + l).Sum();
        }
    }

    private struct RootAndDivision(double pairs) : IKernel<double>
    {
        public double Result;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<TLanes>()
            where TLanes : struct, ILanes<TLanes, double>
        {
            TLanes step = TLanes.All(1.1);
            TLanes value = step;
            TLanes sum = default;
            for (int rounds = (int)(pairs / TLanes.Count); rounds > 0; rounds--)
            {
                value += step;
                sum += step / TLanes.Sqrt(value);
            }

            Result = sum.Sum();
        }
    }
}
