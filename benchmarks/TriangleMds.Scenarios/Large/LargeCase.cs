using System.Security.Cryptography;

namespace TriangleMds.Scenarios;

/// <summary>A random scene with random settings, to be mapped from some of its pairs and from all.</summary>
public sealed record LargeCase(VectorScene Scene, int Dimensions, TmdsOptions Options)
{
    /// <summary>The share of the values that are doubled, which only a function can do.</summary>
    public double WrongShare { get; init; }

    public static LargeCase Draw(int count, TmdsMethod method, FitKind fit, int seed)
    {
        // The first draws of Random follow its seed too closely for consecutive ones.
        var random = new Random(BitConverter.ToInt32(SHA256.HashData(BitConverter.GetBytes(seed))));
        var options = new TmdsOptions
        {
            Method = method,
            Fit = fit,
            Seed = seed,
        };

        // The last digits of a full ordinal fit would take minutes.
        options = fit == FitKind.Ordinal ? options with { Tolerance = 1e-5 } : options;
        return new LargeCase(VectorScene.Draw(count, random), random.GetItems([2, 2, 2, 3], 1)[0], options);
    }

    public SampledMap ByFunction()
    {
        var random = new Random(Options.Seed);
        MeasuredPair[] pairs = [.. DistanceMatrix.FromVectors(Scene.Vectors, Scene.Metric).Pairs];
        bool[] isWrong = Array.ConvertAll(pairs, _ => random.NextDouble() < WrongShare);
        var table = DistanceMatrix.FromCondensed([.. pairs.Select((pair, k) => (isWrong[k] ? 2 : 1) * pair.Distance)]);
        TmdsResult sampled = Tmds.Embed(table.Count, (i, j) => table[i, j], Dimensions, Options);
        return SampledMap.Of(sampled, Tmds.Embed(table, Dimensions, Options), [.. pairs.Where((_, k) => !isWrong[k])]);
    }

    public SampledMap ByVectors()
    {
        var table = DistanceMatrix.FromVectors(Scene.Vectors, Scene.Metric);
        TmdsResult sampled = Tmds.EmbedVectors(Scene.Vectors, Dimensions, Scene.Metric, options: Options);
        return SampledMap.Of(sampled, Tmds.Embed(table, Dimensions, Options), [.. table.Pairs]);
    }
}
