using TriangleMds.IO;

namespace TriangleMds.Tool;

/// <summary>The tables of the tests and of the arrows.</summary>
internal static class OrdinationFiles
{
    private const string Tests = "tests.csv";
    private const string Arrows = "arrows.csv";

    public static IEnumerable<string> AllNames => [Tests, Arrows];

    public static void Draft(OutputFolder folder, Ordination ordination, int dimensions)
    {
        if (ordination.Groups is { } groups)
        {
            // A test that could not be made keeps its row.
            static double[] Figures(GroupTest? test) =>
                test is null ? [double.NaN, double.NaN, double.NaN] : [test.F, test.RSquared, test.P];
            (string, double[])[] rows =
            [
                ("permanova", Figures(groups.Permanova)),
                ("dispersion", Figures(groups.Dispersion)),
            ];
            Table(folder, Tests, ["test", "statistic", "r2", "p"], rows);
        }

        if (ordination.Arrows is { } arrows)
        {
            IEnumerable<string> axes = Enumerable.Range(1, dimensions).Select(axis => Invariant($"x{axis}"));
            static double[] Figures(Arrow arrow) => [.. arrow.Direction, arrow.RSquared, arrow.P];
            Table(
                folder,
                Arrows,
                ["variable", .. axes, "r2", "p"],
                arrows.Select(arrow => (arrow.Name, Figures(arrow)))
            );
        }
    }

    private static void Table(
        OutputFolder folder,
        string name,
        string[] header,
        IEnumerable<(string Label, double[] Figures)> rows
    ) => folder.Draft(name, writer =>
        {
            var csv = new CsvWriter(writer);
            csv.Header(header);
            foreach ((string label, double[] figures) in rows)
            {
                csv.Row([label], figures);
            }
        });
}
