using ScottPlot;
using TriangleMds.Scenarios;

namespace TriangleMds.Experiments;

/// <summary>The chance that an outlier is found, against its ratio to the true distance.</summary>
internal static class ErrorSize
{
    public static void Run(Effort effort, Report report)
    {
        int[] dimensions = [2, 6];
        TmdsOptions[] filters = [Trials.Paper, Trials.Robust];
        string[] Columns(int axes) => Array.ConvertAll(filters, filter => $"{filter.Method}, {axes}-D");
        var table = new ResultTable(
            "error-size",
            $"N = {Trials.UsualCount}, 2% of the distances multiplied by one factor. "
                + $"Mean recall of {effort.Seeds} seeds.",
            ["log2 of the factor", .. dimensions.SelectMany(Columns)]
        );
        foreach (double power in new[] { -3, -2, -1, -0.25, 0.25, 1, 2, 3 })
        {
            Table[] Spoiled(int axes) =>
                Trials.Tables(effort.Seeds, seed =>
                    Table
                        .Cube(Trials.UsualCount, axes, seed)
                        .WithOutliers(0.02, (value, _) => value * Math.Pow(2, power))
                );
            table.Add([
                power,
                .. dimensions.SelectMany(axes =>
                    filters.Select(filter => Spoiled(axes).Embed(filter, axes).MeanRecall())
                ),
            ]);
        }

        report.Add(table);
        report.AddFigure(
            "error-size",
            2,
            [
                .. dimensions.Select(axes =>
                    Charts.Curves(table, $"{axes}-D", "Recall", Alignment.LowerRight, Columns(axes))
                ),
            ]
        );
    }
}
