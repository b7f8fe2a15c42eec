using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using static System.FormattableString;

namespace TriangleMds.Scenarios;

/// <summary>Data that breaks triangles or fits no plane for lawful reasons, and must come to no harm.</summary>
public static class LawfulTargets
{
    public static IEnumerable<PooledTarget> All =>
        [
            SimplexClasses("squared", (a, b) => Distance.SSD(a, b)),
            SimplexClasses("cosine", (a, b) => Distance.Cosine(a, b)),
            .. Enum.GetValues<FitKind>().Select(CleanTables),
            .. Enum.GetValues<FitKind>().Select(TablesWithTypo),
            Continent("Europe", 36, 60, 40),
            Continent("the United States", 25, 49, 58),
            Continent("Africa", -35, 35, 65),
        ];

    private static string[] TableFiles => [.. PublishedTable.All.Select(table => table.DataSet)];

    private static PooledTarget SimplexClasses(string name, Func<double[], double[], double> distance) =>
        new($"Simplex classes, {name}", "on every seed, ≤ 1% rejected and a hint", (seeds, withBaselines) =>
        {
            const int Corners = 10;
            int[] classes = [.. Enumerable.Range(0, 20 * Corners).Select(point => point % Corners)];
            DistanceMatrix[] tables = Array.ConvertAll(seeds, seed =>
            {
                var random = new Random(seed);
                double[][] points = Array.ConvertAll(classes, corner =>
                    Generate.Map(Generate.Impulse(Corners, 1, corner), mean => Normal.Sample(random, mean, 0.02))
                );
                return DistanceMatrix.FromPoints<double[]>(points, distance);
            });
            double Silhouette(IEnumerable<TmdsResult> maps) =>
                maps.Select(map => Measures.Silhouette(map.Coordinates, classes)).Median();

            TmdsResult[] results = Array.ConvertAll(tables, table => Tmds.Embed(table, 2));
            double rejected = results.Max(result => result.RejectedShare);
            double hinted = results.Average(result =>
                result.Warnings.Any(warning => warning.Contains("squared", StringComparison.OrdinalIgnoreCase)) ? 1 : 0
            );
            (string, double)[] plain = withBaselines
                ?
                [
                    (
                        "plain",
                        Silhouette(
                            tables.Select(table => Tmds.Embed(table, 2, new TmdsOptions { Method = TmdsMethod.Plain }))
                        )
                    ),
                ]
                : [];
            return new Reading(
                rejected,
                rejected <= 0.01 && hinted == 1,
                [("hinted", hinted), ("silhouette", Silhouette(results)), .. plain]
            );
        }) { Seeds = 5 };

    private static PooledTarget CleanTables(FitKind fit) =>
        new(
            $"Published tables, clean, {fit}",
            "all but one table: ≤ 1 pair or 1% rejected, and a majority found",
            (_, _) =>
            {
                string[] harmed =
                [
                    .. from table in PublishedTable.All
                    let result = Tmds.Embed(table.Pairs(), 2, new TmdsOptions { Fit = fit })
                    where
                        (result.Outliers.Count > 1 && result.RejectedShare > 0.01)
                        || result.Reliability == Reliability.NoConsistentMajority
                    select Invariant($"{table.Name} ({result.Outliers.Count} rejected, {result.Reliability})"),
                ];
                return new Reading(harmed.Length, harmed.Length <= 1, ("tables", PublishedTable.All.Count))
                {
                    Note = string.Join(", ", harmed),
                };
            }
        )
        {
            Needs = TableFiles,
            Seeds = 1,
        };

    private static PooledTarget TablesWithTypo(FitKind fit) =>
        new($"Published tables, a long value divided by ten, {fit}", "found ≥ 90% of the time", (seeds, _) =>
        {
            (string Name, int Missed)[] tables =
            [
                .. PublishedTable.All.Select(table =>
                    (table.Name, seeds.Count(seed => !FindsTypo(table.Pairs(), fit, new Random(seed))))
                ),
            ];
            double found = 1 - (tables.Average(table => table.Missed) / seeds.Length);
            return new Reading(found, found >= 0.9)
            {
                Note = string.Join(
                    ", ",
                    tables
                        .Where(table => table.Missed > 0)
                        .Select(table => Invariant($"{table.Name} missed {table.Missed}"))
                ),
            };
        }) { Needs = TableFiles, Seeds = 10 };

    /// <summary>The typo falls on one of the longest quarter of the values.</summary>
    private static bool FindsTypo(MeasuredPair[] pairs, FitKind fit, Random random)
    {
        MeasuredPair typo = pairs.OrderByDescending(pair => pair.Distance).ElementAt(random.Next(pairs.Length / 4));
        TmdsResult result = Tmds.Embed(
            pairs.Select(pair => pair == typo ? pair with { Distance = pair.Distance / 10 } : pair),
            2,
            new TmdsOptions { Fit = fit }
        );
        return result.Outliers.Any(pair => (pair.I, pair.J) == (typo.I, typo.J));
    }

    private static PooledTarget Continent(string name, double south, double north, double degreesWide) =>
        new(
            $"300 cities by great circle, as wide as {name}, 10%",
            "on every seed, precision ≥ 0.9 and stress ≤ 1.5x clean",
            (seeds, _) => Cities(seeds, random => GreatCircleMiles(300, south, north, degreesWide, random))
        )
        {
            Seeds = 20,
        };

    private static Reading Cities(int[] seeds, Func<Random, double[,]> miles)
    {
        (double Precision, double OverClean)[] runs = Array.ConvertAll(seeds, seed =>
        {
            var random = new Random(seed);
            Table table = new Table(miles(random), random).WithOutliers(0.1);
            TmdsResult result = Tmds.Embed(table.Measured, 2);
            TmdsResult clean = Tmds.Embed(table.Truth, 2, new TmdsOptions { Method = TmdsMethod.Plain });
            return (
                Measures.Detection(result, table).Precision,
                Measures.Stress(result.Coordinates, table.Truth) / clean.Stress
            );
        });
        double precision = runs.Min(run => run.Precision);
        double overClean = runs.Max(run => run.OverClean);
        return new Reading(
            precision,
            precision >= 0.9 && overClean <= 1.5,
            ("worst stress over clean", overClean),
            ("median precision", runs.Select(run => run.Precision).Median())
        );
    }

    /// <summary>Cities in a box of latitude and longitude, with their distances in whole miles.</summary>
    public static double[,] GreatCircleMiles(int count, double south, double north, double degreesWide, Random random)
    {
        const double EarthRadius = 3959;
        double[][] directions = Array.ConvertAll<double[], double[]>(Layouts.Cube(count, 2, random), city =>
        {
            double latitude = double.DegreesToRadians(south + ((north - south) * city[0]));
            double longitude = double.DegreesToRadians(degreesWide * city[1]);
            return
            [
                Math.Cos(latitude) * Math.Cos(longitude),
                Math.Cos(latitude) * Math.Sin(longitude),
                Math.Sin(latitude),
            ];
        });
        return DistanceMatrix
            .FromPoints<double[]>(directions, (a, b) =>
                Math.Round(2 * EarthRadius * Math.Asin(Layouts.Distance(a, b) / 2))
            )
            .ToArray();
    }
}
