using TriangleMds.Scenarios;

namespace TriangleMds.Benchmarks;

/// <summary>Embeddings under the cosine distance, beside scikit-learn and through the command.</summary>
internal static class VectorRows
{
    private const int BesidePeer = 5000;
    private const int ThroughCommand = 300_000;

    /// <summary>Both stresses are over all pairs. The peer's table is made beforehand, and is not timed.</summary>
    public static void Peer()
    {
        float[][] vectors = Inputs.Embeddings(BesidePeer);
        TmdsResult Map() => Tmds.EmbedVectors(vectors, 2, DistanceMetric.Cosine);

        double seconds = Clock.Medians(() => Map())[0];
        double[,] table = DistanceMatrix.FromVectors(vectors, DistanceMetric.Cosine).ToArray();
        (double Seconds, double Stress) scikit = Peers.ScikitLearn(table);
        Row.PrintSpeedUp(
            $"{BesidePeer:N0} vectors, stress {Measures.Stress(Map().Coordinates, table):0.0000}",
            seconds,
            $"scikit-learn, stress {scikit.Stress:0.0000}",
            scikit.Seconds
        );
    }

    public static void Command()
    {
        string tool = Builds.Tool.Value;
        string file = Scratch.PathOf("vectors.npy");
        VectorScene.WriteNpy(file, Inputs.Embeddings(ThroughCommand));
        string[] arguments = ["embed", file, "--points", "--metric", "cosine", "--out", Scratch.PathOf("map")];

        double peakBytes = 0;
        double seconds = Clock.Once(() => peakBytes = Programs.PeakBytesOf(tool, arguments));
        Row.Print(
            $"`tmds embed --out` on {ThroughCommand:N0} vectors",
            seconds,
            "",
            $"peak memory {peakBytes / 1e9:0.00} GB"
        );
    }

    /// <summary>The default beside the plain method, on a list in which nothing is wrong.</summary>
    public static void List()
    {
        const int Partners = 96;
        float[][] vectors = DataSets.Exists(VectorScene.TextsFile)
            ? VectorScene.Texts().Vectors
            : Inputs.Embeddings(2000);
        var table = DistanceMatrix.FromVectors(vectors, DistanceMetric.Cosine);
        var random = new Random(1);
        MeasuredPair[] pairs = [.. table.Pairs.Where(_ => random.Next(table.Count) < Partners)];

        double[] seconds = Clock.Medians(() => Tmds.Embed(pairs, 2), () => Tmds.Embed(pairs, 2, Inputs.Plain));
        Row.Print(
            $"A list of {table.Count:N0} texts with {Partners} partners each",
            seconds[0],
            $"Plain, {Clock.Format(seconds[1])}",
            $"{seconds[0] / seconds[1]:0.0} times as long"
        );
    }
}
