using ScottPlot;
using TriangleMds.Scenarios;

namespace TriangleMds.Experiments;

/// <summary>
/// How few triangles a pair are enough: with the paper's 15 outliers, and with the 10% of its timing table.
/// </summary>
internal static class TriangleSampling
{
    public static void Run(Effort effort, Report report)
    {
        (string Name, Table[] Data)[] cases =
        [
            (
                "N = 100, 15 outliers",
                Trials.Tables(effort.FewerSeeds, seed => Table.Cube(100, 2, seed).WithOutlierCount(15))
            ),
            (
                "N = 300, 15 outliers",
                Trials.Tables(effort.FewerSeeds, seed => Table.Cube(300, 2, seed).WithOutlierCount(15))
            ),
            ("N = 100, 10%", Trials.Cubes(effort.FewerSeeds, 10, 100)),
        ];
        TmdsOptions[] filters = [Trials.Paper, Trials.Robust];
        string[][] columns = Array.ConvertAll(cases, item =>
            Array.ConvertAll(filters, filter => $"{filter.Method}, {item.Name}")
        );
        var table = new ResultTable(
            "sampling",
            $"Mean recall of {effort.FewerSeeds} seeds. At N = 100, 98 triangles are all of them.",
            ["Triangles a pair", .. columns.SelectMany(names => names)]
        );
        foreach (int triangles in new[] { 5, 10, 20, 30, 45, 70, 98 })
        {
            table.Add([
                triangles,
                .. cases.SelectMany(item =>
                    filters.Select(filter => item.Data.Embed(filter with { TrianglesPerEdge = triangles }).MeanRecall())
                ),
            ]);
        }

        report.Add(table);
        report.AddFigure(
            "sampling",
            3,
            [
                .. cases.Zip(columns, (item, names) =>
                    Charts.Curves(table, item.Name, "Recall", Alignment.LowerRight, names)
                ),
            ]
        );
    }
}
