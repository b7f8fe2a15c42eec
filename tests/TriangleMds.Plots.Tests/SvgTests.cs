using System.Globalization;
using System.Xml.Linq;
using static TriangleMds.Plots.Tests.Examples;

namespace TriangleMds.Plots.Tests;

public class SvgTests
{
    private static readonly TmdsResult Result = Embed(Spoiled(20), 2);

    [Theory]
    [InlineData(1, 1)]
    [InlineData(40, 1)]
    [InlineData(1, 40)]
    public void The_axes_of_a_map_give_the_true_places_on_equal_scales(double width, double height)
    {
        double[][] places =
        [
            .. Places(20, 2).Select(place => new[] { 500_000 + (width * place[0]), height * place[1] }),
        ];
        var options = new TmdsOptions
        {
            Anchors = [.. places.Take(4).Select((place, point) => new Anchor(point, place))],
        };

        var svg = new Svg(TmdsCharts.Map(Embed(DistanceMatrix.FromPoints(places), 2, options)));

        double[][] dots = svg.Dots(Svg.Kept);
        dots.Select(svg.ValuesAt)
            .Should()
            .Equal(places, (read, place) => Between(read, place) < 1e-3 * Math.Max(width, height));
        double[] scales =
        [
            .. Enumerable.Range(1, 19).Select(k => Between(dots[0], dots[k]) / Between(places[0], places[k])),
        ];
        (scales.Max() / scales.Min()).Should().BeLessThan(1.001);
    }

    [Fact]
    public void The_lines_of_a_map_join_the_wrong_pairs()
    {
        var svg = new Svg(TmdsCharts.Map(Result));

        double[][] dots = svg.Dots(Svg.Kept);
        int DotAt(double[] corner) => Array.FindIndex(dots, dot => Between(dot, corner) < 0.01);
        IEnumerable<string> joined = svg.Shapes("polyline", Svg.Rejected)
            .Select(line => string.Join('-', Svg.Corners(line).Select(DotAt)));

        // The legend has a line too.
        joined.Should().BeEquivalentTo("0-1", "2-3", "-1--1");
    }

    [Fact]
    public void The_legend_has_room_for_a_wider_font()
    {
        var svg = new Svg(TmdsCharts.Shepard(Result));

        XElement entry = svg.Root.Descendants().Single(element => !element.HasElements && element.Value == "Rejected");
        XElement clip = entry.Parent!.ElementsBeforeSelf().Last().Descendants().Last();
        SvgText text = svg.Texts.Single(text => text.Text == "Rejected");
        double room = Svg.Number(clip, "x") + Svg.Number(clip, "width") - text.X;
        room.Should().BeGreaterThan(text.Size * text.Text.Length);
    }

    [Fact]
    public void The_Shepard_diagram_has_a_dot_at_each_true_distance()
    {
        var svg = new Svg(TmdsCharts.Shepard(Result));

        // The last dot is the legend's.
        double[][] values = [.. svg.Dots(Svg.Kept).SkipLast(1).Select(svg.ValuesAt).OrderBy(dot => dot[0])];
        IEnumerable<double> truth = Result
            .Distances.Pairs.Select(pair => pair.Distance)
            .Where(value => value < 2)
            .Order();
        values.Should().Equal(truth, (dot, distance) => Between(dot, [distance, distance]) < 0.003);
        svg.Texts.Select(text => text.Text).Should().Contain(["Measured", "Fitted", "Kept", "Rejected"]);
    }

    [Fact]
    public void The_rejected_bars_of_the_histogram_reach_their_count_on_the_log_axis()
    {
        var svg = new Svg(TmdsCharts.Histogram(Result));

        // Each of the two wrong pairs breaks its triangles with all 18 other points.
        XElement bar = svg.Shapes("rect", $"fill:{Svg.Rejected}").First();
        svg.HorizontalValue(Svg.Number(bar, "x") + (Svg.Number(bar, "width") / 2)).Should().BeApproximately(18, 0.01);
        svg.VerticalValue(Svg.Number(bar, "y"), Math.Log10).Should().BeApproximately(Math.Log10(2), 0.01);
        svg.Texts.Should().Contain(text => text.Text.StartsWith("φ = "));
    }

