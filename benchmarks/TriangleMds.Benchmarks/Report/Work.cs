using TriangleMds.Scenarios;

namespace TriangleMds.Benchmarks;

/// <summary>
/// A call to time, with its data made beforehand.
/// </summary>
/// <param name="Call">Returns the map.</param>
/// <param name="Truth">The positions that the data was made from, or null if it has no true map.</param>
internal sealed record Work(Func<TmdsResult> Call, double[][]? Truth)
{
    public enum Kind
    {
        DefaultFit,
        Network,
        Tags,
        Function,
        Vectors,
    }

    public static Work Of(Kind kind, int count)
    {
        switch (kind)
        {
            case Kind.Network:
                (double[][] nodes, MeasuredPair[] links) = Inputs.Network(count);
                return new(() => Tmds.Embed(links, 2), nodes);
            case Kind.Tags:
                (double[][] tags, MeasuredPair[] ranges, TmdsOptions anchored) = Inputs.Tags(count);
                return new(() => Tmds.Embed(ranges, 2, anchored), tags);
            case Kind.Function:
                double[][] points = Layouts.Cube(count, 2, new Random(1));
                return new(() => Tmds.Embed(count, Inputs.NoisyFunction(points), 2), points);
            case Kind.Vectors:
                float[][] vectors = Inputs.Embeddings(count);
                return new(() => Tmds.EmbedVectors(vectors, 2, DistanceMetric.Cosine), Truth: null);
            default:
                Table table = Inputs.Noisy(count);
                return new(() => Tmds.Embed(table.Measured, 2), table.Points);
        }
    }

    /// <summary>
    /// The mean relative error of each point's distance to one random partner. Few such pairs are in a list or were
    /// asked of a function. Without a true map, it is the stress.
    /// </summary>
    public double ErrorOf(TmdsResult? map)
    {
        var random = new Random(2);
        return map is null || Truth is null
            ? map?.Stress ?? double.NaN
            : Enumerable
                .Range(0, Truth.Length)
                .Select(i => (I: i, J: (i + 1 + random.Next(Truth.Length - 1)) % Truth.Length))
                .Average(pair =>
                    Math.Abs(Math.Log(map.Fitted(pair.I, pair.J) / Layouts.Distance(Truth[pair.I], Truth[pair.J])))
                );
    }
}
