namespace TriangleMds.IO.Tests;

public class MatrixTests
{
    [Theory]
    [InlineData("0,5,4,7\n5,0,3,6\n4,3,0,9\n7,6,9,0")]
    [InlineData("  0  5 4 7\r\n 5\t0 3 6 \r4 3 0 9\n\n7 6 9 0\n\n")]
    [InlineData("# from savetxt four points\n0.0e+00 5.0e+00 4.0e+00 7.0e+00\n5 0 3 6\n4 3 0 9\n7 6 9 0")]
    [InlineData("0,5,4,7,\n5,0,3,6,\n4,3,0,9,\n7,6,9,0,\n,,,,")]
    [InlineData("0\n5,0\n4,3,0\n7,6,9,0")]
    [InlineData("5\n4,3\n7,6,9")]
    [InlineData("5\n4 3\n7 6 9")]
    [InlineData("0,5,4,7\n0,3,6\n0,9\n0")]
    [InlineData("5 4 7\n3 6\n9")]
    [InlineData("0,,,\n5,0,,\n4,3,0,\n7,6,9,0")]
    [InlineData(",,,\n5,,,\n4,3,,\n7,6,9,")]
    [InlineData(",5,4,7\n,,3,6\n,,,9\n,,,")]
    [InlineData("0,5,4,7\n,0,3,6\n,,0,9\n,,,0")]
    [InlineData("0,0,0,0\n5,0,0,0\n4,3,0,0\n7,6,9,0")]
    [InlineData("NA,NA,NA,NA\n5,NA,NA,NA\n4,3,NA,NA\n7,6,9,NA")]
    [InlineData("- 5 4 7\n5 - 3 6\n4 3 - 9\n7 6 9 -")]
    [InlineData("5\n4\n7\n3\n6\n9")]
    [InlineData("Road distances\n\n0,5,4,7\n5,0,3,6\n4,3,0,9\n7,6,9,0")]
    [InlineData("Distances of 4 towns\n\n0 5 4 7\n5 0 3 6\n4 3 0 9\n7 6 9 0")]
    [InlineData("Road distances\n0,5,4,7\n5,0,3,6\n4,3,0,9\n7,6,9,0")]
    [InlineData("0,0 5,0 4,0 7,0\n5,0 0 3 6\n4,0 3 0 9\n7,0 6 9 0")]
    [InlineData("# Road distances in km\n0 5 4 7\n5 0 3 6\n4 3 0 9\n7 6 9 0")]
    public void Reads_tables_without_labels(string text) => Read(text).ShouldBe(Four);

