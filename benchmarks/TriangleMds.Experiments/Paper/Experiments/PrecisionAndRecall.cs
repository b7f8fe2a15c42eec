using ScottPlot;
using TriangleMds.Scenarios;

namespace TriangleMds.Experiments;

/// <summary>
/// Which of the planted pairs are flagged, under each reading of the paper's threshold and under the robust method.
/// </summary>
internal static class PrecisionAndRecall
{
    public static void Run(Effort effort, Report report)
    {
        var table = new ResultTable(
            "detection",
            $"N = {Trials.UsualCount}. Mean of {effort.Seeds} seeds. Plain flags nothing.",
            "Outliers, %",
            "Paper precision",
            "Paper recall",
            "Paper recall, literal sum",
            "Paper precision, share given",
            "Paper recall, share given",
            "Robust precision",
            "Robust recall"
        );
        foreach (double percent in new[] { 0.5, 1, 2, 5, 10, 15, 20, 30 })
        {
            Table[] data = Trials.Cubes(effort.Seeds, percent);
            Trial[] paper = data.Embed(Trials.Paper);
            Trial[] robust = data.Embed(Trials.Robust);
            Trial[] literal = data.Embed(Trials.Paper with { LiteralSum = true });
            Trial[] told = data.Embed(Trials.Paper with { ExpectedOutlierShare = percent / 100 });
            table.Add(
                percent,
                paper.MeanPrecision(),
                paper.MeanRecall(),
                literal.MeanRecall(),
                told.MeanPrecision(),
                told.MeanRecall(),
                robust.MeanPrecision(),
                robust.MeanRecall()
            );
        }

        report.Add(table);
        report.AddFigure(
            "detection",
            2,
            Charts.Curves(table, "Precision", "", Alignment.LowerLeft, "Paper precision", "Robust precision"),
            Charts.Curves(
                table,
                "Recall",
                "",
                Alignment.LowerRight,
                "Paper recall",
                "Paper recall, literal sum",
                "Robust recall"
            )
        );
    }
}
