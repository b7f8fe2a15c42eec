using static System.FormattableString;
using static TriangleMds.Scenarios.ExactTargets;

namespace TriangleMds.Scenarios;

/// <summary>Real data, and data that does not fit the dimension of the map.</summary>
public static class RealTargets
{
    private const string Roads = "sgb128/matrix.csv";
    private const string Proteins = "protein/matrix.csv";
    private const string Latencies = "planetlab/PlanetLabData_1";

    public static IEnumerable<Target> All =>
        [
            .. new[] { 0, 10, 30 }.Select(RoadDistances),
            .. Unharmed("protein in 2-D", 2, seed => Load(Proteins, seed), Proteins),
            .. Unharmed("protein in 6-D", 6, seed => Load(Proteins, seed), Proteins),
            .. Unharmed(
                "20-D Gaussian in 2-D",
                2,
                seed => new Table(Layouts.Gaussian(150, 20, new Random(seed)), new Random(seed + 1)),
                null
            ),
            Classes(2, 0),
            Classes(6, 0.03),
            new("planetlab slice 1 in 3-D", "median relative error ≤ 0.9x plain; ≤ 10% flagged", (method, seed) =>
            {
                Table table = Load(Latencies, seed);
                TmdsResult result = Embed(table, 3, method);
                double error = Measures.MedianRelativeError(result.Coordinates, table.Truth);
                double ratio =
                    error / Measures.MedianRelativeError(Embed(table, 3, TmdsMethod.Plain).Coordinates, table.Truth);
                return new Reading(
                    error,
                    ratio <= 0.9 && result.RejectedShare <= 0.1,
                    ("x plain", ratio),
                    ("flagged", result.RejectedShare)
                );
            }) { DataSet = Latencies, IsRandom = false },
        ];

    private static Table Load(string path, int seed) => new(DataSets.Matrix(path), new Random(seed));

    private static Target RoadDistances(int percent) =>
        new(Invariant($"sgb128, {percent}%"), "stress against clean ≤ 0.036", (method, seed) =>
        {
            Table table = Load(Roads, seed).WithOutliers(percent / 100.0);
            double stress = Measures.Stress(Embed(table, 2, method).Coordinates, table.Truth);
            return new Reading(stress, stress <= 0.036);
        }) { DataSet = Roads, IsRandom = percent > 0 };

    private static Target[] Unharmed(string name, int dimensions, Func<int, Table> make, string? dataSet)
    {
        Reading Measure(Table table, TmdsMethod method, double mostRatio, double mostFlagged)
        {
            TmdsResult result = Embed(table, dimensions, method);
            double stress = Measures.Stress(result.Coordinates, table.Truth);
            double ratio =
                stress / Tmds.Embed(table.Truth, dimensions, new TmdsOptions { Method = TmdsMethod.Plain }).Stress;
            return new Reading(
                stress,
                ratio <= mostRatio && result.RejectedShare <= mostFlagged,
                ("x clean plain", ratio),
                ("flagged", result.RejectedShare)
            );
        }

        return
        [
            new($"{name}, clean", "stress ≤ 1.01x plain; ≤ 0.1% flagged", (method, seed) =>
                Measure(make(seed), method, 1.01, 0.001)
            )
            {
                DataSet = dataSet,
                IsRandom = dataSet is null,
            },
            new($"{name}, 5% times ten", "stress against clean ≤ 1.05x clean plain", (method, seed) =>
                Measure(make(seed).WithOutliers(0.05, (value, _) => 10 * value), method, 1.05, 1)
            )
            {
                DataSet = dataSet,
            },
        ];
    }

    private static Target Classes(int dimensions, double leastGain) =>
        new(
            Invariant($"protein in {dimensions}-D, 30%"),
            Invariant($"class silhouette ≥ plain + {leastGain}"),
            (method, seed) =>
            {
                Table table = Load(Proteins, seed).WithOutliers(0.3);
                double Silhouette(TmdsMethod by) =>
                    Measures.Silhouette(Embed(table, dimensions, by).Coordinates, DataSets.ProteinClasses());
                double silhouette = Silhouette(method);
                double gain = silhouette - Silhouette(TmdsMethod.Plain);
                return new Reading(silhouette, gain >= leastGain, ("over plain", gain));
            }
        )
        {
            DataSet = Proteins,
        };
}
