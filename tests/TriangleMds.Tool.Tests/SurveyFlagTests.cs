namespace TriangleMds.Tool.Tests;

/// <summary>The flags that bring in what is known beside the distances, and the geodesic map.</summary>
public class SurveyFlagTests : Workspace
{
    public SurveyFlagTests()
    {
        Write("square.csv", Truth.Select(a => Row("", Truth.Select(b => Between(a, b)))[1..]));
        Write("truth.csv", ["label,x,y", .. Truth.Select((point, i) => Row($"{i}", point))]);
        Write("anchors.csv", "label,x,y", "a,0,0", "b,8,0", "c,0,6");
    }

    [Fact]
    public void A_start_with_some_of_the_points_gives_the_map_its_frame()
    {
        Write("start.csv", ["label,x,y", "gone,1,2", .. Truth.Skip(2).Select((point, i) => Row($"{i + 2}", point))]);

        double[][] map = Numbers(Succeed("embed square.csv --start start.csv").Output);

        map.Zip(Truth, Between).Should().OnlyContain(error => error < 1e-6);
    }

    [Fact]
    public void Check_points_report_the_error_at_them()
    {
        Write("log.csv", "tag,anchor,range", "t,a,5", "t,b,5", "t,c,5");
        Write("check.csv", "label,x,y", "t,4,3.25");

        Succeed("embed log.csv --anchors anchors.csv --check check.csv --sigma 0.05")
            .Error.Should()
            .Contain("median error is 0.25")
            .And.Contain("Too few check points");
    }

    [Theory]
    [InlineData("tag,anchor,range", "", "--sigma 0.05")]
    [InlineData("tag,anchor,range,stddev", ",0.05", "")]
    public void A_flag_or_a_column_states_the_noise(string header, string cell, string flag)
    {
        Write("log.csv", header, $"t,a,5.02{cell}", $"t,b,4.99{cell}", $"t,c,5.01{cell}");

        Succeed($"embed log.csv --anchors anchors.csv --out out {flag}".TrimEnd());

        string[] tag = Cells(Read("out/points.csv")).Single(row => row[0] == "t");
        DataSets.Number(tag[4]).Should().BeInRange(0.08, 0.2);
    }

    [Fact]
    public void The_geodesic_map_is_that_of_the_library()
    {
        CancellationToken token = TestContext.Current.CancellationToken;
        TmdsResult expected = Tmds.Embed(
            DistanceMatrix.FromPoints(Truth).ToGeodesic(token),
            2,
            cancellationToken: token
        );

        double[][] map = Numbers(Succeed("embed square.csv --geodesic").Output);

        map.Zip(expected.Coordinates.ToRowArrays(), Between).Should().OnlyContain(error => error < 1e-4);
    }

    [Theory]
    [InlineData("--geodesic --sigma 1", "--sigma does not work with --geodesic")]
    [InlineData("--fit ordinal --check truth.csv", "--check does not work with --fit ordinal")]
    [InlineData("--sigma 0", "a positive number")]
    public void Flags_that_cannot_work_are_refused(string flags, string message) =>
        Run($"embed square.csv {flags}").Error.Should().Contain(message);
}
