using System.Globalization;

namespace TriangleMds.IO.Tests;

/// <summary>Files that could be read as the wrong thing, beside their look-alikes that must still be read.</summary>
public class MisreadTests
{
    private const int Points = 12;

    private static readonly DistanceMatrix Truth = RandomPoints(new Random(5));

    // In a row: {0} and {1} are labels, {2} is the distance, {3} and {4} are indices, {5} is a status, {6} and {7} are
    // groups, and {8} is the row's number.
    [Theory]
    [InlineData("status,x,y,range", "{5},{0},{1},{2}", "x", "y")]
    [InlineData("", "{5},{0},{1},{2}", "2", "3")]
    [InlineData("x,quality,y,range", "{0},{5},{1},{2}", "x", "y")]
    [InlineData("time,x,y,range", "2024-05-01T10:{8},{0},{1},{2}", "x", "y")]
    [InlineData("x,digest,y,range", "{0},md{3},{1},{2}", "x", "y")]
    [InlineData("pop1,pop2,id1,id2,dist", "{6},{7},{0},{1},{2}", "id1", "id2")]
    [InlineData("pop1,pop2,id1,id2,dist", "{6},{7},{3},{4},{2}", "id1", "id2")]
    [InlineData("source,target,left,right,dist", "{6},{7},{0},{1},{2}", "left", "right")]
    [InlineData("x,y,range,status", "{0},{4},{2},{5}", "x", "y")]
    [InlineData("status,x,y,range", "{5},{3},{4},{2}", "x", "y")]
    [InlineData("row,x,y,range", "{8},{3},{4},{2}", "X", "3")]
    public void Unclear_columns_of_points_are_asked_for(string header, string row, string from, string to)
    {
        foreach (bool tagsAndAnchors in new[] { false, true })
        {
            MeasuredPair[] pairs = [.. Truth.Pairs.Where(pair => !tagsAndAnchors || (pair.I < 4 && pair.J >= 4))];
            string text = List(header, row, pairs);
            Refusal(text).Option.Should().Be(nameof(ReadOptions.From));
            DistanceMatrix chosen = Read(
                text,
                new()
                {
                    From = from,
                    To = to,
                    Column = header.StartsWith("row", StringComparison.Ordinal) ? "range" : null,
                }
            );
            chosen.Pairs.Select(pair => pair.Distance).Should().BeEquivalentTo(pairs.Select(pair => pair.Distance));
        }
    }

    [Theory]
    [InlineData("status,from,to,distance", "{5},{0},{1},{2}")]
    [InlineData("x,y,range_m,status", "{0},{1},{2},{5}")]
    [InlineData("x,y,range,time,count", "{0},{1},{2},2024-05-01T10:{8},{8}")]
    [InlineData("id1,id2,pop1,pop2,distance", "{0},{1},{6},{7},{2}")]
    [InlineData("i,j,name1,name2,distance", "{3},{4},{0},{1},{2}")]
    [InlineData("x,y,identity,distance", "{0},{1},0.9,{2}")]
    [InlineData("x,y,jaccard_dissimilarity", "{0},{1},{2}")]
    [InlineData("x,y,correlation distance", "{0},{1},{2}")]
    [InlineData("x,y,1-identity", "{0},{1},{2}")]
    public void Clear_lists_are_read_without_a_word(string header, string row)
    {
        DistanceMatrix matrix = Read(List(header, row, Truth.Pairs));
        matrix.Pairs.Should().Equal(Truth.Pairs);
        matrix.Labels.Should().Equal(Truth.Labels);
        matrix.Warnings.Should().BeEmpty();
    }

    [Theory]
    [InlineData("x,y,Cosine Similarity", "{0},{1},{2}")]
    [InlineData("x,y,percentIdentity", "{0},{1},{2}")]
    [InlineData("x,y,ANI", "{0},{1},{2}")]
    [InlineData("", "{0}\t{1}\t9{2}\t{8}\t1500")]
    [InlineData("", "{0}\t{1}\t4{2}\t300\t4\t0\t1\t300\t1\t300\t1e-50\t400")]
    [InlineData("", "{0},{1},-{2}\n{0},{0},1")]
    public void Similarities_in_a_list_need_a_conversion(string header, string row)
    {
        string text = List(header, row, Truth.Pairs);
        Refusal(text).Option.Should().Be(nameof(ReadOptions.Similarity));
        Read(text, new() { Similarity = SimilarityConversion.Subtract }).Pairs.Should().HaveCount(66);
    }

    [Theory]
    [InlineData("x,y,score", "{0},{1},{2}")]
    [InlineData("", "{0},{1},9{2}")]
    public void Values_that_may_be_similarities_get_a_warning(string header, string row) =>
        Read(List(header, row, Truth.Pairs))
            .Warnings.Should()
            .ContainSingle()
            .Which.Should()
            .Contain("ReadOptions.Similarity");

    [Fact]
    public void A_status_after_the_value_is_no_rival_to_two_anchors() =>
        Read("t1,a,5,ok\nt1,b,4,bad\nt2,a,3,bad\nt2,b,6,ok\nt3,a,7,ok\nt3,b,9,bad")
            .Labels.Should()
            .Equal("t1", "a", "b", "t2", "t3");

    [Fact]
    public void A_length_beside_an_identity_is_not_taken_for_the_distance() =>
        Refusal(List("x,y,pident,length", "{0},{1},9{2},{8}", Truth.Pairs))
            .Option.Should()
            .Be(nameof(ReadOptions.Column));

