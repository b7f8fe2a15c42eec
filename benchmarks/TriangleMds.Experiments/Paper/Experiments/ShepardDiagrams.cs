using ScottPlot;
using TriangleMds.Scenarios;

namespace TriangleMds.Experiments;

/// <summary>Each pair's distance in the map against the distance given, with the flagged pairs marked.</summary>
internal static class ShepardDiagrams
{
    public static void Run(Effort _, Report report)
    {
        var table = new ResultTable(
            "shepard",
            $"N = {Trials.UsualCount}, one seed. Numbers of pairs.",
            "Outliers, %",
            "Method",
            "Found",
            "Missed",
            "Wrongly flagged"
        );
        List<Plot> panels = [];
        foreach (int percent in new[] { 2, 10 })
        {
            Table data = Trials.Cubes(1, percent)[0];
            foreach (TmdsOptions method in Trials.Methods)
            {
                TmdsResult result = data.Embed(method).Result;
                int found = result.Outliers.Count(pair => data.IsPlanted(pair.I, pair.J));
                table.Add(percent, method.Method, found, data.Planted.Count() - found, result.Outliers.Count - found);
                panels.Add(Draw($"{percent}% outliers: {method.Method}", data, result));
            }
        }

        report.Add(table);
        report.AddFigure("shepard", 3, panels);
    }

    private static Plot Draw(string title, Table data, TmdsResult result)
    {
        Coordinates At((int I, int J) pair) => new(data.Measured[pair.I, pair.J], result.Fitted(pair.I, pair.J));
        (int, int)[] flagged = [.. result.Outliers.Select(pair => (pair.I, pair.J))];
        Plot plot = Charts.Panel(title, "Given (blue: kept, red: flagged)", "In the map");
        plot.Dots(Layouts.Pairs(data.Count).Except(flagged).Select(At), Charts.Blue, 3);
        plot.Dots(flagged.Select(At), Charts.Red, 3);
        return plot;
    }
}
