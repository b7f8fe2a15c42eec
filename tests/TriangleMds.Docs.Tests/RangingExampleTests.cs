using MathNet.Numerics.Distributions;
using TriangleMds.IO;

namespace TriangleMds.Tests;

/// <summary>The examples of docs/ranging.md and docs/model.md.</summary>
public class RangingExampleTests : Example
{
    private const double Height = 1.4;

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
        CopySampleData();

        DistanceMatrix ranges = DistanceFile.Read("samples/data/ranges.csv");
        var anchors = PointFile.Read("samples/data/anchors.csv").ToAnchors(ranges);
        TmdsResult site = Tmds.Embed(ranges, 3, new TmdsOptions { Anchors = anchors, Height = 1.4 });
        Console.WriteLine(site);

        Printed[0].Should().Be("28 points in 3-D, stress 0.00438, 28 pair(s) rejected (17.5%)");
        Printed[1].Should().EndWith("Errors: noise 0.047; 19% of the values too long, by 1.7 on average");
        Directory.CreateDirectory("results");
        site.Model.Save("results/model.json");

        TmdsModel model = TmdsModel.Load("results/model.json");
        Placement tag = model.Place([new("door", 5.25), new("window", 5.64), new("desk", 3.54), new("shelf", 6.60)]);
        Console.WriteLine($"At {tag.Position[0]:F2}, {tag.Position[1]:F2}, within {tag.Radius95:F2} m");

        Printed.Should().Contain("At 4.00, 3.00, within 0.09 m");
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
}
