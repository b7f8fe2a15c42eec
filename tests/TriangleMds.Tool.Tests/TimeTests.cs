using static System.FormattableString;

namespace TriangleMds.Tool.Tests;

/// <summary>Two tags that circle among six anchors, with a round of ranges four times a second.</summary>
public class TimeTests : Workspace
{
    private const int Rounds = 40;
    private const string Embed = "embed log.csv --anchors anchors.csv";

    private static readonly string[] Tags = ["cart", "<b>&"];
    private static readonly double[][] Anchors =
    [
        [0, 0],
        [12, 0],
        [12, 9],
        [0, 9],
        [6, -1],
        [6, 10],
    ];

    public TimeTests()
    {
        Write("anchors.csv", ["label,x,y", .. Anchors.Select((at, k) => Row($"a{k}", at)), "spare,3,3"]);
        WriteLog("time,tag,anchor,range", (time, tag, anchor, range) => Invariant($"{time},{tag},{anchor},{range}"));
    }

    [Fact]
    public void Embed_and_place_give_a_row_for_each_time_and_tag()
    {
        Succeed($"{Embed} --time time --out out");
        string live = Succeed($"place {PathOf("out/model.json")} log.csv --time time").Output;

        foreach (string table in new[] { Read("out/tracks.csv"), live })
        {
            table.Should().StartWith("time,label,x1,x2,radius95\n0,cart,");
            Cells(table).Should().HaveCount(Rounds * Tags.Length);
            WorstError(table).Should().BeLessThan(0.15);
        }

        Read("out/model.json").Should().Contain("\"motion\"").And.Contain("\"spare\"").And.NotContain("cart");
        Read("out/report.html").Should().Contain("<h2>Tracks</h2>").And.Contain("<td>&lt;b&gt;&amp;</td>");
        Read("out/map.svg").Should().Contain("&lt;b").And.NotContain("<b>");
    }

    [Fact]
    public void The_report_tells_the_times_of_the_log()
    {
        // The first row is not the earliest.
        WriteLog("time,tag,anchor,range", (time, tag, anchor, range) =>
            Invariant($"2025-03-14T09:22:{30 - time:00.00}+01:00,{tag},{anchor},{range}")
        );

        Succeed($"{Embed} --time time --out out");

        Read("out/report.html").Should().Contain("<td>2025-03-14 09:22:20.25</td><td>2025-03-14 09:22:30</td>");
    }

    [Fact]
    public void The_summary_gives_a_scale()
    {
        WriteLog("time,tag,anchor,range", (time, tag, anchor, range) =>
            Invariant($"{time},{tag},{anchor},{1.06 * range}")
        );

        Succeed($"{Embed} --time time").Error.Should().MatchRegex(@"a scale of 1\.0(59|6)");
    }

    [Fact]
    public void Place_names_an_anchor_that_has_stopped_agreeing()
    {
        Succeed($"{Embed} --time time --out out");
        WriteLog("time,tag,anchor,range", (time, tag, anchor, range) =>
            Invariant($"{time},{tag},{anchor},{range + (anchor == "a2" && time > 4 ? 5 : 0)}")
        );

        Succeed($"place {PathOf("out/model.json")} log.csv --time time").Error.Should().Contain("ranges to 'a2' have");
    }

    [Fact]
    public void Bounds_and_deviations_are_read_by_embed_and_place()
    {
        // Taken as plain ranges, the values of a1 and a2 would bend the tracks or be rejected.
        WriteLog("time,tag,anchor,range,sigma", (time, tag, anchor, range) => anchor switch
            {
                "a1" => Invariant($"{time},{tag},{anchor},>1,0.03"),
                "a2" => Invariant($"{time},{tag},{anchor},{range + Math.Sin(1000 * range)},0.7"),
                _ => Invariant($"{time},{tag},{anchor},{range},0.03"),
            });

        Outcome smoothed = Succeed($"{Embed} --time time --out out");
        Outcome live = Succeed($"place {PathOf("out/model.json")} log.csv --time time");

        (smoothed.Error + live.Error).Should().NotContainAny("left out", "rejected");
        WorstError(Read("out/tracks.csv")).Should().BeLessThan(0.15);
        WorstError(live.Output).Should().BeLessThan(0.2);
    }