    [Theory]
    [InlineData(",A,B,C,D\nA,0,5,4,7\nB,5,0,3,6\nC,4,3,0,9\nD,7,6,9,0")]
    [InlineData("town,A,B,C,D\nA,0,5,4,7\nB,5,0,3,6\nC,4,3,0,9\nD,7,6,9,0")]
    [InlineData("\"\",\"A\",\"B\",\"C\",\"D\"\n\"A\",0,5,4,7\n\"B\",5,0,3,6\n\"C\",4,3,0,9\n\"D\",7,6,9,0")]
    [InlineData("\"A\" \"B\" \"C\" \"D\"\n\"A\" 0 5 4 7\n\"B\" 5 0 3 6\n\"C\" 4 3 0 9\n\"D\" 7 6 9 0")]
    [InlineData("A\tB\tC\tD\nA\t0\t5\t4\t7\nB\t5\t0\t3\t6\nC\t4\t3\t0\t9\nD\t7\t6\t9\t0")]
    [InlineData("A,B,C,D\n0,5,4,7\n5,0,3,6\n4,3,0,9\n7,6,9,0")]
    [InlineData("# A,B,C,D\n0,5,4,7\n5,0,3,6\n4,3,0,9\n7,6,9,0")]
    [InlineData("A,0,5,4,7\nB,5,0,3,6\nC,4,3,0,9\nD,7,6,9,0")]
    [InlineData(",D,B,A,C\nA,7,5,0,4\nB,6,0,5,3\nC,9,3,4,0\nD,0,6,7,9")]
    [InlineData("#ID\tD\tB\tA\tC\nA\t7\t5\t0\t4\nB\t6\t0\t5\t3\nC\t9\t3\t4\t0\nD\t0\t6\t7\t9")]
    [InlineData(",A,B,C,D\n0,0,5,4,7\n1,5,0,3,6\n2,4,3,0,9\n3,7,6,9,0")]
    [InlineData(",0,1,2,3\nA,0,5,4,7\nB,5,0,3,6\nC,4,3,0,9\nD,7,6,9,0")]
    [InlineData(",V1,V2,V3,V4\nA,0,5,4,7\nB,5,0,3,6\nC,4,3,0,9\nD,7,6,9,0")]
    [InlineData("  A B C\nB 5    \nC 4 3  \nD 7 6 9")]
    [InlineData("  A B C D\nA 0\nB 5 0\nC 4 3 0\nD 7 6 9 0")]
    [InlineData("  A B C D\nA\nB 5\nC 4 3\nD 7 6 9")]
    [InlineData("  A B C D\nB 5\nC 4 3\nD 7 6 9")]
    [InlineData("  A B C D\nA 0 5 4 7\nB 0 3 6\nC 0 9\nD 0")]
    [InlineData("  A B C D\nA 5 4 7\nB 3 6\nC 9\nD")]
    [InlineData("  B C D\nA 5 4 7\nB 3 6\nC 9")]
    [InlineData(",B,C,D\nA,5,4,7\nB,,3,6\nC,,,9")]
    [InlineData(",A,B,C\nB,5,,\nC,4,3,\nD,7,6,9")]
    [InlineData(",A,B,C\nA,,,\nB,5,,\nC,4,3,\nD,7,6,9")]
    [InlineData(",A,B,C,D\nA,,,,\nB,5,,,\nC,4,3,,\nD,7,6,9,")]
    [InlineData(",A,B,C,D\nA,,5,4,7\nB,,,3,6\nC,,,,9\nD,,,,")]
    [InlineData(",A,B,C,D\nA,-,5,4,7\nB,-,-,3,6\nC,-,-,-,9\nD,-,-,-,-")]
    [InlineData("A\nB,5\nC,4,3\nD,7,6,9")]
    [InlineData("A\n\nB,5\n\nC,4,3\nD,7,6,9")]
    [InlineData("A,0\nB,5,0\nC,4,3,0\nD,7,6,9,0")]
    [InlineData("A,5,4,7\nB,3,6\nC,9\nD")]
    [InlineData("A,,5,4,7\nB,,,3,6\nC,,,,9\nD,,,,")]
    [InlineData("A,B,C,D\n5\n4,3\n7,6,9")]
    [InlineData("A,B,C,D\n,5,4,7\n,,3,6\n,,,9")]
    [InlineData("sep=;\n;A;B;C;D\nA;0;5,0;4;7\nB;5;0;3;6\nC;4;3;0;9\nD;7;6;9;0")]
    [InlineData(
        "Towns,,,,\nExported,2024-05-01,,,\nRows,4,,,\n,,,,\n,A,B,C,D\n"
            + ",km,km,km,km\nA,0,5,4,7\nB,5,0,3,6\n,,,,\nC,4,3,0,9\nD,7,6,9,0"
    )]
    [InlineData("Towns\n,North,,South,\n,A,B,C,D\nA,0,5,4,7\nB,5,0,3,6\nC,4,3,0,9\nD,7,6,9,0")]
    [InlineData(",,A,B,,C,D\n,A,0,5,,4,7\n,B,5,0,,3,6\n,C,4,3,,0,9\n,D,7,6,,9,0")]
    [InlineData("# A B C D\n0 5 4 7\n5 0 3 6\n4 3 0 9\n7 6 9 0")]
    [InlineData("# Towns\n# A, B, C, D\n0 5 4 7\n5 0 3 6\n4 3 0 9\n7 6 9 0")]
    [InlineData("# A B C D\n0,5,4,7\n5,0,3,6\n4,3,0,9\n7,6,9,0")]
    [InlineData(",km,km,km,km\nto,A,B,C,D\nfrom,,,,\nA,0,5,4,7\nB,5,0,3,6\nC,4,3,0,9\nD,7,6,9,0")]
    [InlineData(",km,km,km\nto,B,C,D\nfrom,,,\nA,5,4,7\nB,,3,6\nC,,,9")]
    [InlineData(",n,n,n,dist,dist,dist\nto,B,C,D,B,C,D\nfrom,,,,,,\nA,1,1,1,5,4,7\nB,,1,1,,3,6\nC,,,1,,,9")]
    [InlineData(
        "#nexus\nbegin taxa; taxlabels A B C D; end;\nbegin distances; matrix 1 0 2 5 0\n3 4 3 0\n4 7 6 9 0; end;"
    )]
    [InlineData(
        "#nexus\nbegin taxa; taxlabels D C B A; end;\nbegin distances; matrix\n4 0\nB 5 0\n2 4 3 0\n1 7 6 9 0; end;"
    )]
    public void Reads_tables_with_labels(string text) => Read(text).ShouldBe(Four, "A B C D");

