using BenchmarkDotNet.Attributes;

namespace TriangleMds.Benchmarks;

[MemoryDiagnoser]
public class EmbedBenchmarks
{
    private double[,] _distances = new double[0, 0];

    [Params(100, 900, 2000)]
    public int N { get; set; }

    [ParamsAllValues]
    public TmdsMethod Method { get; set; }

    [GlobalSetup]
    public void Setup() => _distances = Inputs.Spoiled(N).Measured;

    [Benchmark]
    public TmdsResult Embed() => Tmds.Embed(_distances, 2, new TmdsOptions { Method = Method });
}
