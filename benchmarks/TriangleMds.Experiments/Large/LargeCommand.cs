using System.CommandLine;
using MathNet.Numerics.Statistics;
using TriangleMds.Scenarios;

namespace TriangleMds.Experiments;

/// <summary>Prints in Markdown how maps from a sample of the pairs compare with the full fit.</summary>
internal static class LargeCommand
{
    private const int UsualSeeds = 16;

    // Each is large enough to be mapped by landmarks, and small enough for a full fit beside it.
    private const int PointsOfFunction = 1500;
    private const int Vectors = 4000;

    // Below this a map is exact to the eye, and a ratio of stresses says nothing.
    private const double MinStress = 0.01;

    public static Command Create() => RowChoice.Command("large", "Maps by landmarks against the full fit.", Print);

    private static void Print(RowChoice choice)
    {
        var table = new MarkdownTable(
            "Large sets",
            "Input",
            "Sets",
            "Over the full fit: median",
            "Worst",
            "Above 1.04",
            "Reported over true"
        );
        void Row(string name, Func<int, SampledMap> map, params string[] needs)
        {
            if (choice.Includes(name))
            {
                table.Row(name, needs, () =>
                    Cells(Enumerable.Range(choice.FirstSeed, choice.SeedsOr(UsualSeeds)).Select(map))
                );
            }
        }

        void Function(TmdsMethod method, FitKind fit, double wrongShare = 0) =>
            Row($"Function, {method}, {fit}{(wrongShare > 0 ? $", {wrongShare:0%} doubled" : "")}", seed =>
                (LargeCase.Draw(PointsOfFunction, method, fit, seed) with { WrongShare = wrongShare }).ByFunction()
            );

        Row(
            "Function, texts",
            seed => new LargeCase(VectorScene.Texts(), 2, new() { Seed = seed }).ByFunction(),
            VectorScene.TextsFile
        );
        Function(TmdsMethod.Robust, FitKind.Ratio);
        Function(TmdsMethod.Robust, FitKind.Ratio, wrongShare: 0.05);
        Function(TmdsMethod.Paper, FitKind.Ratio);
        Function(TmdsMethod.Plain, FitKind.Interval);
        Function(TmdsMethod.Robust, FitKind.Ordinal);
        Row("Vectors", seed => LargeCase.Draw(Vectors, TmdsMethod.Robust, FitKind.Ratio, seed).ByVectors());
    }

    private static string[] Cells(IEnumerable<SampledMap> all)
    {
        SampledMap[] maps = [.. all.Where(map => Math.Max(map.Full, map.True) > MinStress)];
        double[] ratios = Array.ConvertAll(maps, map => map.OverFull);
        double[] reports = Array.ConvertAll(maps, map => map.ReportedOverTrue);
        return
        [
            $"{maps.Length}",
            $"{ratios.Median():0.000}",
            $"{ratios.Maximum():0.000}",
            $"{ratios.Count(ratio => ratio > 1.04)}",
            $"{reports.Minimum():0.00} to {reports.Maximum():0.00}",
        ];
    }
}
