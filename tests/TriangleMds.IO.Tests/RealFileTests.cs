using TriangleMds.Tests;

namespace TriangleMds.IO.Tests;

public class RealFileTests
{
    // The values were copied from the files' text.
    [Theory]
    [InlineData("formats/mothur/amazon_column.dist", 98, "U68590", 0, 2, 0.378253996372223)]
    [InlineData("formats/mothur/amazon_phylip.dist", 98, "U68589", 1, 2, 0.378254)]
    [InlineData("formats/mothur/mice_simple.braycurtis.dist", 10, "F3D0", 3, 2, 0.440738)]
    [InlineData("formats/mothur/mice_simple.braycurtis_sq.dist", 10, "F3D0", 3, 2, 0.440738)]
    [InlineData("formats/phylip/phylip_dm_good_simple_strict_square.dist", 4, "catcatcatc", 3, 0, 0.6)]
    [InlineData("formats/phylip/phylip_dm_valid_lt.dist", 14, "Mouse", 3, 2, 1.2905)]
    [InlineData("formats/phylip/phylip_dm_valid_sq.dist", 5, "Alpha", 3, 4, 1)]
    [InlineData("formats/phylip/phylipdist-36.out", 39, "CBG01299", 1, 38, 4.7592)]
    [InlineData("formats/phylip/primates14_lower_wrapped.dist", 14, "Mouse", 13, 12, 0.2712)]
    [InlineData("formats/qiime/dm.txt", 6, "MT2.141698", 1, 2, 0.774881224555)]
    [InlineData("formats/qiime/moving_pictures_dm.tsv", 33, "L1S105", 2, 3, 0.3514478448812178)]
    public void Reads_labelled_files(string file, int points, string firstLabel, int i, int j, double distance)
    {
        List<string> warnings = [];
        DistanceMatrix matrix = DistanceFile.Read(SharedData.PathOf(file), new() { OnWarning = warnings.Add });
        (matrix.Count, matrix.Labels![0], matrix[i, j]).Should().Be((points, firstLabel, distance));
        matrix.Pairs.Should().HaveCount(points * (points - 1) / 2);
        warnings.Concat(matrix.Warnings).Should().BeEmpty();
    }

    [Theory]
    [InlineData("ha30/ha30_dist.txt")]
    [InlineData("planetlab/PlanetLabData_1")]
    [InlineData("planetlab/PlanetLabData_2")]
    [InlineData("seattle/SeattleData_1")]
    [InlineData("sgb128/matrix-10pct-outliers.csv")]
    [InlineData("protein/matrix.csv")]
    [InlineData("morse/matrix.csv")]
    [InlineData("ekman/matrix.csv")]
    public void Bare_tables_agree_with_a_plain_parser(string file) =>
        DistanceFile
            .Read(SharedData.PathOf(file))
            .Pairs.SequenceEqual(DistanceMatrix.FromSquare(SharedData.ReadTable(file)).Pairs)
            .Should()
            .BeTrue();

    // The counts are those that each recording's source gives.
    [Theory]
    [InlineData("intel", 293 + 10, 2123, 10)]
    [InlineData("lias", 90 + 8, 3600, 8)]
    public void Reads_ranges_and_their_anchors(string site, int points, int readings, int anchors)
    {
        DistanceMatrix ranges = DistanceFile.Read(SharedData.PathOf($"ranging/{site}/ranges.csv"));
        (ranges.Count, ranges.Pairs.Sum(pair => pair.Weight), ranges.Warnings.Count).Should().Be((points, readings, 0));
        PointFile.Read(SharedData.PathOf($"ranging/{site}/anchors.csv")).ToAnchors(ranges).Should().HaveCount(anchors);
    }

    [Fact]
    public void Reads_a_log_with_failed_ranges_and_its_raw_form()
    {
        string path = SharedData.PathOf("ranging/april/ranges.csv");
        Refusal(File.ReadAllBytes(path)).Option.Should().Be(nameof(ReadOptions.Negative));
        DistanceFile
            .Read(path, new() { Negative = NegativeValues.Missing })
            .Pairs.Sum(pair => pair.Weight)
            .Should()
            .Be(28_672 - 12);
        DistanceFile
            .Read(
                SharedData.PathOf("ranging/april/raw-sample.txt"),
                new()
                {
                    From = "2",
                    To = "3",
                    Column = "1",
                }
            )
            .Pairs.Sum(pair => pair.Weight)
            .Should()
            .Be(200);
    }

    [Fact]
    public void Reads_names_with_spaces_and_commas()
    {
        DistanceFile
            .Read(SharedData.PathOf("formats/phylip/primates14_lower_wrapped.dist"))
            .Labels.Should()
            .Contain(["Squir Monk", "Crab-E.Mac"]);
        LabelFile
            .ReadLabels(SharedData.PathOf("ha30/ha30_name.txt"))
            .Should()
            .HaveCount(30)
            .And.HaveElementAt(4, "Buenos Aires");
        LabelFile
            .ReadLabels(SharedData.PathOf("sgb128/labels.csv"))
            .Should()
            .HaveCount(128)
            .And.StartWith("Youngstown, OH");
        LabelFile
            .ReadLabels(SharedData.PathOf("morse/labels.csv"))
            .Should()
            .HaveCount(36)
            .And.StartWith([".-", "-..."]);
    }

    [Fact]
    public void Reads_classes_and_coordinates()
    {
        DistanceMatrix samples = DistanceFile.Read(SharedData.PathOf("formats/qiime/moving_pictures_dm.tsv"));
        IReadOnlyList<string> sites = LabelFile.ReadClasses(
            SharedData.PathOf("formats/qiime/moving_pictures_mf.tsv"),
            samples,
            new() { Column = "BodySite" }
        );
        samples
            .Labels!.Where((_, i) => sites[i] == "gut")
            .Should()
            .HaveCount(8)
            .And.OnlyContain(label => label.StartsWith("L1S"));

        DistanceMatrix proteins = DistanceFile.Read(SharedData.PathOf("protein/matrix.csv"));
        LabelFile
            .ReadClasses(SharedData.PathOf("protein/labels.csv"), proteins)
            .Should()
            .HaveCount(213)
            .And.StartWith("HA");
        PointFile.Read(SharedData.PathOf("sgb128/coords.csv")).ToMatrix().Row(0).Should().Equal(41.1, -80.65);
    }
}
