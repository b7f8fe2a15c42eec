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
        Read(
            "id,tag,anchor,delay\n"
                + string.Concat(Enumerable.Range(1, 9).Select(k => $"{k},{10 + (k % 3)},{20 + (k % 4)},{k}.5\n"))
        )
            .Labels.Should()
            .Equal("10", "11", "12", "20", "21", "22", "23");

    [Theory]
    [InlineData("tag,P,Q,R,Remarks\nA,1,5,4,ok\nB,7,2,3,\nC,6,9,8,12", "A|B|C", "Remarks")]
    [InlineData("tag,P,Q,R,Notes\nA,1,5,4\nB,7,2,3,low battery\nC,6,9,8", "A|B|C", "Notes")]
    [InlineData("tag,room,P,Q,R\nA,lab 1,1,5,4\nB,hall,7,2,3\nC,lab 2,6,9,8", "A|B|C", "room")]
    [InlineData("tag,P,battery (%),Q,R\nA,1,90,5,4\nB,7,80,2,3\nC,6,85,9,8", "A|B|C", "battery (%)")]
    [InlineData("P,Q,R,Tag ID\n1,5,4,A\n7,2,3,B\n6,9,8,C", "A|B|C", null)]
    [InlineData(",tag,P,Q,R\n0,A,1,5,4\n1,B,7,2,3\n2,C,6,9,8", "A|B|C", null)]
    [InlineData("time,tag,P,Q,R\n0.5,A,1,5,4\n0.6,B,7,2,3\n0.7,C,6,9,8", "A|B|C", "time")]
    [InlineData("time,tag,P,Q,R\n0.5,A,1,5,4\n0.6,A,7,2,3\n0.7,A,6,9,8", "0.5|0.6|0.7", "tag")]
    [InlineData("time,tag,P,Q,R\n0.5,A,1,5,4\n0.5,B,7,2,3\n0.7,A,6,9,8", "A 0.5|B 0.5|A 0.7", null)]
    [InlineData("tag,P,Q,R,seen\nA,1,5,4,1.5.2024\nB,7,2,3,2.5.2024\nC,6,9,8,2.5.2024", "A|B|C", "seen")]
    [InlineData("sample_time,P,Q,R\n0.5,1,5,4\n0.7,7,2,3\n1.9,6,9,8", "0.5|0.7|1.9", null)]
    [InlineData("t (s),P,Q,R\n0.0,1,5,4\n0.1,7,2,3\n0.2,6,9,8", "0.0|0.1|0.2", null)]
    [InlineData("P,Q,R,timestamp_ms\n1,5,4,100\n7,2,3,250\n6,9,8,300", "100|250|300", null)]
    [InlineData(
        "Date,P,Q,R\n2024-05-01,1,5,4\n2024-05-02,7,2,3\n2024-05-03,6,9,8",
        "2024-05-01|2024-05-02|2024-05-03",
        null
    )]
    [InlineData(",range,range,range\nanchor,P,Q,R\ntag,,,\n11,1,5,4\n12,7,2,3\n13,6,9,8", "11|12|13", null)]
    public void Other_columns_label_the_rows_or_are_skipped(string text, string rows, string? skipped)
    {
        foreach (ReadOptions options in new[] { new ReadOptions(), AsRectangle })
        {
            DistanceMatrix distances = Read(text, options);
            distances.Labels.Should().Equal([.. rows.Split('|'), "P", "Q", "R"]);
            distances.Pairs.Select(pair => pair.Distance).Should().Equal(1, 5, 4, 7, 2, 3, 6, 9, 8);
            string[] notes = [.. distances.Warnings.Where(warning => warning.Contains("skipped"))];
            notes.Select(note => note.Split('\'')[1]).Should().Equal(skipped is null ? [] : [skipped]);
        }
    }

    [Fact]
    public void A_list_with_one_row_for_each_source_is_no_rectangle() =>
        Refusal("source,target,cost,hops,load\nA,P,1.5,5,4\nB,P,7,2,3\nC,Q,6,9,8")
            .Option.Should()
            .Be(nameof(ReadOptions.Column));

    [Fact]
    public void A_first_column_that_rises_like_a_clock_is_asked_about() =>
        Refusal("zeit,P,Q\n0.0,1,5\n0.1,7,2\n0.2,6,9\n0.3,4,4\n0.4,3,8", AsRectangle)
            .Option.Should()
            .Be(nameof(ReadOptions.HasRowLabels));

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
    [InlineData("kit,P,Q\n11,1.5,5\n12,7,2", "may name the rows", 3)]
    [InlineData("tag,P,Q\nA,1.5 m,5\nB,7 m,2", "'1.5 m' is not a number", 2)]
    public void A_fault_is_named_with_its_line(string text, string reason, int line)
    {
        DataFileException fault = Refusal(text, AsRectangle);
        fault.Reason.Should().Contain(reason);
        fault.Line.Should().Be(line);
    }
}
