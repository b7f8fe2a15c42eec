using static System.FormattableString;

namespace TriangleMds.Scenarios;

/// <summary>
/// Noise-free data that fits its dimension. The figure is the paper's score against the true distances.
/// </summary>
public static class ExactTargets
{
    public const double ExactScore = 1e-6;

    public static IEnumerable<Target> All =>
        [
            .. new[] { 0, 10, 20, 30, 40, 50 }.Select(percent => Detected(100, percent)),
            Detected(300, 60),
            Exact("3-D, N = 100, 40%", 3, seed => Table.Cube(100, 3, seed).WithOutliers(0.4)),
            Exact("6-D, N = 100, 20%", 6, seed => Table.Cube(100, 6, seed).WithOutliers(0.2)),
            Shape("Plus", random => Layouts.Plus(120, random)),
            Shape("Spiral", random => Layouts.Spiral(120, random)),
            Shape("Five clusters of deviation 0.02", random => Layouts.Clusters(120, 5, 0.02, random)),
            Shape("Three clusters of deviation 0.005", random => Layouts.Clusters(120, 3, 0.005, random)),
            Shape("Two clusters of deviation 0.01", random => Layouts.Clusters(120, 2, 0.01, random)),
            Shape("Strip, 20 to 1", random => Layouts.Strip(120, 0.05, random)),
            Shape("Strip, 100 to 1", random => Layouts.Strip(120, 0.01, random)),
            Spoiled("30% too long by 10 to 100%", 0.3, (value, random) => value * (1.1 + (0.9 * random.NextDouble()))),
            Spoiled("5% times or divided by ten", 0.05, (value, random) =>
                random.Next(2) == 0 ? value * 10 : value / 10
            ),
            Spoiled("5% set to 9999", 0.05, (_, _) => 9999),
            Spoiled("10% set to zero", 0.1, (_, _) => 0),
            Exact("20%, and 30% of the pairs missing", 2, seed =>
                Table.Cube(100, 2, seed).WithOutliers(0.2).WithMissing(0.3)
            ),
            Exact("N = 30, two outliers", 2, seed => Table.Cube(30, 2, seed).WithOutlierCount(2)),
            Exact("N = 12, one value times five", 2, seed =>
                Table.Cube(12, 2, seed).WithOutlierCount(1, (value, _) => 5 * value)
            ),
            Exact("2-D data in a 3-D map, 20%", 3, seed => Table.Cube(100, 2, seed).WithOutliers(0.2)),
            new("A tenth of the points are garbage", "the rest exact, the bad ones named", (method, seed) =>
            {
                Table table = Table.Cube(100, 2, seed).WithGarbagePoints(10);
                TmdsResult result = Embed(table, 2, method);
                double score = Measures.Score(result.Coordinates, table.Truth, firstPoint: 10);
                return new Reading(
                    score,
                    score < ExactScore && result.UnreliablePoints.SequenceEqual(Enumerable.Range(0, 10))
                );
            }),
            .. new[] { 70, 80, 90 }.Select(Hopeless),
            Exact("2-D, N = 1,000, 90%", 2, seed => Table.Cube(1000, 2, seed).WithOutliers(0.9)),
        ];

    public static TmdsResult Embed(Table table, int dimensions, TmdsMethod method) =>
        Tmds.Embed(table.Measured, dimensions, new TmdsOptions { Method = method });

    public static Target Exact(string name, int dimensions, Func<int, Table> make) =>
        new(name, "exact", (method, seed) =>
        {
            Table table = make(seed);
            double score = Measures.Score(Embed(table, dimensions, method).Coordinates, table.Truth);
            return new Reading(score, score < ExactScore);
        });

    private static Target Detected(int count, int percent) =>
        new(Invariant($"2-D, N = {count}, {percent}%"), "exact; precision, recall ≥ 0.99", (method, seed) =>
        {
            Table table = Table.Cube(count, 2, seed).WithOutliers(percent / 100.0);
            TmdsResult result = Embed(table, 2, method);
            double score = Measures.Score(result.Coordinates, table.Truth);
            (double precision, double recall) = Measures.Detection(result, table);
            return new Reading(
                score,
                score < ExactScore && precision >= 0.99 && recall >= 0.99,
                ("precision", precision),
                ("recall", recall)
            );
        });

    private static Target Shape(string name, Func<Random, double[][]> layout) =>
        Exact($"{name}, N = 120, 20%", 2, seed =>
        {
            var random = new Random(seed);
            return new Table(layout(random), random).WithOutliers(0.2);
        });

    private static Target Spoiled(string name, double share, Func<double, Random, double> spoil) =>
        Exact(name, 2, seed => Table.Cube(100, 2, seed).WithOutliers(share, spoil));

    private static Target Hopeless(int percent) =>
        new(Invariant($"2-D, N = 100, {percent}%"), "exact, or a warning of no majority", (method, seed) =>
        {
            Table table = Table.Cube(100, 2, seed).WithOutliers(percent / 100.0);
            TmdsResult result = Embed(table, 2, method);
            double score = Measures.Score(result.Coordinates, table.Truth);
            return new Reading(score, score < ExactScore || result.Reliability == Reliability.NoConsistentMajority);
        });
}
