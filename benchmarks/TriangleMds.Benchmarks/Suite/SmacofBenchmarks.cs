using BenchmarkDotNet.Attributes;
using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Solving;

namespace TriangleMds.Benchmarks;

[MemoryDiagnoser]
public class SmacofBenchmarks
{
    private const int Iterations = 10;

    private Descent _descent = null!;
    private Configuration _start = null!;
    private Configuration _points = null!;

    [Params(500, 2000)]
    public int N { get; set; }

    [Params(2, 6)]
    public int Dimensions { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        var run = new RunContext();
        var distances = DistanceMatrix.FromSquare(Inputs.Spoiled(N).Measured);
        _descent = new Descent(
            StressProblem.Of(Links.From(distances, Units.Of(distances.Values), run), Frame.Free),
            Dimensions,
            run
        );
        _start = Configuration.Random(new Configuration(N, Dimensions), (_, _) => false, new SeededRandom(1));
        _points = _start.Clone();
    }

    [Benchmark(OperationsPerInvoke = Iterations)]
    public double Iteration()
    {
        _start.Values.CopyTo(_points.Values, 0);
        return _descent.Run(_points, Iterations, tolerance: 0).Loss;
    }
}