    [Theory]
    [InlineData(",0,1,2,3\n0,0,5,4,7\n1,5,0,3,6\n2,4,3,0,9\n3,7,6,9,0", "0 1 2 3")]
    [InlineData(",0,1,2,3\n0,,5,4,7\n1,5,,3,6\n2,4,3,,9\n3,7,6,9,", "0 1 2 3")]
    [InlineData("0,1,2,3\n0,5,4,7\n5,0,3,6\n4,3,0,9\n7,6,9,0", "0 1 2 3")]
    [InlineData("0,0,5,4,7\n1,5,0,3,6\n2,4,3,0,9\n3,7,6,9,0", "0 1 2 3")]
    [InlineData("1 2 3 4\n1 0 5 4 7\n2 5 0 3 6\n3 4 3 0 9\n4 7 6 9 0", "1 2 3 4")]
    [InlineData("  1 2 3\n2 5\n3 4 3\n4 7 6 9", "1 2 3 4")]
    [InlineData("id,007,7,1.10,NA\n007,0,5,4,7\n7,5,0,3,6\n1.10,4,3,0,9\nNA,7,6,9,0", "007 7 1.10 NA")]
    [InlineData(",X7a,New.York,c,d\n7a,0,5,4,7\nNew York,5,0,3,6\nc,4,3,0,9\nd,7,6,9,0", "7a New York c d")]
    [InlineData(",#1,#2,#3,#4\n#1,0,5,4,7\n#2,5,0,3,6\n#3,4,3,0,9\n#4,7,6,9,0", "#1 #2 #3 #4")]
    [InlineData("k;a,0,5,4,7\nk;b,5,0,3,6\ngi|1|c,4,3,0,9\nk;d,7,6,9,0", "k;a k;b gi|1|c k;d")]
    [InlineData(";1.1;1.2;2.1;2.2\n1.1;0;5,0;4;7\n1.2;5;0;3;6\n2.1;4;3;0;9\n2.2;7;6;9;0", "1.1 1.2 2.1 2.2")]
    [InlineData("from,S1,S2,d,to\nS1,0,5,4,7\nS2,5,0,3,6\nd,4,3,0,9\nto,7,6,9,0", "S1 S2 d to")]
    public void Keeps_labels_as_text(string text, string labels) => Read(text).ShouldBe(Four, labels);

    [Theory]
    [InlineData("0,5,4,7\n5,0,3,6\n4,3,0,9", "cut short", null)]
    [InlineData("0,5,4,7\n5,0,3,6\n4,3,0,9\n7,6", "2 cell(s)", 4)]
    [InlineData("0,5,4,7\n5,0,3\n4,3,0,9\n7,6,9,0", "3 cell(s)", 2)]
    [InlineData("0,5,4,7\n5,0,3,6,1\n4,3,0,9\n7,6,9,0", "5 cell(s)", 2)]
    [InlineData("0\n5,0\n4,0\n7,6,9,0", "2 cell(s)", 3)]
    [InlineData(",A,B,C,D\nA,0,5,4,7\nB,5,0,3,6\nC,4,3,0,9", "'D' has no row", 1)]
    [InlineData("A B C D\nA 0 5 4 7\nB 5 0 3 6\nC 4 3 0 9", "'D' has no row", 1)]
    [InlineData("A,B,C,D\n0,5,4,7\n5,0,3,6\n4,3,0,9", "cut short", 1)]
    [InlineData(",A,B,C\nA,0,5,4\nB,5,0,3\nC,4,3,0\nTotal,9,8,7", "'Total' has no column", 5)]
    [InlineData(",A,B,A\nB,5,0,3\nA,0,5,4\nA,4,3,0", "more than once", 1)]
    [InlineData(",P,Q,R\nA,1,5,4\nB,5,2,3\nC,4,3,8", "'A' has no column", 2)]
    [InlineData("name,x,y\np,1.5,2\nq,3,4\nr,5,6\ns,7,8", "table of points", null)]
    [InlineData("0,\"5,4\n5,0,3\n4,3,0", "never closes", 1)]
    [InlineData("#DIV/0!,5,4,7\n5,0,3,6\n4,3,0,9\n7,6,9,0", "not a number", 1)]
    [InlineData(",A,B,C,note\nA,0,5,4,ok\nB,5,0,3,ok\nC,4,3,0,ok", "'note' has no row", 1)]
    [InlineData("5.5,0,3,6\n4.5,3,0,9\n7,6,9,0", "cut short", null)]
    [InlineData("A,B,C", "no values", 1)]
    [InlineData("\n# nothing\n", "no data", null)]
    [InlineData("5\n4\n7\n3", "not a condensed matrix", null)]
    public void Refuses_damaged_tables(string text, string cause, int? line)
    {
        DataFileException fault = Refusal(text);
        fault.Reason.Should().Contain(cause);
        fault.Line.Should().Be(line);
    }

