using System.Xml.Linq;

namespace TriangleMds.Tool.Tests;

public class MapFileTests : Workspace
{
    [Theory]
    [InlineData("d.csv")]
    [InlineData("clean.csv --method classical")]
    public void The_map_is_drawn_in_the_frame_of_the_reference_with_its_names(string arguments)
    {
        Write("r.csv", Truth.Select((point, i) => Row($"p{i}", point)));

        Succeed($"embed {arguments} --align r.csv --out out").Error.Should().Contain("map.svg");

        // The picture's second coordinate runs downwards.
        double[][] dots =
        [
            .. Elements("ellipse").Select(dot => new[] { (double)dot.Attribute("cx")!, -(double)dot.Attribute("cy")! }),
        ];
        double scale = Between(Truth[0], Truth[1]) / Between(dots[0], dots[1]);
        double[] InTruthFrame(double[] dot) =>
            [.. dot.Select((value, axis) => Truth[0][axis] + (scale * (value - dots[0][axis])))];
        dots.Select(InTruthFrame).Should().Equal(Truth, (drawn, place) => Between(drawn, place) < 0.01);
        Texts().Should().Contain(Truth.Select((_, i) => $"p{i}"));
    }

    [Theory]
    [InlineData(1, "Point number")]
    [InlineData(3, "x2 of 3 axes")]
    public void A_map_that_is_not_flat_says_what_its_axes_are(int dimensions, string title)
    {
        Succeed($"embed clean.csv --dim {dimensions} --method plain --out out");

        Texts().Should().Contain(title);
        Elements("ellipse").Should().HaveCount(Truth.Length);
    }

    [Fact]
    public void New_points_and_classes_are_named()
    {
        Write("new.csv", Row("<q&>", Truth.Select(point => Between(point, [140, 60]))));
        Write("kinds.csv", Truth.Select((_, i) => $"p{i},{(i < 5 ? "heron" : "plover")}").Prepend("label,class"));

        Succeed("embed d.csv --place new.csv --classes kinds.csv --out out");

        Texts().Should().Contain(["<q&>", "New points", "heron", "plover"]);
    }

    private IEnumerable<string> Texts() => Elements("text").Select(text => text.Value);

    private IEnumerable<XElement> Elements(string name) =>
        XDocument.Load(PathOf("out/map.svg")).Descendants(XName.Get(name, "http://www.w3.org/2000/svg"));
}
