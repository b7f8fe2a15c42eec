using System.Text.Json.Nodes;
using MathNet.Numerics.LinearAlgebra;
using static TriangleMds.Plots.Tests.Examples;

namespace TriangleMds.Plots.Tests;

public class UncertaintyTests
{
    private const string Ellipses = "95% ellipses";
    private const int Tags = 250;
    private const double Height = 1,
        Delay = 0.5;

    // Anchors at one end of a ceiling fix a tag's range far better than its bearing, so the ellipses are long and lie
    // every way.
    private static readonly double[][] Anchors =
    [
        [-6, 0, 4],
        [-6, 6, 4],
        [-6, 12, 4],
        [-1, 0, 4],
        [-1, 6, 4],
        [-1, 12, 4],
        [-12, 3, 4],
        [-12, 9, 4],
    ];
    private static readonly double[][] Truth =
    [
        .. Anchors,
        .. Room.Points(Tags).Select(place => (double[])[.. place, Height]),
    ];
    private static readonly MeasuredPair[] Ranges =
    [
        .. Room.Ranges(Truth).Where(pair => pair.I < Anchors.Length && pair.J >= Anchors.Length),
    ];
    private static readonly TmdsOptions Ceiling = new()
    {
        Anchors = [.. Anchors.Select((place, point) => new Anchor(point, place))],
        Height = Height,
    };
    private static readonly TmdsResult Site = Room.Embed(Ranges, Ceiling, 3);

    [Theory]
    [InlineData(0, 1, 1)]
    [InlineData(1, 1, 1)]
    [InlineData(0.6, 40, -1)]
    public void The_ellipses_hold_the_truth_95_times_in_100_in_any_frame(double angle, double scale, int mirror)
    {
        (double sin, double cos) = Math.SinCos(angle);
        double[][] moved =
        [
            .. Truth.Select(p =>
                new[]
                {
                    5 + (scale * ((cos * p[0]) - (sin * p[1]))),
                    mirror * scale * ((sin * p[0]) + (cos * p[1])),
                    scale * p[2],
                }
            ),
        ];
        var options = new ReportOptions
        {
            Alignment = Procrustes.Align(
                Site.Coordinates,
                Matrix<double>.Build.DenseOfRowArrays(moved),
                allowScaling: true
            ),
        };

        TmdsChart map = Map(Site, options);

        double[][][] outlines = Outlines(map.Trace(Ellipses));
        outlines.Should().HaveCount(Tags);
        outlines
            .Zip(moved[Anchors.Length..])
            .Count(tag => Encloses(tag.First, tag.Second))
            .Should()
            .BeInRange(Tags * 88 / 100, Tags * 99 / 100);
        map.Trace("Points")
            .Hovers()[^1]
            .Should()
            .EndWith($"95% radius {Wording.Rough(options.Alignment.Scale * Site.PointRadius95[^1])}");
    }

    [Fact]
    public void A_map_of_known_height_is_a_plan_with_radii_and_biases_in_its_table()
    {
        string report = Report(
            Room.Embed(
                Room.Ranges(Truth[..30]).Select(pair => pair with { Distance = pair.Distance + Delay }),
                Ceiling with
                {
                    Bias = BiasKind.Common,
                },
                3
            )
        );

        report
            .Should()
            .ContainAll("seen from above", "<th>95% radius</th>", "<th>Bias</th>")
            .And.NotContainAny("Map in 3-D", "first 2 of 3");
        Report(Site).Should().NotContain("Broken triangles", "tags that hear only anchors form no triangle");
        report
            .Should()
            .MatchRegex(@"Bias:</strong> 0\.(4[5-9]|5)\d* on every value")
            .And.MatchRegex(@"<td>0\.\d+</td><td>0\.2\d+</td></tr>");
    }

    [Fact]
    public void A_new_point_has_a_circle_of_its_radius_or_a_ring_if_it_is_not_fixed()
    {
        double[] ranges = [.. Anchors.Select(anchor => Between(anchor, [3, 5, Height]))];
        Placement sound = Site.Place([.. Enumerable.Range(0, ranges.Length)], ranges);
        Placement loose = Site.Place([0], [ranges[0]]);

        TmdsChart map = Map(Site, new ReportOptions { NewPoints = [("sound", sound), ("loose", loose)] });

        Outlines(map.Trace("95% radii of new points"))
            .Should()
            .ContainSingle()
            .Which.Should()
            .OnlyContain(corner =>
                Math.Abs(double.Hypot(corner[0] - sound.Position[0], corner[1] - sound.Position[1]) - sound.Radius95)
                < 1e-9
            );
        map.Trace("Unreliable points").Numbers("x").Should().Equal(loose.Position[0]);
    }

