namespace TriangleMds.Tool.Tests;

/// <summary>Logs of exact ranges from the workspace's points, of which the first five are anchors.</summary>
public class RangingFileTests : Workspace
{
    private const int AnchorCount = 5;

    public RangingFileTests() =>
        Write(
            "anchors.csv",
            ["anchor_id,x,y,channel", .. Anchors.Select((point, k) => Row($"{k}", [.. point, 6 + k]))]
        );

    private double[][] Anchors => Truth[..AnchorCount];

    private double[][] Tags => Truth[AnchorCount..];

    [Fact]
    public void Tags_and_anchors_may_both_be_numbered_from_zero()
    {
        WriteLog("tag,anchor,range", (tag, anchor, range) => Row($"{tag},{anchor}", [range]));
        Run("embed log.csv --anchors anchors.csv")
            .Error.Should()
            .Contain("share labels")
            .And.Contain("--format rectangle");

        double[][] map = Numbers(Succeed("embed log.csv --anchors anchors.csv --format rectangle").Output);
        map.Zip(Tags, Between).Should().OnlyContain(error => error < 1e-6);
    }

    [Fact]
    public void A_tag_without_a_valid_reading_is_left_out_of_every_file()
    {
        WriteLog("tag,anchor,range", (tag, anchor, range) => Row($"t{tag},{anchor}", [tag == 1 ? -1 : range]));
        Write(
            "classes.csv",
            Cells(Read("log.csv")).SelectMany(row => row[..2]).Distinct().Select(label => $"{label},x")
        );
        Write("new.csv", "label,t1,0,1,2,3,4", Row("new,9", Anchors.Select(anchor => Between(anchor, [40, 60]))));

        Succeed(
            "embed log.csv --anchors anchors.csv --negative missing --classes classes.csv --place new.csv --out out"
        )
            .Error.Should()
            .Contain("1 point(s) have no valid distance, and were left out of the map: 't1'.");
        Dictionary<string, double[]> map = Positions(Read("out/coordinates.csv"));
        map.Should().HaveCount(Truth.Length - 1).And.NotContainKey("t1");
        Between(map["t2"], Tags[2]).Should().BeLessThan(1e-6);
        Between(Numbers(Read("out/placed.csv"))[0][..2], [40, 60]).Should().BeLessThan(1e-6);
    }

    [Fact]
    public void Points_of_a_matrix_keep_their_numbers_when_one_is_left_out()
    {
        string Line(double[] a, int i) =>
            Row("", Truth.Select((b, j) => i == 3 || j == 3 ? double.NaN : Between(a, b)))[1..];
        Write("gap.csv", Truth.Select(Line));
        Write("truth.csv", ["label,x,y", .. Truth.Select((point, i) => Row($"{i}", point))]);

        Dictionary<string, double[]> map = Positions(Succeed("embed gap.csv --align truth.csv").Output);
        map.Should().HaveCount(Truth.Length - 1).And.NotContainKey("3");
        Between(map["4"], Truth[4]).Should().BeLessThan(1e-6);
    }

    [Fact]
    public void Deviations_decide_between_readings()
    {
        // One anchor is 3 too long, and says that it is unsure.
        WriteLog("tag,anchor,range,sd", (tag, anchor, range) =>
            Row($"t{tag},{anchor}", anchor == 0 ? [range + 3, 10] : [range, 0.01])
        );
        Outcome run = Succeed("embed log.csv --anchors anchors.csv --method plain");
        run.Error.Should().Contain("'sd' was used");
        Between(Positions(run.Output)["t0"], Tags[0]).Should().BeLessThan(0.01);

        Write("weights.csv", "from,to,weight", "t0,0,2");
        Succeed("embed log.csv --anchors anchors.csv --weights weights.csv")
            .Error.Should()
            .Contain("'sd' was not used");
        Succeed("embed - --method classical", "from,to,distance,sd\np,q,5,1\np,r,4,2\nq,r,3,2")
            .Error.Should()
            .Contain("'sd' was not used");
    }

    [Fact]
    public void A_column_of_times_is_not_dropped_in_silence()
    {
        WriteLog("time,tag,anchor,range", (tag, anchor, range) => Row($"{tag},cart,{anchor}", [range]));
        Succeed("embed log.csv --anchors anchors.csv").Error.Should().Contain("'time' was not used");
    }

    private static Dictionary<string, double[]> Positions(string csv) =>
        Cells(csv).Select(row => row[0]).Zip(Numbers(csv)).ToDictionary();

    private void WriteLog(string header, Func<int, int, double, string> row) =>
        Write(
            "log.csv",
            Tags.SelectMany((tag, t) => Anchors.Select((anchor, a) => row(t, a, Between(tag, anchor)))).Prepend(header)
        );
}
