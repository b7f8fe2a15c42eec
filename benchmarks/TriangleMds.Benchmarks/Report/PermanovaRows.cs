using MathNet.Numerics.LinearAlgebra;

namespace TriangleMds.Benchmarks;

/// <summary>PERMANOVA with 999 permutations, against vegan's adonis2. Both run on one thread.</summary>
internal static class PermanovaRows
{
    private const int Samples = 1_000;
    private const int Species = 50;

    // As in the script.
    private static readonly int[] ClassCounts = [2, 10];

    public static void Print()
    {
        var random = new Random(1);
        Matrix<double> counts = Matrix<double>.Build.Dense(Samples, Species, (_, _) => random.Next(20));
        var distances = DistanceMatrix.FromPoints(counts, DistanceMetric.BrayCurtis);
        double[] figures = Peers.RunScript("Rscript", "vegan_adonis2.R", distances.ToArray());
        foreach ((int classCount, double[] peer) in ClassCounts.Zip(figures.Chunk(3)))
        {
            string[] classes = [.. Enumerable.Range(0, Samples).Select(sample => $"{sample % classCount}")];
            GroupTest Test() => Permanova.Test(distances, classes, new PermutationOptions { MaxThreads = 1 });

            double seconds = Clock.Medians(() => Test())[0];
            TimeSpan before = Environment.CpuUsage.TotalTime;
            double f = Test().F;
            double processorSeconds = (Environment.CpuUsage.TotalTime - before).TotalSeconds;
            Row.PrintSpeedUp(
                $"PERMANOVA, {Samples:N0} samples in {classCount} classes",
                seconds,
                "vegan's adonis2",
                peer[0],
                $", or {peer[1] / processorSeconds:0.0}x in processor time; F {f:G6} and {peer[2]:G6}"
            );
        }
    }
}