    [Fact]
    public void The_stacked_bars_of_the_residuals_add_up_to_the_values_and_do_not_overlap()
    {
        TmdsChart chart = TmdsCharts.Residuals(Room.Embed(Room.Ranges(Room.Points(30), blockedShare: 0.2)));
        var svg = new Svg(chart);

        XElement[] bars =
        [
            .. svg.Shapes("rect", Svg.Kept).SkipLast(1),
            .. svg.Shapes("rect", Svg.Rejected).SkipLast(1),
        ];
        double Top(XElement bar) => svg.ValuesAt([0, Svg.Number(bar, "y")])[1];
        double inView = bars.GroupBy(bar => Svg.Number(bar, "x")).Sum(stack => Math.Round(stack.Max(Top)));
        IEnumerable<string[]> notes = svg
            .Texts.Where(text => text.Text.EndsWith('→'))
            .Select(text => text.Text.Split(' '));
        double beyond = notes.Sum(words => int.Parse(words[0], CultureInfo.InvariantCulture));
        (inView + beyond).Should().Be(30 * 29 / 2);
    }

    [Fact]
    public void Two_maps_side_by_side_have_one_scale()
    {
        DistanceMatrix exact = Spoiled(20, wrongPairs: 0);

        double[][] dots = new Svg(TmdsCharts.SideBySide(Embed(exact, 2), Embed(exact, 2, PlainMethod))).Dots(Svg.Kept);

        dots.Should().HaveCount(40);
        dots[..20].Max(dot => dot[0]).Should().BeLessThan(dots[20..].Min(dot => dot[0]));
        double scale = Between(dots[0], dots[1]) / exact[0, 1];
        exact
            .Pairs.Should()
            .OnlyContain(pair =>
                Math.Abs(Between(dots[20 + pair.I], dots[20 + pair.J]) - (scale * pair.Distance)) < 0.1
            );
    }

    [Fact]
    public void Names_of_a_crowded_map_stand_by_their_points_and_cover_nothing()
    {
        // Every digit of Helvetica is 0.556 of the font's size wide, and 0.72 high.
        const double HalfWidth = 8 * 5.56 / 2;
        const double Height = 7.2;
        string[] labels =
        [
            .. Enumerable.Range(0, 300).Select(point => point.ToString("D8", CultureInfo.InvariantCulture)),
        ];

        var svg = new Svg(TmdsCharts.Map(Embed(Spoiled(300, wrongPairs: 0, labels: labels), 2, PlainMethod)));

        SvgText[] names = svg.Names;
        double[][] dots = svg.Dots(Svg.Kept);
        double GapTo(SvgText name, double[] dot) =>
            Math.Max(Math.Abs(dot[0] - name.X) - HalfWidth, Math.Abs(dot[1] - name.Y + (Height / 2)) - (Height / 2));
        names.Length.Should().BeInRange(100, 299);
        foreach (SvgText name in names)
        {
            GapTo(name, dots[Array.IndexOf(labels, name.Text)]).Should().BeLessThan(7);
            dots.Min(dot => GapTo(name, dot)).Should().BeGreaterThan(2);
            names
                .Count(other => Math.Abs(other.X - name.X) < 2 * HalfWidth && Math.Abs(other.Y - name.Y) < Height)
                .Should()
                .Be(1);
        }
    }

    [Fact]
    public void Anchors_are_named_however_crowded_the_map_is()
    {
        double[][] places = Places(400, 2);
        string[] labels = [.. places.Select((_, point) => $"a rather long name for the point number {point}")];
        TmdsOptions options = PlainMethod with
        {
            Anchors = [.. Enumerable.Range(390, 10).Select(point => new Anchor(point, places[point]))],
        };

        var svg = new Svg(TmdsCharts.Map(Embed(DistanceMatrix.FromPoints(places, labels: labels), 2, options)));

        svg.Names.Select(name => name.Text)
            .Should()
            .Contain(labels[390..])
            .And.OnlyHaveUniqueItems()
            .And.HaveCountLessThan(100);
    }

    [Fact]
    public void Names_and_classes_stay_text()
    {
        string[] labels = [.. Markup, "x_{1}^{2}", "]]>", "a\0b\u001b\r\nc", "\ud800\uffff\ufffe"];
        string[] shown = [.. labels[..^2], "a b   c", "\ufffd\ufffd\ufffd"];
        double[][] column = [.. labels.Select((_, point) => new double[] { point })];
        TmdsResult result = Embed(DistanceMatrix.FromPoints(column, labels: labels), 1);

        var svg = new Svg(TmdsCharts.Map(result, classes: labels));

        svg.Names.Select(name => name.Text).Should().BeEquivalentTo(shown);
        svg.Texts.Except(svg.Names).Select(text => text.Text).Should().Contain(shown);
        svg.Root.Descendants()
            .Select(element => element.Name.LocalName)
            .Distinct()
            .Should()
            .BeSubsetOf(["title", "desc", "defs", "clipPath", "g", "rect", "ellipse", "polygon", "polyline", "text"]);
    }

