using MathNet.Numerics.Statistics;
using TriangleMds.Scenarios;

namespace TriangleMds.Experiments;

/// <summary>
/// How far two wrong distances out of 435 move the points. The paper does not say how wrong they are, so there are two
/// sizes.
/// </summary>
internal static class TwoOutliers
{
    public static void Run(Effort effort, Report report)
    {
        Table[] replaced = Trials.Tables(effort.Seeds, seed => Table.Cube(30, 2, seed).WithOutlierCount(2));
        Table[] stretched = Trials.Tables(effort.Seeds, seed =>
            Table.Cube(30, 2, seed).WithOutlierCount(2, (value, _) => 5 * value)
        );
        var table = new ResultTable(
            "two-outliers",
            "N = 30. The largest offset of a point from its true position, "
                + $"as a share of the square's side; median of {effort.Seeds} seeds.",
            "Two distances",
            "Plain",
            "Paper",
            "Robust"
        );
        table.Add(["replaced", .. Trials.Methods.Select(method => LargestOffset(replaced.Embed(method)))]);
        table.Add(["times 5", .. Trials.Methods.Select(method => LargestOffset(stretched.Embed(method)))]);
        report.Add(table);
        report.AddFigure(
            "two-outliers",
            3,
            [
                .. Trials.Methods.Select(method =>
                    Charts.Offsets($"Two distances times 5: {method.Method}", stretched[0].Embed(method))
                ),
            ]
        );
    }

    private static double LargestOffset(Trial[] trials) =>
        trials.Select(trial => Measures.Offsets(trial.Map, trial.Data.Points).Max()).Median();
}
