using ScottPlot;
using TriangleMds.Scenarios;

namespace TriangleMds.Experiments;

/// <summary>
/// Points on curves. The paper names straight lines as a weakness: there, rounding alone can break a triangle.
/// </summary>
internal static class PlusAndSpiral
{
    private const int Count = 100;

    public static void Run(Effort effort, Report report)
    {
        (string Name, Func<int, Random, double[][]> Layout, int Percent)[] shapes =
        [
            ("Plus", Layouts.Plus, 10),
            ("Spiral", Layouts.Spiral, 15),
        ];
        var table = new ResultTable(
            "shapes",
            $"N = {Count}. Median score of {effort.Seeds} seeds.",
            "Data",
            "Plain",
            "Paper",
            "Robust",
            "Robust, worst seed"
        );
        List<Plot> panels = [];
        foreach ((string name, Func<int, Random, double[][]> layout, int percent) in shapes)
        {
            Table[] data = Trials.Tables(effort.Seeds, seed =>
            {
                var random = new Random(seed);
                return new Table(layout(Count, random), random).WithOutliers(percent / 100.0);
            });
            Trial[][] runs = [.. Trials.Methods.Select(method => data.Embed(method))];
            table.Add([
                $"{name}, {percent}% outliers",
                .. runs.Select(trials => trials.MedianScore()),
                runs[^1].WorstScore(),
            ]);
            panels.AddRange(
                runs.Select(trials =>
                    Charts.Offsets($"{name}, {percent}%: {trials[0].Result.Options.Method}", trials[0])
                )
            );
        }

        report.Add(table);
        report.AddFigure("shapes", 3, panels);
    }
}