    [Theory]
    [InlineData(1, 2, 1, 2.5)]
    [InlineData(2, 1, 1, 2.5)]
    [InlineData(5, 2, 0, 2.5)]
    [InlineData(14, 3, 1e-100, 2.5)]
    [InlineData(14, 2, 1, 1e100)]
    [InlineData(14, 2, 1, double.MaxValue)]
    public void Awkward_results_keep_every_point_in_the_picture(int points, int dimensions, double unit, double wrong)
    {
        DistanceMatrix distances = Spoiled(points, wrongPairs: points / 7, wrongValue: wrong, unit: unit);
        TmdsResult result = Embed(distances, dimensions);
        DimensionChoice choice = Tmds.ChooseDimension(distances, 3, cancellationToken: Token);
        (TmdsChart Chart, int Dots)[] cases =
        [
            (TmdsCharts.Map(result), points),
            (TmdsCharts.SideBySide(result, Embed(distances, dimensions, PlainMethod)), 2 * points),
            (TmdsCharts.Scree(choice), choice.Stress.Count),
            (TmdsCharts.Shepard(result), points == 1 ? 0 : distances.Pairs.Count() - result.Outliers.Count + 1),
        ];

        foreach ((TmdsChart chart, int dots) in cases)
        {
            var svg = new Svg(chart);
            double width = Svg.Number(svg.Root, "width");
            double height = Svg.Number(svg.Root, "height");
            svg.Dots(Svg.Kept)
                .Count(dot => dot[0] > 0 && dot[0] < width && dot[1] > 0 && dot[1] < height)
                .Should()
                .Be(dots, chart.Title);
            svg.Root.ToString().Should().NotContainAny("NaN", "Infinity", "∞");
        }
    }

    [Fact]
    public void Ellipses_are_drawn_unless_they_start_hidden()
    {
        MeasuredPair[] ranges = Room.Ranges(Room.Points(20));

        new Svg(TmdsCharts.Map(Room.Embed(ranges))).Shapes("polygon", Svg.Kept).Should().HaveCount(20);
        TmdsCharts.Map(Room.Embed(ranges, PlainMethod)).ToSvg().Should().NotContainAny("polygon", "ellipses");
    }

    [Fact]
    public void The_file_is_the_same_in_every_culture()
    {
        TmdsChart chart = TmdsCharts.Map(Result);

        InCulture("sv-SE", chart.ToSvg).Should().Be(InCulture("", chart.ToSvg));
    }

    [Theory]
    [InlineData("map.svg", "<?xml")]
    [InlineData("MAP.SVG", "<?xml")]
    [InlineData("map.html", "<!DOCTYPE html>")]
    [InlineData("map.HTM", "<!DOCTYPE html>")]
    [InlineData("map", "<!DOCTYPE html>")]
    public void The_extension_chooses_the_format(string name, string start)
    {
        using var folder = new TemporaryFolder();

        TmdsCharts.Map(Result).Save(folder.File(name));

        File.ReadLines(folder.File(name)).First().Should().StartWith(start);
    }

    [Fact]
    public void What_cannot_be_written_is_refused_and_leaves_the_earlier_file()
    {
        using var folder = new TemporaryFolder();
        File.WriteAllText(folder.File("map.png"), "earlier");
        File.WriteAllText(folder.File("map.svg"), "earlier");
        TmdsChart solid = TmdsCharts.Map3D(Embed(Spoiled(8, dimensions: 3, wrongPairs: 0), 3));

        FluentActions
            .Invoking(() => TmdsCharts.Map(Result).Save(folder.File("map.png")))
            .Should()
            .Throw<ArgumentException>()
            .WithMessage("*map.png*.svg or .html, not as .png*");
        FluentActions
            .Invoking(() => solid.Save(folder.File("map.svg")))
            .Should()
            .Throw<NotSupportedException>()
            .WithMessage("The 3-D view has no SVG*TmdsCharts.Map*");

        Directory.GetFiles(folder.Path).Select(File.ReadAllText).Should().Equal("earlier", "earlier");
    }
}