    [Fact]
    public void Check_points_are_matched_by_their_dates()
    {
        static string Date(double time) => Invariant($"2025-03-14T09:22:{10 + time:00.00}Z");
        WriteLog("time,tag,anchor,range", (time, tag, anchor, range) =>
            Invariant($"{Date(time)},{tag},{anchor},{range}")
        );
        IEnumerable<string> marks = Enumerable
            .Range(10, 20)
            .Select(k => Row($"{Date(0.3 * k)},cart", [TrueAt(0.3 * k, "cart")[0] + 0.5, TrueAt(0.3 * k, "cart")[1]]));
        Write("marks.csv", marks.Prepend("time,tag,x,y"));

        string said = Succeed($"{Embed} --time time --check marks.csv --out out").Error;

        said.Should().MatchRegex(@"At 20 check point\(s\) the median error is 0\.(49|5)");
        Numbers(Read("out/tracks.csv"), labels: 2).Should().OnlyContain(row => row[2] > 0.4);
        Read("out/report.html").Should().Contain("like the check points");
    }

    [Fact]
    public void Place_uses_only_the_past()
    {
        Succeed($"{Embed} --time time --out out");
        string place = $"place {PathOf("out/model.json")} log.csv --time time";
        string whole = Succeed(place).Output;
        Write("log.csv", File.ReadAllLines(PathOf("log.csv"))[..(1 + (10 * Tags.Length * Anchors.Length))]);

        whole.Should().StartWith(Succeed(place).Output);
    }

    [Fact]
    public void Dates_in_any_order_among_other_columns_give_the_same_track()
    {
        string[][] bySeconds = Cells(Succeed($"{Embed} --time time").Output);
        var start = new DateTime(2025, 3, 1, 23, 59, 55, DateTimeKind.Utc);
        WriteLog("rssi,range,anchor,when,tag", (time, tag, anchor, range) =>
            Invariant($"-70,{range},{anchor},{start.AddSeconds(time):O},{tag}")
        );
        string[] lines = File.ReadAllLines(PathOf("log.csv"));
        Write(
            "log.csv",
            [lines[0], .. lines[1..].OrderByDescending(line => line.Split(',')[3], StringComparer.Ordinal)]
        );

        string[][] byDates = Cells(Succeed($"{Embed} --time when").Output);

        byDates[0][0].Should().Be("2025-03-01T23:59:55.0000000Z");
        byDates
            .Select(row => row[1..])
            .Should()
            .BeEquivalentTo(bySeconds.Select(row => row[1..]), it => it.WithStrictOrdering());
    }

    [Fact]
    public void A_log_without_the_flag_is_pointed_to_it() => Succeed(Embed).Error.Should().Contain("with --time");

    [Theory]
    [InlineData("embed log.csv --time time", "--time needs --anchors")]
    [InlineData($"{Embed} --time clock", "'clock'")]
    [InlineData($"{Embed} --time time --column time", "cannot hold the times")]
    [InlineData($"{Embed} --time time --method plain", "--method must be robust")]
    [InlineData($"{Embed} --time time --check anchors.csv", "The log has several tags")]
    [InlineData($"{Embed} --time time --start anchors.csv", "--start is for points that stand still")]
    [InlineData($"{Embed} --time time --dim 3", "--dim is 3")]
    public void What_cannot_work_is_refused(string line, string message)
    {
        Outcome outcome = Run(line);

        outcome.ExitCode.Should().NotBe(0);
        outcome.Error.Should().Contain(message);
    }

    [Theory]
    [InlineData("soon", "'soon' is not a time")]
    [InlineData("", "'' is not a time")]
    [InlineData("2025-03-01T10:00:00", "the first row's time is in seconds")]
    public void A_bad_time_is_named_with_its_place(string time, string message)
    {
        File.AppendAllLines(PathOf("log.csv"), [$"{time},cart,a0,5"]);

        Run($"{Embed} --time time").Error.Should().Contain(message).And.Contain("line 482");
    }

    private static double[] TrueAt(double time, string tag)
    {
        double angle = (0.3 * time) + (2 * Array.IndexOf(Tags, tag));
        return [6 + (4 * Math.Cos(angle)), 4.5 + (3 * Math.Sin(angle))];
    }

    private static double WorstError(string table) =>
        Cells(table)
            .Zip(Numbers(table, labels: 2))
            .Select((row, k) => Between(row.Second[..2], TrueAt(0.25 * (k / Tags.Length), row.First[1])))
            .Max();

    private void WriteLog(string header, Func<double, string, string, double, string> line)
    {
        var random = new Random(1);
        IEnumerable<string> lines =
            from round in Enumerable.Range(0, Rounds)
            from tag in Tags
            from anchor in Enumerable.Range(0, Anchors.Length)
            let range = Between(TrueAt(0.25 * round, tag), Anchors[anchor]) + (0.1 * (random.NextDouble() - 0.5))
            select line(0.25 * round, tag, $"a{anchor}", range);
        Write("log.csv", lines.Prepend(header));
    }
}
