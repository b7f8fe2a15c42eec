using BenchmarkDotNet.Attributes;

namespace TriangleMds.Benchmarks;

[MemoryDiagnoser]
public class TriangleBenchmarks
{
    private double[][] _rows = [];
    private DistanceMatrix _distances = null!;

    [Params(500, 2000)]
    public int N { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        _rows = Inputs.Jagged(Inputs.Spoiled(N).Measured);
        _distances = DistanceMatrix.FromSquare(_rows);
    }

    [Benchmark(Baseline = true)]
    public int[][] PlainTripleLoop() => TripleLoop.Count(_rows);

    [Benchmark]
    public TriangleCounts ExactOnOneThread() => BrokenTriangleCounter.CountExact(_distances, maxThreads: 1);

    [Benchmark]
    public TriangleCounts Exact() => BrokenTriangleCounter.CountExact(_distances);

    [Benchmark]
    public TriangleCounts Sampled() => BrokenTriangleCounter.CountSampled(_distances);
}
