using ScottPlot;
using TriangleMds.Scenarios;

namespace TriangleMds.Experiments;

/// <summary>Every distance is multiplied by a log-normal factor of mean 1, so noise shades into outliers.</summary>
internal static class LogNormalNoise
{
    public static void Run(Effort effort, Report report)
    {
        TmdsOptions[] methods = [.. Trials.Methods, Trials.Plain with { Weighting = Weighting.Relative }, Trials.Robust with { Weighting = Weighting.Relative }];
        string[] columns = ["Plain", "Paper", "Robust", "Plain, relative weights", "Robust, relative weights"];
        var table = new ResultTable(
            "log-normal",
            $"N = {Trials.UsualCount}. Median score of {effort.Seeds} seeds; the last two columns score against the noisy distances.",
            ["σ", .. columns, "Plain, against given", "Paper, against given"]);
        foreach (double sigma in new[] { 0.05, 0.1, 0.2, 0.3, 0.5, 0.7, 1 })
        {
            Table[] data = Trials.Tables(effort.Seeds, seed => Table.Cube(Trials.UsualCount, 2, seed).WithLogNormalNoise(sigma));
            Trial[][] runs = Array.ConvertAll(methods, method => data.Embed(method));
            table.Add([sigma, .. runs.Select(trials => trials.MedianScore()), runs[0].MedianScoreAgainstGiven(), runs[1].MedianScoreAgainstGiven()]);
        }

        report.Add(table);
        report.AddFigure("log-normal", 1, Charts.Curves(table, $"N = {Trials.UsualCount}", "Score (lower is better)", Alignment.UpperLeft, columns));
    }
}
