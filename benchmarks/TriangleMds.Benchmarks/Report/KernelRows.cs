using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Solving;
using static TriangleMds.Benchmarks.Clock;

namespace TriangleMds.Benchmarks;

/// <summary>The two inner loops, beside what the processor can do.</summary>
internal static class KernelRows
{
    public static void Print()
    {
        const int N = 2000;
        double[][] rows = Inputs.Jagged(Inputs.Spoiled(N).Measured);
        var distances = DistanceMatrix.FromSquare(rows);
        double[] count = Medians(
            () => TripleLoop.Count(rows),
            () => BrokenTriangleCounter.CountExact(distances, maxThreads: 1),
            () => BrokenTriangleCounter.CountExact(distances, maxThreads: 2),
            () => ProcessorLimit.OfTriangles(N * (N - 1.0) * (N - 2) / 6)
        );
        Row.Print(
            "Exact count, N = 2,000, one thread",
            count[1],
            $"Plain triple loop, {Format(count[0])}",
            $"{count[0] / count[1]:0.0}x; {count[3] / count[1]:0%} of the processor's limit"
        );
        Row.Print("Exact count, two threads", count[2], "One thread", $"{count[1] / count[2]:0.00}x");

        double[] pass = Medians(PassOver(Inputs.Spoiled(N).Measured, maxThreads: 1), () =>
            ProcessorLimit.OfPairs(N * (N - 1.0) / 2)
        );
        Row.Print(
            "SMACOF pass, N = 2,000, one thread",
            pass[0],
            "",
            $"{pass[1] / pass[0]:0%} of the processor's limit"
        );
    }

    /// <summary>One pass of plain SMACOF in the plane. No fit that reads every pair can take much less.</summary>
    public static Action PassOver(double[,] table, int? maxThreads = null)
    {
        var distances = DistanceMatrix.FromSquare(table);
        var run = new RunContext(maxThreads: maxThreads);
        var links = Links.From(distances, Units.Of(distances.Values), run);
        var sweep = new StressSweep(StressProblem.Of(links, Frame.Free), 2, run);
        var map = Configuration.Random(new Configuration(distances.Count, 2), (_, _) => false, new SeededRandom(1));
        return () => sweep.Evaluate(map.Values, double.PositiveInfinity);
    }
}
