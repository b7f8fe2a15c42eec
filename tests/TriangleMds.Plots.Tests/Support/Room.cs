using MathNet.Numerics.Distributions;

namespace TriangleMds.Plots.Tests;

/// <summary>Points in a room of 20 by 12, and noisy ranges between them.</summary>
internal static class Room
{
    public const double Noise = 0.1;

    public static double[][] Points(int count) =>
        [.. Examples.Places(count, 2).Select(place => new[] { 20 * place[0], 12 * place[1] })];

    /// <summary>Every pair. A blocked one is too long by 1 on average.</summary>
    public static MeasuredPair[] Ranges(double[][] places, double blockedShare = 0, double noise = Noise)
    {
        var random = new Random(1);
        double Error() =>
            Normal.Sample(random, 0, noise) + (random.NextDouble() < blockedShare ? Exponential.Sample(random, 1) : 0);
        return
        [
            .. from j in Enumerable.Range(0, places.Length)
            from i in Enumerable.Range(0, j)
            select new MeasuredPair(i, j, Math.Abs(Examples.Between(places[i], places[j]) + Error())),
        ];
    }

    public static TmdsResult Embed(IEnumerable<MeasuredPair> ranges, TmdsOptions? options = null, int dimensions = 2) =>
        Examples.Embed(DistanceMatrix.FromPairs(ranges), dimensions, options);
}
