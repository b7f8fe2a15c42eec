using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using ScottPlot;
using TriangleMds.Scenarios;

namespace TriangleMds.Experiments;

/// <summary>
/// Theorem 1 against simulation: the chance that a triangle breaks when one side is replaced by an unrelated distance.
/// </summary>
internal static class BreakingChance
{
    private const double Variance = 7.0 / 120;

    public static void Run(Effort effort, Report report)
    {
        int triangles = effort.IsQuick ? 100_000 : 2_000_000;
        var table = new ResultTable(
            "theorem",
            $"{triangles:N0} triangles a row. The proof takes a side's mean as √(d/6), "
                + $"its variance as {Variance:0.0000} and the covariance of two sides as 0.008.",
            "Dimension",
            "Theorem, %",
            "Simulation, %",
            "Broken",
            "√(d/6)",
            "Mean",
            "Variance",
            "Covariance"
        );
        foreach (int dimensions in new[] { 2, 3, 4, 6, 10, 15, 20, 30 })
        {
            (int broken, double[] first, double[] second) = Simulate(dimensions, triangles, new Random(dimensions));
            table.Add(
                dimensions,
                100 * Theorem(dimensions),
                100.0 * broken / triangles,
                broken,
                MeanSide(dimensions),
                first.Mean(),
                first.Variance(),
                first.Covariance(second)
            );
        }

        report.Add(table);
        report.AddFigure("theorem", 1, Draw(table));
    }

    internal static double Theorem(int dimensions) =>
        (2 * Normal.CDF(0, Math.Sqrt(2.73 * Variance), -MeanSide(dimensions)))
        + Normal.CDF(0, Math.Sqrt(3.27 * Variance), -MeanSide(dimensions));

    /// <summary>How many triangles broke, and the two true sides of each.</summary>
    internal static (int Broken, double[] First, double[] Second) Simulate(int dimensions, int triangles, Random random)
    {
        double[] first = new double[triangles];
        double[] second = new double[triangles];
        int broken = 0;
        for (int k = 0; k < triangles; k++)
        {
            double[][] points = Layouts.Cube(5, dimensions, random);
            first[k] = Layouts.Distance(points[0], points[1]);
            second[k] = Layouts.Distance(points[1], points[2]);
            double outlier = Layouts.Distance(points[3], points[4]);
            broken += outlier > first[k] + second[k] || outlier < Math.Abs(first[k] - second[k]) ? 1 : 0;
        }

        return (broken, first, second);
    }

    private static double MeanSide(int dimensions) => Math.Sqrt(dimensions / 6.0);

    private static Plot Draw(ResultTable table)
    {
        Plot plot = Charts.Panel("The chance that an outlier breaks a triangle", "Dimension", "%");
        foreach ((string column, Color colour) in new[] { ("Theorem, %", Charts.Blue), ("Simulation, %", Charts.Red) })
        {
            // A row where nothing broke has no place on a logarithmic axis.
            (double X, double Y)[] points =
            [
                .. table.Column("Dimension").Zip(table.Column(column)).Where(point => point.Second > 0),
            ];
            plot.Curve(
                column,
                [.. points.Select(point => point.X)],
                [.. points.Select(point => Math.Log10(point.Y))],
                colour
            );
        }

        plot.Axes.Left.LabelPowersOfTen();
        plot.ShowLegend(Alignment.UpperRight);
        return plot;
    }
}
