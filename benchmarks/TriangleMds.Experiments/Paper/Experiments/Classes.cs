using TriangleMds.Scenarios;

namespace TriangleMds.Experiments;

/// <summary>The paper's claim that its filter parts classes better, on tables in which no value is wrong.</summary>
internal static class Classes
{
    public static string[] DataFiles => [.. ClassTable.All.Select(table => table.DataSet).OfType<string>().Distinct()];

    public static void Run(Effort effort, Report report)
    {
        var table = new ResultTable(
            "classes",
            "Silhouette of the known classes in 2-D; higher is better.",
            "Table",
            "Broken triangles, %",
            "Plain",
            "Paper",
            "Robust",
            "Geodesic"
        );
        List<double[]> rows = [];
        foreach (ClassTable labelled in ClassTable.All.Take(effort.Seeds))
        {
            rows.Add(Measure(labelled));
            table.Add([labelled.Name, .. rows[^1]]);
        }

        table.Add(["Mean", .. rows[0].Select((_, column) => rows.Average(row => row[column]))]);
        report.Add(table);
    }

    private static double[] Measure(ClassTable labelled)
    {
        (double[,] values, string[] classes) = labelled.Make();
        var distances = DistanceMatrix.FromSquare(values);
        double Silhouette(DistanceMatrix of, TmdsOptions method) =>
            Math.Round(Measures.Silhouette(Tmds.Embed(of, 2, method).Coordinates, classes), 2);

        TriangleCounts counts = BrokenTriangleCounter.CountExact(distances);
        return
        [
            Math.Round(100.0 * counts.BrokenTriangles / counts.Triangles, 1),
            .. Trials.Methods.Select(method => Silhouette(distances, method)),
            Silhouette(distances.ToGeodesic(), Trials.Robust),
        ];
    }
}
