using System.IO.Compression;
using TriangleMds.IO;

namespace TriangleMds.Tests;

/// <summary>The examples of docs/file-formats.md.</summary>
public class FileExampleTests : Example
{
    [Fact]
    public void An_untidy_table()
    {
        File.WriteAllText("towns.csv", "Road distances\nkm;Ayr;Bath;Cork\nAyr;0\nBath;310,5;0\nCork;NA;140;0\n");
        DistanceMatrix distances = DistanceFile.Read("towns.csv"); // or a stream
        Console.WriteLine(distances);
        Console.WriteLine(distances.Warnings[0]);

        distances[0, 1].Should().Be(310.5);
        ShouldHavePrintedAsOn("docs/file-formats.md");
    }

    [Fact]
    public void Similarities_in_a_workbook()
    {
        WriteWorkbook(
            "ratings.xlsx",
            "Week 2",
            [
                [7, 5, -1, 1],
                [5, 7, 4, 2],
                [-1, 4, 7, 3],
                [1, 2, 3, 7],
            ]
        );

        DistanceMatrix ratings = DistanceFile.Read(
            "ratings.xlsx",
            new ReadOptions
            {
                Sheet = "Week 2",
                MissingValues = ["-1"],
                Similarity = SimilarityConversion.Subtract,
                MaxSimilarity = 7,
            }
        );

        (ratings[0, 1], ratings[0, 2], ratings[0, 3]).Should().Be((2, double.NaN, 6));
    }

    [Fact]
    public void Other_files()
    {
        File.WriteAllText("iris.csv", "length,width,species\n1.5,1,setosa\n4.5,5,setosa\n7,3,virginica\n");
        File.WriteAllText("anchors.csv", "label,x,y\nB,6,0\n");
        File.WriteAllText("weights.csv", "from,to,weight\nA,B,0.5\n");
        File.WriteAllText("new.csv", "label,A,B,C,D\nmiddle,5,5,5,5\n");
        File.WriteAllText("matrix.txt", "0 6 8 10\n6 0 10 8\n8 10 0 6\n10 8 6 0\n");
        File.WriteAllText("names.txt", "A\nB\nC\nD\n");
        File.WriteAllText("samples.tsv", "#SampleID\tBodySite\nD\tgut\nC\tgut\nB\tpalm\nA\ttongue\n");
        DistanceMatrix distances = DistanceMatrix.FromCondensed([6, 8, 10, 10, 8, 6], ["A", "B", "C", "D"]);
        TmdsResult result = Tmds.Embed(distances, 2);

        // A table of points, one a row. Columns of text, such as a species, are skipped with a warning.
        LabelledTable table = PointFile.Read("iris.csv");
        DistanceMatrix measured = DistanceMatrix.FromPoints(table.ToMatrix(), labels: table.Labels);

        // Known positions of some points. MatchRows gives the same points as indices, for Procrustes.Align.
        var options = new TmdsOptions { Anchors = PointFile.Read("anchors.csv").ToAnchors(distances) };

        // Weights in any layout above. A pair that is left out has weight 1, and weight 0 drops a pair.
        DistanceMatrix weighted = DistanceFile.ReadWeights("weights.csv", distances);

        // A row for each new point, and a column for any of the map's points.
        LabelledTable added = DistanceFile.ReadNewPoints("new.csv", distances);
        Placement first = result.Place(added.ToMatrix().Row(0).ToArray());

        // One name a line, or a table with a column named label or name.
        DistanceMatrix named = DistanceFile.Read(
            "matrix.txt",
            new ReadOptions { Labels = LabelFile.ReadLabels("names.txt") }
        );

        // Labels and classes in any order, such as a QIIME mapping file, or one class a line.
        IReadOnlyList<string> sites = LabelFile.ReadClasses(
            "samples.tsv",
            distances,
            new ReadOptions { Column = "BodySite" }
        );

        measured[0, 1].Should().BeApproximately(5, 1e-6);
        options.Anchors.Should().ContainSingle().Which.Point.Should().Be(1);
        weighted
            .Pairs.Should()
            .ContainSingle(pair => pair.Weight != 1)
            .Which.Should()
            .Be(new MeasuredPair(0, 1, 6, 0.5));
        first.Position.Should().AllSatisfy(coordinate => coordinate.Should().BeApproximately(0, 1e-3));
        named.Labels.Should().Equal("A", "B", "C", "D");
        sites.Should().Equal("tongue", "palm", "gut", "gut");
    }

    private static void WriteWorkbook(string path, string sheet, int[][] rows)
    {
        const string Schemas = "http://schemas.openxmlformats.org",
            Main = $"{Schemas}/spreadsheetml/2006/main",
            Links = $"{Schemas}/officeDocument/2006/relationships";
        static string Link(string type, string target) =>
            $"<Relationships xmlns='{Schemas}/package/2006/relationships'>"
            + $"<Relationship Id='a' Type='{Links}/{type}' Target='{target}'/></Relationships>";
        string cells = string.Concat(
            rows.Select(row =>
                "<row>"
                + string.Concat(row.Select(value => FormattableString.Invariant($"<c><v>{value}</v></c>")))
                + "</row>"
            )
        );
        (string Name, string Xml)[] parts =
        [
            ("_rels/.rels", Link("officeDocument", "xl/workbook.xml")),
            (
                "xl/workbook.xml",
                $"<workbook xmlns='{Main}' xmlns:r='{Links}'><sheets>"
                    + $"<sheet name='{sheet}' sheetId='1' r:id='a'/></sheets></workbook>"
            ),
            ("xl/_rels/workbook.xml.rels", Link("worksheet", "worksheets/sheet1.xml")),
            ("xl/worksheets/sheet1.xml", $"<worksheet xmlns='{Main}'><sheetData>{cells}</sheetData></worksheet>"),
        ];

        using ZipArchive workbook = ZipFile.Open(path, ZipArchiveMode.Create);
        foreach ((string name, string xml) in parts)
        {
            using var writer = new StreamWriter(workbook.CreateEntry(name).Open());
            writer.Write(xml);
        }
    }
}
