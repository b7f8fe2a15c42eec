using TriangleMds.Scenarios;

namespace TriangleMds.Experiments;

/// <summary>
/// Distances that obey the triangle inequality, but that no Euclidean map fits exactly unless p is 2.
/// </summary>
internal static class MinkowskiDistances
{
    public static void Run(Effort effort, Report report)
    {
        var table = new ResultTable(
            "minkowski",
            $"N = {Trials.UsualCount}, 10% outliers, Euclidean maps. "
                + $"Median score, and mean precision and recall, of {effort.Seeds} seeds.",
            "p",
            "Plain, no outliers",
            "Plain",
            "Paper",
            "Robust",
            "Paper precision",
            "Paper recall",
            "Robust precision",
            "Robust recall"
        );
        foreach (double p in new[] { 1, 1.5, 2, 3, 10 })
        {
            Table[] clean = Trials.Tables(effort.Seeds, seed => Clean(p, seed));
            Table[] data = Trials.Tables(effort.Seeds, seed => Clean(p, seed).WithOutliers(0.1));
            Trial[] paper = data.Embed(Trials.Paper);
            Trial[] robust = data.Embed(Trials.Robust);
            table.Add(
                p,
                clean.Embed(Trials.Plain).MedianScore(),
                data.Embed(Trials.Plain).MedianScore(),
                paper.MedianScore(),
                robust.MedianScore(),
                paper.MeanPrecision(),
                paper.MeanRecall(),
                robust.MeanPrecision(),
                robust.MeanRecall()
            );
        }

        report.Add(table);
    }

    private static Table Clean(double p, int seed)
    {
        var random = new Random(seed);
        return new Table(
            DistanceMatrix
                .FromPoints(Layouts.Cube(Trials.UsualCount, 2, random), DistanceMetric.Minkowski(p))
                .ToArray(),
            random
        );
    }
}