    [Fact]
    public void Labels_that_nearly_match_make_no_point_unseen()
    {
        Read("Ayr,Ely,5\nAyr,Rye,4\n\"Ely \",\"\u00A0Rye\",3").Labels.Should().Equal("Ayr", "Ely", "Rye");
        Refusal("Ayr,Ely,5\nAyr,Rye,4\nEly,Rye,3\nAYR,Par,2\nEly,Par,6").Line.Should().Be(4);
        Read("a,b,5\nA,b,4\na,c,3\nb,c,3")
            .Warnings.Should()
            .ContainSingle()
            .Which.Should()
            .Contain("differ only in case");
        Read("Ayr,AYR,5\nAyr,Rye,4\nAYR,Rye,3")
            .Should()
            .Match<DistanceMatrix>(matrix => matrix.Count == 3 && matrix.Warnings.Count == 0);
    }

    [Theory]
    [InlineData("0.00{1}")]
    [InlineData("{0}e3")]
    [InlineData("***")]
    [InlineData("<0.001")]
    public void Either_half_can_be_chosen_whatever_the_other_holds(string other)
    {
        foreach (MatrixHalf half in new[] { MatrixHalf.Lower, MatrixHalf.Upper })
        {
            string text = Square(
                (i, j) =>
                    i == j ? $"2.{i}"
                    : half == MatrixHalf.Lower == j < i ? Format("{0}", Truth[i, j])
                    : Format(other, Truth[i, j], i + j)
            );
            Refusal(text).Option.Should().Be(nameof(ReadOptions.Half));
            DistanceMatrix matrix = Read(text, new() { Half = half });
            matrix.Pairs.Should().Equal(Truth.Pairs);
            matrix.Warnings.Should().BeEmpty();
        }
    }

    [Fact]
    public void Halves_that_measure_one_thing_are_averaged_and_others_on_request()
    {
        var random = new Random(6);
        Read(
            Square(
                (i, j) => Format("{0}", Truth[i, j] * (random.Next(8) == 0 ? 10 : 0.9 + (0.2 * random.NextDouble())))
            )
        )
            .Warnings.Should()
            .ContainSingle()
            .Which.Should()
            .Contain("not symmetric");
        Read(Square((i, j) => Format("{0}", Truth[i, j] * (i < j ? 1.6 : 1))))
            .Warnings.Should()
            .ContainMatch("*ReadOptions.Half*");
        Read(Square((i, j) => Format("{0}", Truth[i, j] * (i < j ? 99 : 1))), new() { Half = MatrixHalf.Both })[0, 1]
            .Should()
            .BeApproximately(50 * Truth[0, 1], 1e-12);
        Refusal("A\nB,5\nC,4,3", new() { Half = MatrixHalf.Upper }).Reason.Should().Contain("upper half");
    }

    [Theory]
    [InlineData("-2e-16", "0.5", NegativeValues.Refuse, 0)]
    [InlineData("-2.4e-7", "0.05", NegativeValues.Missing, 0)]
    [InlineData("-0.003", "0.5", NegativeValues.Zero, 0)]
    [InlineData("-86669", "150", NegativeValues.Missing, double.NaN)]
    public void A_negative_value_is_rounding_or_what_the_caller_says(
        string value,
        string others,
        NegativeValues negative,
        double read
    )
    {
        Read($"a,b,{value}\na,c,{others}\nb,c,{others}", new() { Negative = negative })[0, 1].Should().Be(read);
        Read($"a,0,{value},{others}\nb,{value},0,{others}\nc,{others},{others},0", new() { Negative = negative })[0, 1]
            .Should()
            .Be(read);
    }

    [Theory]
    [InlineData("-1", "5e9")]
    [InlineData("-1e-9", "5e-9")]
    public void A_negative_value_is_no_rounding_just_because_it_or_its_share_is_small(string value, string others) =>
        Refusal($"a,b,{value}\na,c,{others}\nb,c,{others}").Option.Should().Be(nameof(ReadOptions.Negative));

    private static DistanceMatrix RandomPoints(Random random) =>
        DistanceMatrix.FromPoints(
            [
                .. Enumerable
                    .Range(0, Points)
                    .Select(_ => new[] { 0.7 * random.NextDouble(), 0.7 * random.NextDouble() }),
            ],
            labels: [.. Enumerable.Range(0, Points).Select(i => $"p{i}")]
        );

    private static string Format(string format, params object[] values) =>
        string.Format(CultureInfo.InvariantCulture, format, values);

    private static string List(string header, string row, IEnumerable<MeasuredPair> pairs) =>
        header
        + string.Concat(
            pairs.Select(
                (pair, k) =>
                    "\n"
                    + Format(
                        row,
                        $"p{pair.I}",
                        $"p{pair.J}",
                        pair.Distance,
                        pair.I,
                        pair.J,
                        k % 5 < 2 ? "weak" : "ok",
                        "uvw"[pair.I % 3],
                        "uvw"[pair.J % 3],
                        k
                    )
            )
        );

    private static string Square(Func<int, int, string> cell) =>
        ","
        + string.Join(',', Truth.Labels!)
        + string.Concat(
            Truth.Labels!.Select(
                (label, i) => $"\n{label}," + string.Join(',', Enumerable.Range(0, Points).Select(j => cell(i, j)))
            )
        );
}