    [Fact]
    public void A_point_that_could_be_mirrored_is_ringed_and_has_no_ellipse()
    {
        TmdsResult result = Room.Embed(Room.Ranges(Room.Points(20)).Where(pair => pair.J < 19 || pair.I < 2));

        TmdsChart map = TmdsCharts.Map(result);

        Outlines(map.Trace(Ellipses)).Should().HaveCount(19);
        map.Trace("Unreliable points").Numbers("x").Should().Equal(result.Coordinates[19, 0]);
        map.Trace("Points").Hovers()[19].Should().Contain("could be mirrored").And.NotContain("radius");
        Report(result)
            .Should()
            .Contain("but for 1 unreliable point")
            .And.MatchRegex(@"Point 19 \(unreliable\).*<td>unknown</td></tr>")
            .And.NotContain("Infinity");
    }

    [Fact]
    public void A_flattened_map_is_a_fact_beside_the_stress_without_radii()
    {
        string report = Report(Embed(Spoiled(40, dimensions: 5, wrongPairs: 0), 2));

        report
            .Should()
            .MatchRegex("<dt>Stress</dt>.*need more than 2 dimensions")
            .And.Contain("no true positions")
            .And.NotContainAny("<strong>Warning", "95% ", "95 times", "<dt>Noise");
    }

    [Fact]
    public void Each_claim_of_95_in_100_comes_with_its_condition()
    {
        string[] sentences = Report(Room.Embed(Room.Ranges(Room.Points(20)))).Split(". ");

        sentences
            .Where(sentence => sentence.Contains("95 times in 100"))
            .Should()
            .HaveCount(2)
            .And.OnlyContain(sentence => sentence.Contains("If the errors are independent"));
    }

    [Fact]
    public void Exact_data_and_a_map_of_junk_have_no_radii()
    {
        var random = new Random(1);
        TmdsResult junk = Room.Embed(
            Room.Ranges(Room.Points(40)).Select(pair => pair with { Distance = Math.Exp(5 * random.NextDouble()) })
        );

        junk.Reliability.Should().BeOneOf(Reliability.NoConsistentMajority, Reliability.DoesNotFitDimension);
        (Report(junk) + Report(Embed(Spoiled(20), 2))).Should().NotContain("95% ");
    }

    [Fact]
    public void The_ellipses_of_an_unchecked_map_start_hidden()
    {
        MeasuredPair[] ranges = Room.Ranges(Room.Points(20));

        ((string?)TmdsCharts.Map(Room.Embed(ranges, PlainMethod)).Trace(Ellipses)["visible"]).Should().Be("legendonly");
        TmdsCharts.Map(Room.Embed(ranges)).Trace(Ellipses)["visible"].Should().BeNull();
    }

    [Fact]
    public void A_map_of_one_axis_has_intervals_of_the_textbook_width()
    {
        const int Points = 40;
        TmdsChart map = TmdsCharts.Map(
            Room.Embed(
                Room.Ranges([.. Enumerable.Range(0, Points).Select(point => new double[] { point })]),
                dimensions: 1
            )
        );

        double expected = 2 * 1.96 * Room.Noise / Math.Sqrt(Points);
        Outlines(map.Trace("95% intervals"))
            .Select(outline => outline.Max(corner => corner[0]) - outline.Min(corner => corner[0]))
            .Should()
            .HaveCount(Points)
            .And.OnlyContain(width => Math.Abs(width - expected) < 0.15 * expected);
    }

    [Fact]
    public void A_large_map_draws_a_sample_of_its_ellipses()
    {
        TmdsChart map = TmdsCharts.Map(Room.Embed(Room.Ranges(Room.Points(320))));

        Outlines(map.Trace(Ellipses)).Should().HaveCount(300);
        map.Caption.Should().Contain("300 of 320 ellipses");
        map.Hint.Should().Contain("Zoom in");
    }

    [Fact]
    public async Task A_browser_draws_the_ellipses_the_limits_and_the_residuals()
    {
        TmdsResult result = Room.Embed(
            Room.Ranges(Room.Points(25), blockedShare: 0.2)
                .Select(pair => pair.Distance > 15 ? pair with { Distance = 15, Bound = Bound.AtLeast } : pair)
        );

        PageView page = await Browser.Open(HtmlReport.Render(result, null, Token));

        page.Charts.SelectMany(chart => chart.Faults).Should().BeEmpty();
        page.Charts.SelectMany(chart => chart.Legend)
            .Should()
            .Contain([Ellipses, "Kept limits", "Learned distribution"]);
    }

    private static TmdsChart Map(TmdsResult result, ReportOptions options) =>
        MapChart.Flat(new ShownMap(result).As(options), new PointClasses(new ShownMap(result), null, nameof(options)));

    private static double[][][] Outlines(JsonNode trace)
    {
        double[][] corners = [.. trace.Numbers("x").Zip(trace.Numbers("y"), (x, y) => new[] { x, y })];
        return [.. corners.Chunk(trace["x"]!.AsArray().TakeWhile(corner => corner is not null).Count())];
    }

    /// <summary>A point is inside a convex outline if it is on the same side of every edge.</summary>
    private static bool Encloses(double[][] outline, double[] point) =>
        outline
            .Zip(outline[1..], (a, b) => ((b[0] - a[0]) * (point[1] - a[1])) > ((b[1] - a[1]) * (point[0] - a[0])))
            .Distinct()
            .Count() == 1;
}
