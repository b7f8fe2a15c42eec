using MathNet.Numerics.Statistics;
using ScottPlot;
using TriangleMds.Scenarios;

namespace TriangleMds.Experiments;

/// <summary>
/// The score as outliers grow common, and the share from which the paper's filter does more harm than good.
/// </summary>
internal static class OutlierShare
{
    // Cut-offs on the residual from 0.02 to 0.55 of the square's side.
    private static readonly double[] Lambdas = [0.0003, 0.001, 0.003, 0.01, 0.03, 0.1, 0.3];

    public static void Run(Effort effort, Report report)
    {
        var table = new ResultTable(
            "outlier-share",
            $"N = {Trials.UsualCount}. Median score of {effort.Seeds} seeds. "
                + $"FG12 starts from Plain's map and gets the best of {Lambdas.Length} values of λ for each row.",
            "Outliers, %",
            "Plain",
            "Paper",
            "FG12",
            "Robust",
            "Robust, worst seed"
        );
        foreach (int percent in new[] { 2, 5, 10, 15, 20, 25, 30, 40, 50, 60 })
        {
            Table[] data = Trials.Cubes(effort.Seeds, percent);
            Trial[] plain = data.Embed(Trials.Plain);
            Trial[] robust = data.Embed(Trials.Robust);
            table.Add(
                percent,
                plain.MedianScore(),
                data.Embed(Trials.Paper).MedianScore(),
                BestFg12Score(plain),
                robust.MedianScore(),
                robust.WorstScore()
            );
        }

        report.Add(table);
        report.Add(Crossovers(effort));
        report.AddFigure(
            "outlier-share",
            1,
            Charts.Curves(
                table,
                $"N = {Trials.UsualCount}",
                "Score (lower is better)",
                Alignment.UpperLeft,
                "Plain",
                "Paper",
                "FG12",
                "Robust"
            )
        );
    }

    private static double BestFg12Score(Trial[] starts) =>
        Lambdas.Min(lambda =>
            starts
                .Select(start =>
                    Measures.Score(Fg12.Fit(start.Data.Measured, start.Map, lambda).Coordinates, start.Data.Truth)
                )
                .Median()
        );

    /// <summary>
    /// The paper names neither N nor the dimension, and its D may be the true distances or the given ones, so each is
    /// tried.
    /// </summary>
    private static ResultTable Crossovers(Effort effort)
    {
        const int Step = 2;
        const int Most = 60;
        var table = new ResultTable(
            "crossover",
            $"The least share of outliers, in steps of {Step}%, "
                + $"at which Paper's median score over {effort.Seeds} seeds is no better than Plain's.",
            "Data",
            "Scored against the true distances",
            "Scored against the given distances"
        );
        foreach (
            (int count, int dimensions) in new[]
            {
                (30, 2),
                (Trials.UsualCount, 2),
                (150, 2),
                (Trials.UsualCount, 3),
                (Trials.UsualCount, 6),
            }
        )
        {
            string? againstTruth = null;
            string? againstGiven = null;
            for (int percent = Step; percent <= Most && (againstTruth is null || againstGiven is null); percent += Step)
            {
                Table[] data = Trials.Cubes(effort.Seeds, percent, count, dimensions);
                Trial[] plain = data.Embed(Trials.Plain, dimensions);
                Trial[] paper = data.Embed(Trials.Paper, dimensions);
                againstTruth ??= paper.MedianScore() >= plain.MedianScore() ? $"{percent}%" : null;
                againstGiven ??=
                    paper.MedianScoreAgainstGiven() >= plain.MedianScoreAgainstGiven() ? $"{percent}%" : null;
            }

            table.Add(
                $"N = {count}, {dimensions}-D",
                againstTruth ?? $"above {Most}%",
                againstGiven ?? $"above {Most}%"
            );
        }

        return table;
    }
}
