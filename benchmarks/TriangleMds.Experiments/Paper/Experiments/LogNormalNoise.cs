using ScottPlot;
using TriangleMds.Scenarios;

namespace TriangleMds.Experiments;

/// <summary>Every distance is multiplied by a log-normal factor of mean 1, so noise shades into outliers.</summary>
internal static class LogNormalNoise
{
    private static readonly double[] Sigmas = [0.05, 0.1, 0.2, 0.3, 0.5, 0.7, 1];

    public static void Run(Effort effort, Report report)
    {
        TmdsOptions[] methods =
        [
            .. Trials.Methods,
            Trials.Plain with
            {
                Weighting = Weighting.Relative,
            },
            Trials.Robust with
            {
                Weighting = Weighting.Relative,
            },
        ];
        string[] columns = ["Plain", "Paper", "Robust", "Plain, relative weights", "Robust, relative weights"];
        var table = new ResultTable(
            "log-normal",
            $"N = {Trials.UsualCount}. Median score of {effort.Seeds} seeds. "
                + "The last two columns are Paper's score over Plain's under other readings of the text: "
                + "scored against the noisy distances, and with factors whose median is 1.",
            ["σ", .. columns, "Ratio, noisy D", "Ratio, median 1"]
        );
        foreach (double sigma in Sigmas)
        {
            Table Noisy(int seed) => Table.Cube(Trials.UsualCount, 2, seed).WithLogNormalNoise(sigma);
            Table[] meanOne = Trials.Tables(effort.Seeds, Noisy);
            Table[] medianOne = Trials.Tables(effort.Seeds, seed =>
                Noisy(seed).Transformed(value => value * Math.Exp(sigma * sigma / 2))
            );
            Trial[][] runs = Array.ConvertAll(methods, method => meanOne.Embed(method));
            double againstGiven = runs[1].MedianScoreAgainstGiven() / runs[0].MedianScoreAgainstGiven();
            double withMedianOne =
                medianOne.Embed(Trials.Paper).MedianScore() / medianOne.Embed(Trials.Plain).MedianScore();
            table.Add([sigma, .. runs.Select(trials => trials.MedianScore()), againstGiven, withMedianOne]);
        }

        report.Add(table);
        report.AddFigure(
            "log-normal",
            1,
            Charts.Curves(table, $"N = {Trials.UsualCount}", "Score (lower is better)", Alignment.UpperLeft, columns)
        );
    }
}