    [Fact]
    public void Ambiguous_tables_name_the_option_that_settles_them()
    {
        const string BlankDiagonal = ",5,4,7\n5,,3,6\n4,3,,9\n7,6,9,";
        Refusal(BlankDiagonal).Option.Should().Be(nameof(ReadOptions.HasHeader));
        Read(BlankDiagonal, new() { HasHeader = false }).ShouldBe(Four);
        Read(BlankDiagonal, new() { HasHeader = true }).Labels.Should().Equal("5", "4", "7");

        const string Numbered = "1\n2,5\n3,4,3\n4,7,6,9";
        Refusal(Numbered).Option.Should().Be(nameof(ReadOptions.HasRowLabels));
        Read(Numbered, new() { HasRowLabels = true }).ShouldBe(Four, "1 2 3 4");

        const string Duplicates = "0\n4,4\n4,4,0";
        Refusal(Duplicates).Option.Should().Be(nameof(ReadOptions.HasDiagonal));
        Read(Duplicates, new() { HasDiagonal = false }).Count.Should().Be(4);
    }

    [Theory]
    [InlineData("0", 1)]
    [InlineData("0,2\n2,0", 2)]
    [InlineData(",A,B\nA,0,2\nB,2,0", 2)]
    [InlineData(",0,1\n0,0,2\n1,2,0", 2)]
    [InlineData("A,0,2\nB,2,0", 2)]
    [InlineData("0,1,2\n1,0,1\n2,1,0", 3)]
    [InlineData("0,1,2\n0,1,2\n1,0,1\n2,1,0", 3)]
    [InlineData("a,b,c\n0,1,2\n1,0,1\n2,1,0", 3)]
    public void Reads_tiny_tables(string text, int points)
    {
        DistanceMatrix matrix = Read(text);
        matrix.Count.Should().Be(points);
        matrix[0, points - 1].Should().Be(points == 1 ? 0 : 2);
    }

    [Theory]
    [InlineData(",434,445\n434,0,5\n445,5,0", "read as labels")]
    [InlineData("from,to,distance\n,,km\na,b,5", "row of units")]
    [InlineData("434,0,5\n445,5,0", "read as labels")]
    [InlineData("Towns\nBy road\n,A,B\nA,0,5\nB,5,0", "starts on line 3")]
    [InlineData("Towns\n\n0,5\n5,0", "starts on line 3")]
    [InlineData(",A,A,C\nA,0,5,4\nA,5,0,3\nC,4,3,0", "Several points have the label 'A'")]
    [InlineData(",A,Bee,C\nA,0,5,4\nB,5,0,3\nC,4,3,0", "matched by position")]
    public void Says_what_it_assumed(string text, string warning)
    {
        List<string> warnings = [];
        Read(text, new() { OnWarning = warnings.Add })[0, 1].Should().Be(5);
        warnings.Should().ContainSingle().Which.Should().Contain(warning);
        Read(text).Warnings.Should().Equal(warnings, "a caller who does not listen finds them on the distances");
    }

    [Fact]
    public void Given_labels_replace_the_files_own()
    {
        Read("5\n4,3\n7,6,9", new() { Labels = ["p", "q", "r", "s"] }).ShouldBe(Four, "p q r s");
        Refusal("5\n4,3\n7,6,9", new() { Labels = ["p"] }).Option.Should().Be(nameof(ReadOptions.Labels));
    }

    [Fact]
    public void A_setting_that_cannot_apply_is_refused()
    {
        Refusal("0,2\n2,0", new() { Sheet = "1" }).Option.Should().Be(nameof(ReadOptions.Sheet));
        Refusal("0,2\n2,0", new() { Column = "1" }).Option.Should().Be(nameof(ReadOptions.Column));
        Assert.Throws<ArgumentException>(() => Read("0", new() { MaxSimilarity = 7 }));
        Assert.Throws<ArgumentException>(() => Read("0", new() { DecimalMark = ';' }));
    }
}
