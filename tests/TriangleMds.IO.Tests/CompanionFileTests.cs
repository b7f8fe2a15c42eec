namespace TriangleMds.IO.Tests;

/// <summary>Points, anchors, weights, new points, labels and classes.</summary>
public class CompanionFileTests
{
    private static readonly DistanceMatrix Named = DistanceMatrix.FromSquare(Four, ["A", "B", "C", "D"]);
    private static readonly DistanceMatrix Unnamed = DistanceMatrix.FromSquare(Four);

    [Theory]
    [InlineData("1.5,-2\n3,4", null)]
    [InlineData("x y\n1.5 -2\n3 4", null)]
    [InlineData("x;y\n1,5;\u22122\n3;4", null)]
    [InlineData("p,1.5,-2\nq,3,4", "p q")]
    [InlineData("label,x1,x2\n007,1.5,-2\nNA,3,4", "007 NA")]
    [InlineData(",0,1\n0,1.5,-2\n1,3,4", "0 1")]
    [InlineData("x y\n1 1.5 -2\n2 3 4", "1 2")]
    [InlineData("x,y,town\n1.5,-2,p\n3,4,q", "p q")]
    [InlineData("x,y,species\n1.5,-2,iris\n3,4,iris", null)]
    public void Reads_points(string text, string? labels)
    {
        LabelledTable table = PointFile.Read(Bytes(text));
        (table.RowCount, table.ColumnCount).Should().Be((2, 2));
        table.ToMatrix().ToRowMajorArray().Should().Equal(1.5, -2, 3, 4);
        (table.Labels is null ? null : string.Join(' ', table.Labels)).Should().Be(labels);
    }

    [Theory]
    [InlineData("1,2\n3,NA\n5,6", 2, null)]
    [InlineData("1,2\n3\n5,6", 2, null)]
    [InlineData("1,2\nabc,4\n5,6", 2, null)]
    [InlineData("1,abc\n3,4\n5,6", 1, null)]
    [InlineData("0,1\n0.5,0.25\n0.1,0.2", 1, "HasHeader")]
    [InlineData("1,.5\n2,.1\n3,.7\n4,.2\n5,.3", 1, "HasRowLabels")]
    public void Refuses_damaged_and_ambiguous_points(string text, int line, string? option)
    {
        DataFileException fault = Assert.Throws<DataFileException>(() => PointFile.Read(Bytes(text)));
        (fault.Line, fault.Option).Should().Be((line, option));
    }

    [Fact]
    public void Anchors_are_matched_by_label_or_index()
    {
        IReadOnlyList<Anchor> anchors = PointFile.Read(Bytes("D,1,2\nA,3,4")).ToAnchors(Named);
        anchors.Select(anchor => (anchor.Point, anchor.Position[1])).Should().Equal((3, 2), (0, 4));
        PointFile.Read(Bytes("label,x,y\n3,1,2\n0,3,4")).MatchRows(Unnamed).Should().Equal(3, 0);
    }

    [Theory]
    [InlineData("D,1,2\nE,3,4", "'E' is not one of the points")]
    [InlineData("D,1,2\nD,3,4", "Several rows have the label 'D'")]
    [InlineData("1,2\n3,4", "2 rows without labels for 4 points")]
    public void Rows_that_match_no_point_are_refused(string text, string cause) =>
        Assert
            .Throws<DataFileException>(() => PointFile.Read(Bytes(text)).MatchRows(Named))
            .Reason.Should()
            .Contain(cause);

    [Theory]
    [InlineData("B,A,2\nC,B,0")]
    [InlineData(",C,B,A\nC,9,0,1\nB,0,9,2\nA,1,2,9")]
    [InlineData("0,2,1,1\n0,0,0,1\n0,0,0,1\n0,0,0,0")]
    public void Weights_are_matched_by_label_and_default_to_one(string text) =>
        DistanceFile
            .ReadWeights(Bytes(text), Named)
            .Pairs.Select(pair => (pair.Distance, pair.Weight))
            .Should()
            .Equal((5, 2), (4, 1), (7, 1), (6, 1), (9, 1));

    [Theory]
    [InlineData(",D,A,B\nnew,4,1,2", true)]
    [InlineData("new,1,2,NA,4", true)]
    [InlineData("1,2,,4", true)]
    [InlineData("label,3,0,1\nnew,4,1,2", false)]
    public void Distances_of_new_points_come_in_the_maps_order(string text, bool named) =>
        DistanceFile
            .ReadNewPoints(Bytes(text), named ? Named : Unnamed)
            .ToMatrix()
            .ToRowMajorArray()
            .Should()
            .Equal(1, 2, double.NaN, 4);

    [Theory]
    [InlineData("x\ny\nx\nz")]
    [InlineData("kind\nx\ny\nx\nz")]
    [InlineData("D,z\nA,x\nE,w\nB,y\nC,x")]
    [InlineData("E,w\nD z\nA x\nB y\nC x")]
    [InlineData("```csv\nD,z\nA,x\nB,y\nC,x\n```")]
    [InlineData("town;kind\nD;z\nA;x\nB;y\nC;x")]
    [InlineData("year,class,id\n1,z,D\n1,x,A\n2,y,B\n2,x,C")]
    [InlineData("#SampleID\tkind\nD\tz\nA\tx\nB\ty\nC\tx")]
    [InlineData("index,class\n0,x\n1,y\n2,x\n3,z")]
    public void Reads_classes(string text) =>
        LabelFile.ReadClasses(Bytes(text), Named).Should().Equal("x", "y", "x", "z");

    [Theory]
    [InlineData("x\ny", "2 classes for 4 points")]
    [InlineData("A,x\nB,y\nC,x", "'D' has no row")]
    [InlineData("A,x\nB,y\nC,x\nD,z\nA,y", "second class")]
    [InlineData("id,site,year\nA,x,1\nB,y,1\nC,x,2\nD,z,2", "which column")]
    public void Refuses_classes_that_do_not_cover_the_points(string text, string cause) =>
        Assert
            .Throws<DataFileException>(() => LabelFile.ReadClasses(Bytes(text), Named))
            .Reason.Should()
            .Contain(cause);

    [Theory]
    [InlineData("Reno, NV\nSan Jose, CA")]
    [InlineData("name\n\"Reno, NV\"\n\"San Jose, CA\"")]
    [InlineData("index,name,size\n0,\"Reno, NV\",3\n1,\"San Jose, CA\",9")]
    public void Reads_labels(string text) =>
        LabelFile.ReadLabels(Bytes(text)).Should().Equal("Reno, NV", "San Jose, CA");
}
