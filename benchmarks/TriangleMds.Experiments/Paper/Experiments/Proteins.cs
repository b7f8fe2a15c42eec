using TriangleMds.Scenarios;

namespace TriangleMds.Experiments;

/// <summary>
/// 213 globins in 6-D, clustered by k-means. The matrix as published gives the filter nothing to do, so it is spoiled
/// as well.
/// </summary>
internal static class Proteins
{
    public const string MatrixFile = "protein/matrix.csv";
    public const string ClassesFile = "protein/labels.csv";

    private const int Dimensions = 6;

    public static void Run(Effort effort, Report report)
    {
        double[,] matrix = DataSets.Matrix(MatrixFile);
        string[] names = DataSets.ProteinClasses();
        int[] classes = Array.ConvertAll(names, name => Array.IndexOf(names, name));
        (string Name, Func<Table, Table> Spoil)[] cases =
        [
            ("clean", data => data),
            ("10% replaced", data => data.WithOutliers(0.1)),
            ("30% replaced", data => data.WithOutliers(0.3)),
            ("5% times 10", data => data.WithOutliers(0.05, (value, _) => 10 * value)),
        ];
        var table = new ResultTable(
            "protein",
            $"{Dimensions}-D, mean of {effort.FewerSeeds} runs; higher is better from ARI on. "
                + $"The clean matrix has {BrokenTriangleCounter.CountExact(DistanceMatrix.FromSquare(matrix))}.",
            "Matrix",
            "Method",
            "Flagged, %",
            "ARI",
            "RI",
            "AMI",
            "NMI",
            "Homogeneity",
            "Completeness",
            "Silhouette",
            "Calinski-Harabasz"
        );
        foreach ((string name, Func<Table, Table> spoil) in cases)
        {
            Table[] data = Trials.Tables(effort.FewerSeeds, seed => spoil(new Table(matrix, new Random(seed))));
            foreach (TmdsOptions method in Trials.Methods)
            {
                double[][] runs =
                [
                    .. data.Select(
                        (one, run) =>
                            Measure(one.Embed(method with { Seed = run }, Dimensions), classes, new Random(run))
                    ),
                ];
                table.Add([name, method.Method, .. runs[0].Select((_, column) => runs.Average(run => run[column]))]);
            }
        }

        report.Add(table);
    }

    private static double[] Measure(Trial trial, int[] classes, Random random)
    {
        double[][] points = trial.Map.ToRowArrays();
        var match = new Agreement(classes, KMeans.Cluster(points, classes.Distinct().Count(), random).Labels);
        return
        [
            100 * trial.Result.RejectedShare,
            match.AdjustedRandIndex,
            match.RandIndex,
            match.AdjustedMutualInformation,
            match.NormalizedMutualInformation,
            match.Homogeneity,
            match.Completeness,
            Measures.Silhouette(trial.Map, classes),
            Separation.CalinskiHarabasz(points, classes),
        ];
    }
}
