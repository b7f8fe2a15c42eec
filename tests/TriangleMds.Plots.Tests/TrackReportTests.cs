using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using MathNet.Numerics.Distributions;
using static TriangleMds.Plots.Tests.Examples;

namespace TriangleMds.Plots.Tests;

/// <summary>
/// A cart drives to the right from 23:57 to 00:03, and is not heard for the three minutes from 23:59. Every tenth
/// reading is 6 too long.
/// </summary>
public class TrackReportTests
{
    private const string Tag = "<b>cart";

    private static readonly LogClock Clock = new(new DateTimeOffset(2025, 3, 14, 23, 57, 0, TimeSpan.FromHours(1)));
    private static readonly double[][] Anchors =
    [
        [0, 0],
        [20, 0],
        [20, 12],
        [0, 12],
        [10, -1],
        [10, 13],
        [-1, 6],
    ];

    private static readonly TmdsTracks Tracks = Fit((range, k, _) => range + (k % 10 == 0 ? 6 : 0));

    private static readonly Lazy<Task<JsonNode>> Seen = new(() =>
        Browser.Ask(
            TrackReport.Render(Tracks, "log.csv", Clock),
            """
            const seen = { faults: [] };
            const trace = role => document.querySelector('.chart').data.find(one => one.meta === role);
            const look = () => ({
              cells: rowsOf('aside').flat(),
              status: document.querySelector('.timeline output').textContent,
              x: trace('now').x,
              circle: trace('radii').x.filter(x => x !== null),
            });
            for (const time of ['23:58', '0:02:30', '2025-03-15T00:02:30', '00:00', '09:22', 'noon']) {
              await type('.timeline [type=text]', time);
              seen[time] = look();
              seen.faults.push(...layoutFaults());
            }
            const step = { name: 'crane', time: readTime({}, '1741000020,25 s'), position: [3], radius: 0.5 };
            seen.inSeconds = momentRow({}, step);
            await type('.timeline [type=range]', 90);
            return { ...seen, slid: look(), box: document.querySelector('.timeline [type=text]').value };
            """,
            width: 390
        )
    );

    [Theory]
    [InlineData("23:58", "23:58:00", 60)]
    [InlineData("0:02:30", "00:02:30", 330)]
    [InlineData("2025-03-15T00:02:30", "00:02:30", 330)]
    [InlineData("slid", "23:58:30", 90)]
    public async Task A_time_of_the_log_shows_where_the_tag_was(string asked, string time, double seconds)
    {
        JsonNode seen = (await Seen.Value)[asked]!;

        string[] cells = seen["cells"].Deserialize<string[]>()!;
        double[] numbers = [.. cells[2..].Select(cell => double.Parse(cell, CultureInfo.InvariantCulture))];
        double radius = Tracks.Tags[Tag].Single(at => at.Time == seconds).Radius95;
        double[] circle = seen["circle"].Deserialize<double[]>()!;
        cells[..2].Should().Equal(Tag, time);
        Between(numbers[..2], TruthAt(seconds)).Should().BeLessThan(0.1);
        numbers[2].Should().BeApproximately(radius, 0.05 * radius);
        ((double)seen["x"]![0]!).Should().BeApproximately(TruthAt(seconds)[0], 0.1);
        (circle.Max() - circle.Min()).Should().BeApproximately(2 * radius, 1e-6);
    }

    [Fact]
    public async Task The_slider_tells_its_time() =>
        ((string?)(await Seen.Value)["box"]).Should().Be("2025-03-14 23:58:30");

    [Theory]
    [InlineData("00:00", "no position after 2025-03-14 23:59:00 until 2025-03-15 00:02:00")]
    [InlineData("09:22", "Type a time from 2025-03-14 23:57:00 to 2025-03-15 00:03:00.")]
    [InlineData("noon", "Type a time from")]
    public async Task A_time_without_readings_gets_the_reason_and_no_position(string asked, string reason)
    {
        JsonNode seen = (await Seen.Value)[asked]!;

        seen.ToJsonString().Should().Contain(reason);
        seen["x"]!.AsArray().Should().BeEmpty();
    }

