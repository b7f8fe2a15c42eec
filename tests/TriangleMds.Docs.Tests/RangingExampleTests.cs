using MathNet.Numerics.Distributions;
using TriangleMds.IO;
using TriangleMds.Plots;
using static System.FormattableString;

namespace TriangleMds.Tests;

/// <summary>The examples of docs/ranging.md, on a room with ceiling anchors and a delay.</summary>
public class RangingExampleTests : Example
{
    private const int Tags = 40;
    private const double Height = 1.4,
        Delay = 0.3;

    private static readonly (string Label, double[] Position)[] Ceiling =
    [
        ("door", [0, 0, 3]),
        ("window", [8.5, 0, 3]),
        ("desk", [3, 6, 3]),
        ("shelf", [9, 7, 3]),
        ("stairs", [-1, 5, 3]),
    ];

    [Fact]
    public void From_a_log_to_a_site_and_a_live_tag()
    {
        WriteRecording();

        DistanceMatrix ranges = DistanceFile.Read("log.csv");
        TmdsResult site = Tmds.Embed(
            ranges,
            3,
            new TmdsOptions
            {
                Anchors = PointFile.Read("anchors.csv").ToAnchors(ranges),
                Height = 1.4,
                Bias = BiasKind.Common,
            }
        );
        ResultFile.WritePoints("points.csv", site);
        HtmlReport.Write("report.html", site);

        (2 * site.PointBias[0]).Should().BeApproximately(Delay, 0.03);
        site.Outliers.Should().Contain(pair => pair.Measured > pair.Fitted + 3);
        File.ReadLines("points.csv").Should().HaveCount(1 + Tags + Ceiling.Length);
        File.ReadAllText("report.html").Should().Contain("<td>t7</td>");

        string[] heard = ["door", "window", "desk", "shelf"];
        Placement tag = site.Place([.. heard.Select(ranges.PointIndex)], [5.55, 5.94, 3.84, 6.90]);
        Console.WriteLine($"At {tag.Position[0]:F2}, {tag.Position[1]:F2}, within {tag.Radius95:F2} m");

        Layouts.Distance([.. tag.Position], [4, 3, Height]).Should().BeLessThan(tag.Radius95);
        tag.Radius95.Should().BeLessThan(0.3);
    }

    [Fact]
    public void From_a_timed_log_to_tracks_and_a_tracker()
    {
        static double[] CartAt(double time) => [1 + (0.2 * time), 3, Height];
        Anchor[] anchors = [.. Ceiling.Select(anchor => Anchor.Named(anchor.Label, anchor.Position))];
        var random = new Random(1);
        List<TimedRange> log = [];
        for (int k = 0; k < 300; k++)
        {
            (string label, double[] anchor) = Ceiling[k % Ceiling.Length];
            double range = Layouts.Distance(CartAt(0.1 * k), anchor) + Normal.Sample(random, 0, 0.03);
            log.Add(new TimedRange(0.1 * k, "cart", label, range));
        }

        TmdsTracks tracks = TmdsTracks.Fit(log, new TmdsOptions { Anchors = anchors, Height = 1.4 });
        Tracker tracker = tracks.Model.Track();
        TrackedPosition now = tracker.Update(time: 0.25, "door", 5.55);

        tracks.Tags["cart"].Max(at => Layouts.Distance([.. at.Position], CartAt(at.Time))).Should().BeLessThan(0.1);
        now.Radius95.Should().Be(double.PositiveInfinity, "one range fixes no position");
    }

    /// <summary>One reading is 4 m too long.</summary>
    private static void WriteRecording()
    {
        var random = new Random(1);
        List<string> log = ["time,tag,anchor,range"];
        for (int tag = 0; tag < Tags; tag++)
        {
            double[] position = [8 * random.NextDouble(), 6 * random.NextDouble(), Height];
            foreach ((string label, double[] anchor) in Ceiling)
            {
                double range =
                    Layouts.Distance(position, anchor)
                    + Delay
                    + Normal.Sample(random, 0, 0.03)
                    + ((tag, label) is (7, "desk") ? 4 : 0);
                log.Add(Invariant($"{0.1 * log.Count:F1},t{tag},{label},{range:F2}"));
            }
        }

        File.WriteAllLines("log.csv", log);
        File.WriteAllLines(
            "anchors.csv",
            [
                "label,x,y,z",
                .. Ceiling.Select(anchor =>
                    Invariant($"{anchor.Label},{anchor.Position[0]},{anchor.Position[1]},{anchor.Position[2]}")
                ),
            ]
        );
    }
}
