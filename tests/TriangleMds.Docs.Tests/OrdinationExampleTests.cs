using TriangleMds.IO;
using TriangleMds.Plots;

namespace TriangleMds.Tests;

/// <summary>The example of docs/ordination.md, on invented meadows.</summary>
public class OrdinationExampleTests : Example
{
    [Fact]
    public void From_counts_to_figures()
    {
        int[] sites = [.. Enumerable.Range(1, 20)];
        File.WriteAllLines("dune.csv", [",rush,clover,sedge", .. sites.Select(i => $"{i},{i},{21 - i},{i % 4}")]);
        File.WriteAllLines("dune-env.csv", [",Management", .. sites.Select(i => $"{i},{(i > 10 ? "NM" : "SF")}")]);

        LabelledTable counts = PointFile.Read("dune.csv");
        var roots = Counts.Transform(counts.ToMatrix(), CountTransform.Hellinger);
        DistanceMatrix distances = DistanceMatrix.FromPoints(roots, labels: counts.Labels);
        var classes = LabelFile.ReadClasses("dune-env.csv", distances, new() { Column = "Management" });

        TmdsResult nmds = Tmds.Embed(distances, 2, new() { Fit = FitKind.Ordinal });
        Console.WriteLine(Groups.Compare(nmds, classes));

        ArrowsResult species = Arrows.Fit(nmds.Coordinates, counts.ToMatrix(), counts.ColumnNames);
        var figure = new MapOptions { Outline = ClassOutline.Hull, Arrows = species.Arrows };
        TmdsCharts.Map(nmds, classes, figure).Save("nmds.svg");

        DistanceMatrix rest = distances.Without("17"); // or Subset(labels)
        TmdsCharts.Map(ClassicalScaling.Fit(rest, 2), rest).Save("pcoa.svg");

        Printed[0].Should().Match("PERMANOVA of 2 classes: F(1, 18) = *, p = 0.001 *");
        File.ReadAllText("nmds.svg").Should().ContainAll(">NMDS1<", ">clover<", "stroke-dasharray");
        File.ReadAllText("pcoa.svg").Should().Contain(">PCoA1 (").And.NotContain(">17<");
    }
}