    [Fact]
    public async Task On_a_phone_no_text_overlaps_or_is_clipped() =>
        (await Seen.Value)["faults"].Deserialize<string[]>().Should().BeEmpty();

    [Fact]
    public void The_summary_gives_the_verdict_the_rejected_share_and_the_promise_of_the_radii()
    {
        Tracks.Reliability.Should().Be(Reliability.Consistent);
        Tracks.RejectedShare.Should().BeApproximately(0.1, 0.005);
        Content(TrackReport.Render(Tracks, "log.csv", Clock))
            .Should()
            .ContainAll(">Consistent<", ">10.1%<", "the longest lasts 180 s", "95 times in 100", "UTC+01:00");
    }

    [Fact]
    public void Readings_of_junk_are_called_unreliable() =>
        Content(TrackReport.Render(Fit((_, _, random) => 25 * random.NextDouble(), seconds: 20), "junk.csv", Clock))
            .Should()
            .Contain(">Unreliable<");

    [Fact]
    public void A_gap_is_dashed_and_arrows_lead_from_the_start_to_the_end()
    {
        Layer[] layers = new TrackChart(Tracks, Clock).ToChart().Figure.Panels[0].Layers;

        LineLayer[] lines = [.. layers.OfType<LineLayer>()];
        bool IsAt(Position at, int seconds) => Between([at.X, at.Y], TruthAt(seconds)) < 0.15;
        lines[0].Lines.SelectMany(line => new[] { line[0], line[^1] }).Should().Equal([0, 120, 300, 360], IsAt);
        lines.Single(line => line.IsDashed).Positions.Should().Equal([120, 300], IsAt);
        lines[^1].Lines.Should().NotBeEmpty().And.OnlyContain(head => head[1].X > Math.Max(head[0].X, head[2].X));
        layers.Single(layer => layer.Name == "Start").Positions.Should().Equal([0], IsAt);
        layers.Single(layer => layer.Name == "End").Positions.Should().Equal([360], IsAt);
    }

    [Fact]
    public void Thinning_keeps_the_ends_of_a_gap_and_makes_no_other()
    {
        var thinned = new ShownTrack(Tag, Tracks.Tags[Tag], most: 4);

        thinned.Gaps.Should().Equal(180);
        thinned
            .Steps.Select(step => step.At.Time)
            .Should()
            .HaveCountLessThanOrEqualTo(6)
            .And.Contain([0, 120, 300, 360]);
        thinned.Steps.Should().OnlyContain(step => step.Stretch == (step.At.Time > 120 ? 1 : 0));
    }

    [Fact]
    public async Task A_log_of_seconds_keeps_them()
    {
        new LogClock(null).Text(1741000020.25).Should().Be("1741000020.25 s");
        (await Seen.Value)["inSeconds"]
            .Deserialize<string[]>()
            .Should()
            .Equal("crane", "1741000020.25 s", "3.00", "0.50");
    }

    private static double[] TruthAt(double seconds) => [1 + (seconds / 20), 5];

    private static TmdsTracks Fit(Func<double, int, Random, double> spoil, int seconds = 360)
    {
        var random = new Random(1);
        IEnumerable<TimedRange> exact =
            from time in Enumerable.Range(0, (seconds / 2) + 1).Select(step => 2 * step)
            where time is <= 120 or >= 300
            from anchor in Anchors.Index()
            select new TimedRange(time, Tag, $"a{anchor.Index}", Between(anchor.Item, TruthAt(time)));
        TimedRange Measure(TimedRange range, int k) =>
            range with
            {
                Distance = spoil(range.Distance + Normal.Sample(random, 0, 0.05), k, random),
            };
        var options = new TmdsOptions { Anchors = [.. Anchors.Select((at, k) => Anchor.Named($"a{k}", at))] };
        return TmdsTracks.Fit([.. exact.Select(Measure)], options);
    }
}
