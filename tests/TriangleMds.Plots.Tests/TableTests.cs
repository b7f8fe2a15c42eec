using System.Globalization;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using static TriangleMds.Plots.Tests.Examples;

namespace TriangleMds.Plots.Tests;

public class TableTests
{
    private const int Anchors = 8;
    private const int Tags = 40;

    private static readonly double[][] Places = Room.Points(Anchors + Tags);

    // Every fourth range of anchor 3 is 5 too long.
    private static readonly TmdsResult Site = Room.Embed(
        Room.Ranges(Places)
            .Where(pair => pair.I < Anchors && pair.J >= Anchors)
            .Select(pair => pair.I == 3 && pair.J % 4 == 0 ? pair with { Distance = pair.Distance + 5 } : pair),
        new TmdsOptions { Anchors = [.. Places.Take(Anchors).Select((place, point) => new Anchor(point, place))] }
    );

    [Fact]
    public void The_blocked_anchor_heads_a_table_of_the_anchors_alone()
    {
        string report = Report(Site);

        string[][] anchors = Rows(report, "anchors");
        anchors.Should().HaveCount(Anchors);
        anchors[0][..2].Should().Equal("Point 3", "40");
        Number(anchors[0][2].TrimEnd('%')).Should().BeInRange(25, 30);
        Rows(report, "points").Select(row => row[0]).Should().HaveCount(Tags).And.NotContain("Point 3");
    }

    [Fact]
    public void An_anchors_delay_shows_as_its_bias_or_else_as_its_residual()
    {
        IEnumerable<MeasuredPair> delayed = Room.Ranges(Places)
            .Select(pair => pair.I == 0 ? pair with { Distance = pair.Distance + 0.25 } : pair);
        string[] RowOfFirst(BiasKind bias) =>
            Rows(Report(Room.Embed(delayed, Site.Options with { Bias = bias })), "anchors")
                .Single(row => row[0] == "Point 0");

        Number(RowOfFirst(BiasKind.PerPoint)[^1]).Should().BeApproximately(0.25, 0.07);
        Number(RowOfFirst(BiasKind.None)[3]).Should().BeApproximately(0.25, 0.07);
    }

    [Fact]
    public void A_point_with_every_pair_rejected_has_no_stress()
    {
        // No range from the floor to a ceiling at 4 can meet the limits of the last tag.
        const int Last = Anchors + Tags - 1;
        double[][] places = [.. Places.Select((place, point) => (double[])[.. place, point < Anchors ? 4 : 0])];
        IEnumerable<MeasuredPair> ranges = Room.Ranges(places)
            .Where(pair => pair.I < Anchors && pair.J >= Anchors)
            .Select(pair => pair.J == Last ? pair with { Distance = 0.5, Bound = Bound.AtMost } : pair);
        var options = new TmdsOptions
        {
            Anchors = [.. places.Take(Anchors).Select((place, point) => new Anchor(point, place))],
            Height = 0,
        };

        TmdsResult result = Room.Embed(ranges, options, dimensions: 3);

        Rows(Report(result), "points")
            .Should()
            .ContainSingle(row => row[2] == "none kept")
            .Which[0]
            .Should()
            .StartWith("Point 47");
        TmdsCharts.Map(result).Trace("Points").Hovers()[Last].Should().Contain("100%").And.NotContain("stress");
    }

    [Fact]
    public void Tables_hold_all_their_rows_with_as_many_decimals_in_each()
    {
        TmdsResult result = Room.Embed(Room.Ranges(Room.Points(40), blockedShare: 0.3));

        string report = Report(result);

        string[][] pairs = Rows(report, "pairs");
        pairs
            .Select(row => Number(row[2]))
            .Should()
            .HaveCountGreaterThan(100)
            .And.Equal(result.Outliers, (shown, pair) => Math.Abs(shown - pair.Measured) <= 0.05);
        string[][] points = Rows(report, "points");
        points.Should().HaveCount(40);
        Decimals(pairs, 2).Should().ContainSingle();
        Decimals(pairs, 3).Should().ContainSingle();
        Enumerable.Range(1, 3).Should().OnlyContain(column => Decimals(points, column).Count() == 1);
    }

    [Theory]
    [InlineData(new[] { 0.5, 12.25, 1234.5 }, "0.50|12.25|1,234.50")]
    [InlineData(new[] { 16.0, 4 }, "16|4")]
    [InlineData(new[] { 1e100, 2.5, -1e-9 }, "1.00e+100|2.5|0.0")]
    [InlineData(new[] { 1.5e-20, 0 }, "1.50e-20|0")]
    [InlineData(new[] { 0.0123456, double.PositiveInfinity }, "0.0123|unknown")]
    public void A_column_of_numbers_has_one_format(double[] values, string cells) =>
        string.Join('|', Column.OfNumbers("", values).Cells).Should().Be(cells);

    [Fact]
    public void The_page_holds_every_rejected_pair_of_a_point_for_the_reader_who_chooses_it()
    {
        JsonNode data = JsonNode.Parse(TmdsCharts.Map(Site).Figure.RejectedPairs!.ToJson())!;

        IEnumerable<int> partners = data["pairs"]!
            .AsArray()
            .Where(pair => (int)pair![0]! == 3)
            .Select(pair => (int)pair![1]!);
        partners
            .Should()
            .Contain(Enumerable.Range(Anchors, Tags).Where(tag => tag % 4 == 0))
            .And.HaveCount((int)data["counts"]!["3"]!);
    }

    [Fact]
    public void Of_too_many_rejected_pairs_each_point_keeps_its_worst()
    {
        const int Points = 400;
        Outlier[] all =
        [
            .. from j in Enumerable.Range(0, Points) from i in Enumerable.Range(0, j) select new Outlier(i, j, 2, 1, 0),
        ];
        new Random(1).Shuffle(all);

        JsonNode data = JsonNode.Parse(new PairsByPoint(all, [.. Enumerable.Range(0, Points)]).ToJson())!;

        (int, int)[] held = [.. data["pairs"]!.AsArray().Select(pair => ((int)pair![0]!, (int)pair[1]!))];
        held.Should()
            .HaveCountLessThanOrEqualTo(40_000)
            .And.Contain(all.Where(pair => pair.I == 0).Take(100).Select(pair => (pair.I, pair.J)));
        ((int)data["counts"]!["0"]!).Should().Be(Points - 1);
    }

    private static string[][] Rows(string report, string kind)
    {
        string fromTable = report[report.IndexOf($"<table class=\"{kind}\"", StringComparison.Ordinal)..];
        var table = XElement.Parse(fromTable[..fromTable.IndexOf("</div>", StringComparison.Ordinal)]);
        return
        [
            .. table.Element("tbody")!.Elements().Select(row => row.Elements().Select(cell => cell.Value).ToArray()),
        ];
    }

    private static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);

    private static IEnumerable<int> Decimals(string[][] rows, int column) =>
        rows.Select(row => row[column].SkipWhile(letter => letter != '.').Count()).Distinct();
}
