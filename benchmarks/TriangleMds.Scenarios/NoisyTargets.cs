using MathNet.Numerics.Statistics;
using static System.FormattableString;
using static TriangleMds.Scenarios.ExactTargets;

namespace TriangleMds.Scenarios;

/// <summary>Data that fits its dimension, with noise on every pair.</summary>
public static class NoisyTargets
{
    public static IEnumerable<Target> All =>
        [
            NoiseAlone(),
            .. new[] { 5, 10, 20, 40 }.Select(NoiseAndOutliers),
            .. new[] { 0.1, 0.3, 0.6 }.Select(LogNormalNoise),
            NoisyNetwork(),
        ];

    /// <summary>The score, and its ratio to that of a plain fit that is told the outliers.</summary>
    public static (double Score, double Ratio, TmdsResult Result) AgainstOracle(
        Table table,
        TmdsMethod method,
        int dimensions = 2
    )
    {
        TmdsResult result = Embed(table, dimensions, method);
        TmdsResult oracle = Tmds.Embed(
            table.WithoutPlanted(),
            dimensions,
            new TmdsOptions { Method = TmdsMethod.Plain }
        );
        double score = Measures.Score(result.Coordinates, table.Truth);
        return (score, score / Measures.Score(oracle.Coordinates, table.Truth), result);
    }

    private static Target NoiseAndOutliers(int percent) =>
        new(
            Invariant($"2% noise, N = 150, {percent}%"),
            percent < 10 ? "score ≤ 1.25x told" : "score ≤ 1.25x told; precision ≥ 0.95",
            (method, seed) =>
            {
                Table table = Table.Cube(150, 2, seed).WithNoise(0.02).WithOutliers(percent / 100.0);
                (double score, double ratio, TmdsResult result) = AgainstOracle(table, method);
                double precision = Measures.Detection(result, table).Precision;
                return new Reading(
                    score,
                    ratio <= 1.25 && (percent < 10 || precision >= 0.95),
                    ("x told", ratio),
                    ("precision", precision)
                );
            }
        );

    private static Target NoiseAlone() =>
        new("2% noise, N = 150, no outliers", "score ≤ 1.05x plain; ≤ 0.5% flagged", (method, seed) =>
        {
            (double score, double ratio, TmdsResult result) = AgainstOracle(
                Table.Cube(150, 2, seed).WithNoise(0.02),
                method
            );
            return new Reading(
                score,
                ratio <= 1.05 && result.RejectedShare <= 0.005,
                ("x plain", ratio),
                ("flagged", result.RejectedShare)
            );
        });

    private static Target LogNormalNoise(double sigma) =>
        new(Invariant($"Log-normal noise, σ = {sigma}"), "score ≤ 1.05x plain", (method, seed) =>
        {
            (double score, double ratio, _) = AgainstOracle(Table.Cube(100, 2, seed).WithLogNormalNoise(sigma), method);
            return new Reading(score, ratio <= 1.05, ("x plain", ratio));
        });

    private static Target NoisyNetwork() =>
        new("1,000 nodes, 30 neighbours, 1% noise, 5%", "median offset < 1% of the side; worst < 3%", (method, seed) =>
        {
            var random = new Random(seed);
            double[][] nodes = Layouts.Cube(1000, 2, random);
            TmdsResult result = Tmds.Embed(
                SensorNetwork.Ranges(nodes, 30, 0.01, 0.05, random),
                2,
                new TmdsOptions { Method = method }
            );
            IReadOnlyList<double> offsets = Measures.Offsets(result.Coordinates, nodes);
            return new Reading(
                offsets.Median(),
                offsets.Median() < 0.01 && offsets.Max() < 0.03,
                ("worst", offsets.Max())
            );
        });
}
