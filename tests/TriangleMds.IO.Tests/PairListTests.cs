namespace TriangleMds.IO.Tests;

public class PairListTests
{
    private static readonly (int I, int J)[] Pairs = [(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)];

    // In a row, {0} and {1} are letters, {2} is the distance, {3} and {4} are indices, and {5} is the row's number.
    [Theory]
    [InlineData("", "{0},{1},{2}", "A B C D")]
    [InlineData("", "{0} {1} {2}", "A B C D")]
    [InlineData("", "{0};{1};{2},0", "A B C D")]
    [InlineData("", "{0}\t{1}\t{2}\t0.01\t9/10", "A B C D")]
    [InlineData("", "{0},{1},{2},by road,checked", "A B C D")]
    [InlineData("here,there,miles\n", "{0},{1},{2}", "A B C D")]
    [InlineData("Survey\n\nfrom,to,distance\n", "{0},{1},{2}\n", "A B C D")]
    [InlineData("year,distance,a,b\n", "2020,{2},{0},{1}", "A B C D")]
    [InlineData(",Var1,Var2,Freq\n", "{5},{0},{1},{2}", "A B C D")]
    [InlineData("Var1 Var2 value\n", "{5} {0} {1} {2}", "A B C D")]
    [InlineData("level_0,level_1,0\n", "{0},{1},{2}", "A B C D")]
    [InlineData("from,to,2020\n", "{0},{1},{2}", "A B C D")]
    [InlineData("0,1,2\n", "{0},{1},{2}", "A B C D")]
    [InlineData("", "#{0},#{1},{2}", "#A #B #C #D")]
    [InlineData("", "{3},{4},{2}", "0 1 2 3")]
    [InlineData("", "{4}.000e+00 {3}.000e+00 {2}.000e+00", "0 1 2 3")]
    [InlineData("", "00{3},00{4},{2}", "000 001 002 003")]
    [InlineData("i,j,d\n", "{3},{4},{2}", "0 1 2 3")]
    [InlineData("source,target,weight\n", "{3},{4},{2}", "0 1 2 3")]
    [InlineData(",i,j,dist\n", "{5},{3},{4},{2}", "0 1 2 3")]
    [InlineData("distance,to,from\n", "{2},{4},{3}", "0 1 2 3")]
    [InlineData("rssi,Range (m),Tag ID,Anchor ID\n", "-6{5},{2},{0},{1}", "A B C D")]
    [InlineData("timestamp,anchor_mac,los,tag_mac,range_mm\n", "17{5}.5,{0},1,{1},{2}", "A B C D")]
    [InlineData("node,peer,uwb_range,rssi\n", "{0},{1},{2},-6{5}", "A B C D")]
    [InlineData("time,rx,tx,ftm\n", "0.{5},{3},{4},{2}", "0 1 2 3")]
    [InlineData("to_node,rtt_ns,distance,from_node\n", "{1},3{5},{2},{0}", "A B C D")]
    [InlineData("c,d,e,f,g,h,k,l,m,n,tag,anchor,range\n", "1,2,3,4,5,6,7,8,9,0,{0},{1},{2}", "A B C D")]
    [InlineData("# tag anchor range\n", "{3} {4} {2}", "0 1 2 3")]
    public void Reads_lists(string header, string row, string labels) =>
        Read(
                header
                    + string.Join(
                        '\n',
                        Pairs.Select(
                            (pair, k) =>
                                string.Format(
                                    System.Globalization.CultureInfo.InvariantCulture,
                                    row,
                                    "ABCD"[pair.I],
                                    "ABCD"[pair.J],
                                    Four[pair.I, pair.J],
                                    pair.I,
                                    pair.J,
                                    k
                                )
                        )
                    )
            )
            .ShouldBe(Four, labels);

    [Theory]
    [InlineData("0 1 5\n0 2 4\n1 2 3", "0 1 2")]
    [InlineData("i,j,d\n1,2,5\n1,3,4\n2,3,3", "1 2 3")]
    [InlineData("a,b,5\na,c,4\nb,c,3", "a b c")]
    [InlineData("NA,b,5\nNA,c,4\nb,c,3", "NA b c")]
    public void Three_pairs_are_not_a_three_by_three_matrix(string text, string labels) =>
        Read(text)
            .ShouldBe(
                new double[,]
                {
                    { 0, 5, 4 },
                    { 5, 0, 3 },
                    { 4, 3, 0 },
                },
                labels
            );

    [Fact]
    public void Three_rows_that_could_be_either_are_refused()
    {
        const string Either = "0 1 5\n2 0 4\n1 2 0";
        Refusal(Either).Option.Should().Be(nameof(ReadOptions.Format));
        Read(Either, new() { Format = DistanceFormat.Pairs })[0, 1].Should().Be(5);
        Read(Either, new() { Format = DistanceFormat.Matrix })[0, 1].Should().Be(1.5);
    }

    [Fact]
    public void One_pair_and_pairs_between_two_kinds_of_point_are_lists()
    {
        Read("a,b,5")[0, 1].Should().Be(5);
        Read("t1,a1,5\nt1,a2,6\nt2,a1,7\nt2,a2,8").Pairs.Should().HaveCount(4);
    }

    [Fact]
    public void Several_columns_of_numbers_need_a_choice()
    {
        const string Text = "a,b,road,air\np,q,5,4\nq,r,3,2";
        Refusal(Text).Option.Should().Be(nameof(ReadOptions.Column));
        Read(Text, new() { Column = "Air" })[0, 1].Should().Be(4);
        Read(Text, new() { Column = "3" })[0, 1].Should().Be(5);
        Refusal(Text, new() { Column = "sea" }).Reason.Should().Contain("'road', 'air'");
    }

    [Fact]
    public void Weights_repeats_and_missing_values_reach_the_matrix() =>
        Read("from,to,distance,weight\np,q,5,2\nq,p,6,1\nq,r,NA,1\np,r,4,0.5")
            .Pairs.Should()
            .Equal(new MeasuredPair(0, 1, 5, 2), new MeasuredPair(0, 1, 6), new MeasuredPair(0, 2, 4, 0.5));

    [Theory]
    [InlineData("a,b,5\na,c,4,5\nb,c,3\nc,d,1", 2)]
    [InlineData("a,b,5\na,c,4\nb,c,3\nc,d", 4)]
    [InlineData("a,b,5\na,c,4\nb,c,3\nc,,1", 4)]
    [InlineData("a,b,five\na,c,4\nb,c,3\nc,d,1", 1)]
    [InlineData("0,1,5\n0,2,4\n1,2,3\n0,3,7\n1,3,6\n2", 6)]
    public void A_damaged_row_is_refused_with_its_line(string text, int line) => Refusal(text).Line.Should().Be(line);
}
