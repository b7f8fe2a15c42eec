namespace TriangleMds.IO.Tests;

public class LimitTests
{
    [Theory]
    [InlineData(">6", 6, Bound.AtLeast)]
    [InlineData(">=6", 6, Bound.AtLeast)]
    [InlineData("≥ 6", 6, Bound.AtLeast)]
    [InlineData("> 6.5", 6.5, Bound.AtLeast)]
    [InlineData("<10", 10, Bound.AtMost)]
    [InlineData("≤10", 10, Bound.AtMost)]
    [InlineData("<= 10", 10, Bound.AtMost)]
    [InlineData("<0,5", 0.5, Bound.AtMost)]
    public void A_limit_is_read_in_every_layout(string cell, double value, Bound bound)
    {
        string[] layouts =
        [
            ";A;B;C\nA;0;@;4\nB;@;0;3\nC;4;3;0",
            ";C;A;B\nA;4;0;@\nB;3;@;0\nC;0;4;3",
            "0;@;4\n@;0;3\n4;3;0",
            "0 @ 4\n@ 0 3\n4 3 0",
            "0;0;0\n@;0;0\n4;3;0",
            "A\nB;@\nC;4;3",
            "A\tB\t@\nA\tC\t4\nB\tC\t3",
            "from;to;distance\nA;B;@\nA;C;4\nB;C;3",
            "A B @\nA C 4\nB C 3",
            "3\nA\nB @\nC 4 3",
            "3\nA          0 @ 4\nB          @ 0 3\nC          4 3 0",
            "@\n4\n3",
            "@\n4\t3",
        ];
        foreach (string layout in layouts)
        {
            DistanceMatrix distances = Read(layout.Replace("@", cell, StringComparison.Ordinal));
            distances.Pairs.Should().Equal([new(0, 1, value) { Bound = bound }, new(0, 2, 4), new(1, 2, 3)], layout);
            distances[0, 1].Should().Be(double.NaN);
        }
    }

    [Fact]
    public void A_limit_is_read_from_a_workbook()
    {
        static string TextCell(string text) =>
            $"<table:table-cell office:value-type=\"string\"><text:p>{text}</text:p></table:table-cell>";
        static string Row(params string[] cells) =>
            $"<table:table-row>{string.Concat(cells.Select(TextCell))}</table:table-row>";
        const string Space = "urn:oasis:names:tc:opendocument:xmlns";
        string content =
            $"<office:document-content xmlns:office=\"{Space}:office:1.0\" xmlns:table=\"{Space}:table:1.0\" "
            + $"xmlns:text=\"{Space}:text:1.0\"><office:body><office:spreadsheet><table:table table:name=\"S\">"
            + Row("from", "to", "distance")
            + Row("A", "B", "&gt;6")
            + Row("A", "C", "4")
            + "</table:table></office:spreadsheet></office:body></office:document-content>";
        byte[] file = Zip(
            ("mimetype", "application/vnd.oasis.opendocument.spreadsheet"u8.ToArray()),
            ("content.xml", Bytes(content).ToArray())
        );
        DistanceFile
            .Read(new MemoryStream(file))
            .Pairs.Should()
            .Equal(new MeasuredPair(0, 1, 6) { Bound = Bound.AtLeast }, new(0, 2, 4));
    }

    [Fact]
    public void A_list_may_hold_nothing_but_limits() =>
        Read("A,B,<6\nB,C,<6\nA,C,>6")
            .Pairs.Select(pair => pair.Bound)
            .Should()
            .Equal(Bound.AtMost, Bound.AtLeast, Bound.AtMost);

    [Fact]
    public void A_limit_and_a_value_of_one_pair_are_both_kept() =>
        Read(",A,B,C\nA,0,>6,4\nB,7,0,3\nC,4,3,0")
            .Pairs.Take(2)
            .Should()
            .Equal(new MeasuredPair(0, 1, 7), new(0, 1, 6) { Bound = Bound.AtLeast });

    [Fact]
    public void A_similarity_turns_the_side_round() =>
        Read("A,B,<10\nA,C,>40\nB,C,20", new ReadOptions { Similarity = SimilarityConversion.Reciprocal })
            .Pairs.Should()
            .Equal(
                new MeasuredPair(0, 1, 0.1) { Bound = Bound.AtLeast },
                new(0, 2, 0.025) { Bound = Bound.AtMost },
                new(1, 2, 0.05)
            );

    [Fact]
    public void A_limit_may_be_declared_missing() =>
        Read("A,B,>6\nA,C,4\nB,C,3", new ReadOptions { MissingValues = [">6"] }).Pairs.Should().HaveCount(2);

    [Theory]
    [InlineData(",<18,young,old,>65\n<18,0,5,4,7\nyoung,5,0,3,6\nold,4,3,0,9\n>65,7,6,9,0")]
    [InlineData("<18\nyoung,5\nold,4,3\n>65,7,6,9")]
    [InlineData("<18,young,5\n<18,old,4\n<18,>65,7\nyoung,old,3\nyoung,>65,6\nold,>65,9")]
    public void Labels_that_look_like_limits_stay_labels(string text) => Read(text).ShouldBe(Four, "<18 young old >65");

    [Fact]
    public void A_weight_or_a_new_point_cannot_be_a_limit()
    {
        DistanceMatrix distances = Read("A,B,5\nA,C,4\nB,C,3");
        Assert
            .Throws<DataFileException>(() => DistanceFile.ReadWeights(Bytes("A,B,>2\nA,C,1\nB,C,1"), distances))
            .Reason.Should()
            .Contain("'A' and 'B' is a limit");
        Assert
            .Throws<DataFileException>(() => DistanceFile.ReadNewPoints(Bytes("label,A,B,C\nD,1,>2,3"), distances))
            .Reason.Should()
            .Contain("'>2' is a limit");
    }
}
