using ScottPlot;
using TriangleMds.Scenarios;

namespace TriangleMds.Experiments;

/// <summary>Weights of 1 / D mute an outlier that is too long and amplify one that is too short.</summary>
internal static class SammonWeighting
{
    public static void Run(Effort effort, Report report)
    {
        (string Name, TmdsOptions Options)[] methods =
        [
            ("Plain", Trials.Plain),
            ("Sammon", Trials.Plain with { Weighting = Weighting.Sammon }),
            ("Paper", Trials.Paper),
            ("Robust", Trials.Robust),
        ];
        var table = new ResultTable(
            "sammon",
            $"N = {Trials.UsualCount}, 2% outliers. Median score of {effort.Seeds} seeds.",
            ["Outliers", .. methods.Select(method => method.Name)]
        );
        List<Plot> panels = [];
        foreach ((string name, double factor) in new[] { ("times 5", 5), ("divided by 5", 0.2) })
        {
            Table[] data = Trials.Tables(effort.Seeds, seed =>
                Table.Cube(Trials.UsualCount, 2, seed).WithOutliers(0.02, (value, _) => factor * value)
            );
            Trial[][] runs = Array.ConvertAll(methods, method => data.Embed(method.Options));
            table.Add([name, .. runs.Select(trials => trials.MedianScore())]);
            panels.AddRange(
                methods.Zip(runs, (method, trials) => Charts.Offsets($"Outliers {name}: {method.Name}", trials[0]))
            );
        }

        report.Add(table);
        report.AddFigure("sammon", methods.Length, panels);
    }
}
