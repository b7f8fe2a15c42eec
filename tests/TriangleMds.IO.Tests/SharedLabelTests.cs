namespace TriangleMds.IO.Tests;

/// <summary>Lists in which tags and anchors are both numbered.</summary>
public class SharedLabelTests
{
    private const int Tags = 9;
    private const int Anchors = 4;

    [Theory]
    [InlineData("tag,anchor,range", true)]
    [InlineData("device_id,beacon_id,distance", false)]
    public void Readings_that_fit_no_one_set_of_points_are_refused(string header, bool hasEqualNumbers)
    {
        string text = Log(header, (tag, anchor) => hasEqualNumbers || tag != anchor);
        Refusal(text).Reason.Should().Contain("share labels").And.Contain("Rectangle");
        Read(text, new() { Format = DistanceFormat.Pairs }).Count.Should().Be(Tags);
    }

    [Theory]
    [InlineData("from,to,distance", false)]
    [InlineData("", false)]
    [InlineData("tag,anchor,range", true)]
    public void Weaker_signs_get_a_warning(string header, bool isOneWay) =>
        Read(Log(header, (tag, anchor) => !isOneWay || tag > anchor)).Warnings.Should().ContainMatch("*share labels*");

    [Fact]
    public void Nodes_that_range_to_each_other_share_their_labels_rightly() =>
        Read("tag,anchor,range\n1,2,5.1\n2,1,4.9\n1,3,4\n3,1,4.1\n2,3,3").Warnings.Should().BeEmpty();

    [Theory]
    [InlineData("tag,anchor,range", null, null)]
    [InlineData("tag,anchor,range", "anchor", "tag")]
    [InlineData("", "1", "2")]
    public void As_a_rectangle_the_columns_name_different_points(string header, string? from, string? to)
    {
        DistanceMatrix read = Read(
            Log(header, (_, _) => true),
            new()
            {
                Format = DistanceFormat.Rectangle,
                From = from,
                To = to,
            }
        );

        read.Labels.Should().Equal("0 (row)|1 (row)|2 (row)|3 (row)|4|5|6|7|8|0|1|2|3".Split('|'));
        read.Pairs.Should()
            .HaveCount(Tags * Anchors)
            .And.OnlyContain(pair => pair.Distance == Range(pair.I, pair.J - Tags));
    }

    [Fact]
    public void A_timed_log_may_repeat_a_tag_and_an_anchor_of_one_number() =>
        Read(
            "time,tag,anchor,range\n1,0,0,5\n1,0,1,4\n1,1,0,3\n2,0,0,5.1\n2,1,1,6",
            new() { Format = DistanceFormat.Rectangle }
        )
            .Labels.Should()
            .Equal("0 (row)", "1 (row)", "0", "1");

    private static double Range(int tag, int anchor) => 1.5 + tag + (10 * anchor);

    private static string Log(string header, Func<int, int, bool> isHeard) =>
        header
        + string.Concat(
            from tag in Enumerable.Range(0, Tags)
            from anchor in Enumerable.Range(0, Anchors)
            where isHeard(tag, anchor)
            select FormattableString.Invariant($"\n{tag},{anchor},{Range(tag, anchor)}")
        );
}
