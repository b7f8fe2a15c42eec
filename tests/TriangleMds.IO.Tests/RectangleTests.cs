namespace TriangleMds.IO.Tests;

public class RectangleTests
{
    private static readonly ReadOptions AsRectangle = new() { Format = DistanceFormat.Rectangle };

    [Theory]
    [InlineData(",P,Q,R\nA,1,5,4\nB,7,2,3\nC,6,9,8", "A B C P Q R")]
    [InlineData("tag,a1,a2,a3\nA,1,5,4\nB,7,2,3\nC,6,9,8", "A B C a1 a2 a3")]
    [InlineData("P Q R\nA 1 5 4\nB 7 2 3\nC 6 9 8", "A B C P Q R")]
    [InlineData("tag,1,2,3\nA,1,5,4\nB,7,2,3\nC,6,9,8", "A B C 1 2 3")]
    [InlineData("id,P,Q,R\n11,1,5,4\n12,7,2,3\n13,6,9,8", "11 12 13 P Q R")]
    public void Rows_and_columns_with_labels_of_their_own_are_different_points(string text, string labels)
    {
        DistanceMatrix distances = Read(text);
        distances.Labels.Should().Equal(labels.Split(' '));
        distances
            .Pairs.Should()
            .Equal(
                DistanceMatrix
                    .FromRectangle(
                        new double[,]
                        {
                            { 1, 5, 4 },
                            { 7, 2, 3 },
                            { 6, 9, 8 },
                        }
                    )
                    .Pairs
            );
        distances.Warnings.Should().ContainSingle().Which.Should().Contain("table of points");
    }

    [Fact]
    public void Whole_numbers_under_a1_and_a2_are_no_list() =>
        Read(
            "tag,a1,a2,a3\n"
                + string.Concat(Enumerable.Range(1, 9).Select(k => $"t{k},{1 + (k % 3)},{2 + (k % 2)},{k}\n"))
        )
            .Pairs.Should()
            .HaveCount(27);

    [Fact]
    public void A_log_of_numbered_devices_is_no_rectangle() =>
        Refusal(
            "id,tag,anchor,delay\n"
                + string.Concat(Enumerable.Range(1, 9).Select(k => $"{k},{10 + (k % 3)},{20 + (k % 4)},{k}.5\n"))
        )
            .Option.Should()
            .Be(nameof(ReadOptions.From));

    [Fact]
    public void Cells_may_be_missing_or_limits() =>
        Read(",P,Q,R\nA,>6,,4\nB,NA,<2,3")
            .Pairs.Should()
            .Equal(
                new MeasuredPair(0, 2, 6) { Bound = Bound.AtLeast },
                new(0, 4, 4),
                new(1, 3, 2) { Bound = Bound.AtMost },
                new(1, 4, 3)
            );

    [Theory]
    [InlineData("1.5,5,4\n7,2,3", null)]
    [InlineData("A,1.5,5,4\nB,7,2,3", "A,B,column 1,column 2,column 3")]
    public void Without_labels_it_must_be_named(string text, string? labels)
    {
        DistanceMatrix distances = Read(text, AsRectangle);
        distances
            .Pairs.Should()
            .Equal(
                DistanceMatrix
                    .FromRectangle(
                        new[,]
                        {
                            { 1.5, 5, 4 },
                            { 7, 2, 3 },
                        }
                    )
                    .Pairs
            );
        (distances.Labels is null ? null : string.Join(',', distances.Labels)).Should().Be(labels);
        Refusal(text).Reason.Should().Contain("Rectangle");
    }

    [Fact]
    public void A_row_and_a_column_of_one_name_stay_two_points()
    {
        const string Titres = ",HK68,EN72\nHK68,1,4\nEN72,3,2\nVI75,6,5";
        Refusal(Titres).Reason.Should().Contain("Rectangle");
        DistanceMatrix distances = Read(Titres, AsRectangle);
        distances.Labels.Should().Equal("HK68 (row)", "EN72 (row)", "VI75", "HK68", "EN72");
        distances[0, 3].Should().Be(1);
        distances.Warnings.Should().ContainSingle().Which.Should().Contain("two points");
    }

    [Theory]
    [InlineData(",A,B,C,E\nA,0,5,4,7\nB,5,0,3,6\nC,4,3,0,9\nD,7,6,9,0")]
    [InlineData(",D,C,B,A\nA,7,4,5,0\nB,6,3,0,5\nC,9,0,3,4\nD,0,9,6,7")]
    [InlineData(",P,Q,R,S\nA,0,5,4,7\nB,5,0,3,6\nC,4,3,0,9\nD,7,6,9,0")]
    [InlineData(",V1,V2,V3,V4\nA,,,,\nB,5,,,\nC,4,3,,\nD,7,6,9,")]
    public void A_square_with_odd_labels_is_still_a_square(string text) => Read(text).ShouldBe(Four, "A B C D");

    [Theory]
    [InlineData(",E,C,B,A\nA,7,4,5,0\nB,6,3,0,5\nC,9,0,3,4\nD,0,9,6,7")]
    [InlineData(",S,R,Q,P\nA,7,4,5,0\nB,6,3,0,5\nC,9,0,3,4\nD,0,9,6,7")]
    [InlineData(",P,Q,R,S\nA,0,5,4,7\nB,5,0,3,6\nC,4,3,0,9")]
    [InlineData("city,lat,lon\nA,1,2\nB,3,4\nC,5,7")]
    public void A_damaged_square_or_a_table_of_points_is_no_rectangle(string text) =>
        Refusal(text).Reason.Should().Contain("labelled column");

    [Theory]
    [InlineData(",P,Q,R\nA,1,5,4\nB,7,2", "cut short", 3)]
    [InlineData(",P,Q\nA,1,5\nB,7,2,3", "header names 2", 3)]
    [InlineData(",P,Q,R\nA,1,5,4\nB,7,oops,3", "'oops' is not a number", 3)]
    [InlineData("tag,P,Q\n11,1.5,5\n12,7,2", "may name the rows", 3)]
    public void A_fault_is_named_with_its_line(string text, string reason, int line)
    {
        DataFileException fault = Refusal(text, AsRectangle);
        fault.Reason.Should().Contain(reason);
        fault.Line.Should().Be(line);
    }
}
