using MathNet.Numerics.LinearAlgebra;
using ScottPlot;
using TriangleMds.Scenarios;

namespace TriangleMds.Experiments;

/// <summary>FG12 on one table, at the paper's size, for each λ and from several starts.</summary>
internal static class Fg12Sensitivity
{
    private const int Count = 50;
    private const int Outliers = 100;

    private static readonly double[] Lambdas = [0.0001, 0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 1, 2];

    public static void Run(Effort effort, Report report)
    {
        Table data = Table.Cube(Count, 2, Trials.FirstSeed).WithOutlierCount(Outliers);
        Trial[] ours = [.. Trials.Methods.Select(method => data.Embed(method))];
        Fg12Result[] Sweep(Matrix<double> start) =>
            Array.ConvertAll(Lambdas, lambda => Fg12.Fit(data.Measured, start, lambda));
        double Score(Fg12Result fit) => Measures.Score(fit.Coordinates, data.Truth);

        // The data's own seed would make the first start the true positions.
        var random = new Random(Trials.FirstSeed + 1);
        Fg12Result[][] fromRandom =
        [
            .. Enumerable
                .Range(0, effort.Seeds)
                .Select(_ => Sweep(Matrix<double>.Build.DenseOfRowArrays(Layouts.Cube(Count, 2, random)))),
        ];
        Fg12Result[] fromPlain = Sweep(ours[0].Map);

        var table = new ResultTable(
            "fg12",
            $"FG12 on one table: N = {Count}, {Outliers} outliers, "
                + $"{effort.Seeds} uniform random starts. On the same table "
                + string.Join(
                    ", ",
                    ours.Select(trial =>
                        $"{trial.Result.Options.Method} flags {trial.Result.Outliers.Count} "
                        + $"and scores {ResultTable.Format(trial.Score)}"
                    )
                )
                + ".",
            "λ",
            "Flagged, random starts",
            "Score, random starts",
            "Flagged, from Plain's map",
            "Score, from Plain's map"
        );
        foreach ((int k, double lambda) in Lambdas.Index())
        {
            table.Add(
                lambda,
                Range(fromRandom.Select(fits => (double)fits[k].Outliers.Count)),
                Range(fromRandom.Select(fits => Score(fits[k]))),
                fromPlain[k].Outliers.Count,
                Score(fromPlain[k])
            );
        }

        report.Add(table);
        report.AddFigure(
            "fg12",
            2,
            Draw("Pairs flagged", fit => fit.Outliers.Count, fromRandom, fromPlain),
            Draw("Score", Score, fromRandom, fromPlain)
        );
    }

    private static string Range(IEnumerable<double> values) =>
        string.Join(" to ", new[] { values.Min(), values.Max() }.Select(value => ResultTable.Format(value)).Distinct());

    private static Plot Draw(
        string title,
        Func<Fg12Result, double> measure,
        Fg12Result[][] fromRandom,
        Fg12Result[] fromPlain
    )
    {
        double[] powers = Array.ConvertAll(Lambdas, Math.Log10);
        Plot plot = Charts.Panel(title, "λ");
        foreach ((int k, Fg12Result[] fits) in fromRandom.Index())
        {
            plot.Curve(k == 0 ? "Random starts" : "", powers, [.. fits.Select(measure)], Charts.Pink).LineWidth = 1;
        }

        plot.Curve("From Plain's map", powers, [.. fromPlain.Select(measure)], Charts.Green);
        plot.Axes.Bottom.LabelPowersOfTen();
        plot.ShowLegend(Alignment.UpperRight);
        return plot;
    }
}
